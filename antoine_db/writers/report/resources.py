"""The template, scripts and styles that lie beside this module."""

from collections.abc import Iterable
from importlib.resources import files

#: What any plot needs. Each uses only those before it as it loads.
PLOTTING_SCRIPTS = ("elements.js", "scales.js", "curves.js", "marks.js", "pointer.js", "panels.js")


def resource(name: str) -> str:
    return files("antoine_db.writers.report").joinpath(name).read_text(encoding="utf-8")


def joined_scripts(names: Iterable[str]) -> str:
    return "\n".join(['"use strict";', *map(resource, names)])
