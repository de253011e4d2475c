"""The data files of the installed `chemicals` package, and of `thermo`.

They are read as text: the packages' own loaders take seconds, and their name index keeps only the last of the
compounds that claim a name.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from antoine_db.core.errors import AntoineDBError, ErrorCode


class BrokenPackage(AntoineDBError):
    """A package of data is missing, or its files are not as expected."""

    code: ErrorCode = "broken_installation"


_REQUIREMENTS = {"chemicals": "chemicals>=1.5,<2", "thermo": "thermo>=0.6,<1"}


def reinstall_hint(package: str) -> str:
    return f"Install it again: pip install --force-reinstall '{_REQUIREMENTS[package]}'."


def read_file(name: str, package: str = "chemicals") -> bytes:
    """The file `name`, a path inside the package, with Unix line ends."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise BrokenPackage(f"the {package} package is not installed.", reinstall_hint(package))
    try:
        content = (Path(spec.origin).parent / name).read_bytes()
    except OSError as error:
        raise BrokenPackage(
            f"cannot read {name!r} of the {package} package: {error.strerror}.", reinstall_hint(package)
        ) from None
    return content.replace(b"\r\n", b"\n") if b"\r" in content else content


def read_columns(name: str, *columns: str) -> Iterator[list[str]]:
    """For each row of a table, its CAS number and its cells in `columns`; an empty cell is ''."""
    header, *lines = read_file(name).decode("utf-8-sig", "replace").split("\n")
    titles = header.split("\t")
    wanted = ("CAS", *columns)
    for column in wanted:
        if column not in titles:
            message = f"{name!r} of the chemicals package has no column {column!r}."
            raise BrokenPackage(message, reinstall_hint("chemicals"))
    positions = [titles.index(column) for column in wanted]
    # A line may lack its last, empty cells.
    padding = "\t" * len(titles)
    for line in filter(None, lines):
        cells = (line + padding).split("\t", len(titles))
        row = [cells[position].strip() for position in positions]
        row[0] = _with_dashes(row[0])
        yield row


def _with_dashes(cas: str) -> str:
    """Some of the tables write 64-17-5 as 64175."""
    return cas if "-" in cas else f"{cas[:-3]}-{cas[-3:-1]}-{cas[-1:]}"
