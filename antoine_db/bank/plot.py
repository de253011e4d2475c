"""Choose what to draw, from a bank or from a file, and write the picture."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from antoine_db.bank.fits.from_file import datasets_by_substance
from antoine_db.bank.fits.selection import Selection, pooled
from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.load.entries import load_entries
from antoine_db.bank.load.names import described, find_substance
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.equations.units import KELVIN, UNITS, Unit, parse_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import parse_phase
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import numbered
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import DataOptions
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.writers.plots.figures import picture_format, save_figure
from antoine_db.writers.plots.floquet import draw_convergence, draw_plane, draw_surface
from antoine_db.writers.plots.substance import draw_substance

_STUDIES = {"surface": draw_surface, "plane": draw_plane, "convergence": draw_convergence}
_LONGEST_STEM = 60


@dataclass(frozen=True)
class Picture:
    """A picture that was written."""

    path: Path
    substance: str
    kind: str
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Request:
    """What to draw and where, checked before any slow work."""

    output: StrPath | None
    overwrite: bool
    kind: str
    reciprocal: bool
    t_unit: Unit
    p_unit: Unit
    method: Method

    @classmethod
    def checked(
        cls,
        output: StrPath | None,
        overwrite: bool,
        kind: str,
        axis: str | None,
        units: str | Sequence[str],
        criterion: str | None,
        convention: str | None,
    ) -> Request:
        if kind != "curve" and kind not in _STUDIES:
            raise AntoineDBError(f"unknown kind of picture {kind!r}.", f"Use one of curve, {', '.join(_STUDIES)}.")
        if axis not in (None, "T", "1/T"):
            raise AntoineDBError(f"unknown axis {axis!r}.", "Use T or 1/T.")
        if kind == "curve" and (criterion or convention):
            raise AntoineDBError(
                "--criterion and --convention do not apply to a picture of the curve.",
                "Choose its units with --unit, or another picture with --kind.",
            )
        if kind != "curve" and (axis or units):
            raise AntoineDBError(
                f"--axis and --unit do not apply to a picture of the {kind}.", "Choose its units with --convention."
            )
        if output is not None:
            picture_format(output)
        chosen = {unit.kind: unit for unit in map(parse_unit, [units] if isinstance(units, str) else units)}
        t_unit, p_unit = chosen.get("temperature", KELVIN), chosen.get("pressure", UNITS["kPa"])
        if p_unit.is_gauge:
            raise AntoineDBError(
                f"{p_unit.name} is a gauge unit, and a logarithmic axis needs an absolute one.", "Use bar or psia."
            )
        method = Method.parse(criterion or "LAC", convention or "ln,Pa,K")
        return cls(output, overwrite, kind, axis == "1/T", t_unit, p_unit, method)


def chosen_entry(view: View, substance: str | None, dataset_ids: int | Iterable[int], phase: str | None) -> Entry:
    """A substance's entry, cut down to a phase and to the datasets named. Datasets alone name their substance."""
    ids = flat(dataset_ids)
    if substance is None and not ids:
        raise AntoineDBError("there is nothing to draw.", "Give a substance, or a dataset's id.")
    owners = {row.id: row.substance_id for row in rows_by_id(view, models.Dataset, ids, "dataset")}
    [entry] = load_entries(view, [owners[ids[0]] if substance is None else find_substance(view, substance)])
    if foreign := [each for each in ids if owners[each] != entry.substance.id]:
        raise AntoineDBError(
            f"dataset {foreign[0]} is not for {entry.substance.name}.", "A picture shows one substance."
        )
    phase = parse_phase(phase)
    datasets = tuple(each for each in entry.datasets if phase in (None, each.phase) and (not ids or each.id in ids))
    sets = tuple(each for each in entry.sets if phase in (None, each.phase))
    if ids and len(datasets) < len(set(ids)):
        raise AntoineDBError(f"not all of the datasets named are for the {phase}.", "Leave out --phase.")
    if phase and not datasets and not sets:
        raise AntoineDBError(f"the bank has nothing on {phase} {entry.substance.name}.", "Leave out --phase.")
    return replace(entry, datasets=datasets, sets=sets)


def plot_file(
    path: StrPath,
    output: StrPath | None = None,
    *,
    kind: str = "curve",
    axis: str | None = None,
    units: str | Sequence[str] = (),
    criterion: str | None = None,
    convention: str | None = None,
    overwrite: bool = False,
    **reading: Any,
) -> Picture:
    """Draw the points in a file, with no bank. The arguments are those of `Databank.plot` and `import_data`."""
    request = Request.checked(output, overwrite, kind, axis, units, criterion, convention)
    readings = read_data_files([path], checked_options(DataOptions, reading))
    groups = datasets_by_substance(readings)
    substances = [Substance(number, group[0].substance, group[0].cas) for number, group in enumerate(groups, 1)]
    if len(substances) != 1:
        names = "; ".join(map(described, substances[:5])) + "; ..." * (len(substances) > 5)
        raise AntoineDBError(
            f"{path} holds points for {len(substances)} substances{names and ': '}{names}.",
            "A picture shows one. Choose it with --substance.",
        )
    picture = draw(Entry(substance=substances[0], datasets=tuple(groups[0])), request)
    return replace(picture, warnings=(*(warning for each in readings for warning in each.warnings), *picture.warnings))


def draw(entry: Entry, request: Request) -> Picture:
    name, warnings = entry.substance.name, []
    if request.kind == "curve":
        figure = draw_substance(entry, reciprocal=request.reciprocal, t_unit=request.t_unit, p_unit=request.p_unit)
    else:
        selection, *others = _fittable(entry, request.kind)
        if others:
            ids = [each.id for other in others for each in other.contributing]
            warnings.append(f"left out, being for another phase or crystal form: {numbered('dataset', ids)}.")
        figure = _STUDIES[request.kind](Points(*selection.points[:2]), request.method, selection.title)
    output = request.output or default_name(name, request.kind)
    save_figure(figure, output, overwrite=request.overwrite)
    return Picture(Path(output), name, request.kind, tuple(warnings))


def default_name(substance: str, kind: str) -> str:
    """A file name in the current folder that any system and shell will take, whatever the substance is called.

    >>> default_name("2,2-dimethylbutane", "curve"), default_name("../(+)-limonene", "plane")
    ('2-2-dimethylbutane.png', 'limonene-plane.png')
    """
    stem = re.sub(r"\W+", "-", re.sub(r"\.(csv|tsv|txt|dat|xlsx?|xml)$", "", substance))[:_LONGEST_STEM].strip("-")
    return f"{stem or 'plot'}{'' if kind == 'curve' else '-' + kind}.png"


def _fittable(entry: Entry, kind: str) -> list[Selection]:
    selections = [each for each in pooled(entry.datasets, None) if each.contributing]
    if not selections:
        raise AntoineDBError(
            f"a picture of the {kind} needs measurements, and {entry.substance.name} has none in use.",
            "Add some with `antoine-db import data`, or restore those that are excluded.",
        )
    return selections
