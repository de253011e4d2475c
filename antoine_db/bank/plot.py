"""Choose what to draw, from a bank or from a file, and make the picture."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from antoine_db.bank.access import Access
from antoine_db.bank.fits.from_file import datasets_by_substance, findings_of
from antoine_db.bank.fits.selection import check_left_out, pooled
from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.load.entries import load_entries
from antoine_db.bank.load.library import suggests_full_library
from antoine_db.bank.load.names import described, find_substance, phase_meant
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import Phase, parse_phase
from antoine_db.core.records.substance import Substance
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import DataOptions
from antoine_db.store import models
from antoine_db.writers.plots.antoine_fit.convergence import draw_convergence
from antoine_db.writers.plots.antoine_fit.plane import draw_plane
from antoine_db.writers.plots.antoine_fit.surface import draw_surface
from antoine_db.writers.plots.figures import figure_bytes, parse_picture_format, picture_format, save_figure
from antoine_db.writers.plots.options import PictureOptions
from antoine_db.writers.plots.picture import Picture, SavedPicture, default_name
from antoine_db.writers.plots.substance.draw import draw_substance

_STUDIES = {"surface": draw_surface, "plane": draw_plane, "convergence": draw_convergence}
_MOST_SUBSTANCES_NAMED = 5


@suggests_full_library
def plot(
    access: Access,
    substance: str | None,
    output: StrPath | None,
    *,
    kind: str,
    datasets: int | Iterable[int],
    phase: str | None,
    axis: str | None,
    units: str | Sequence[str],
    criterion: str | None,
    convention: str | None,
    overwrite: bool,
) -> SavedPicture:
    options = PictureOptions.parse(kind=kind, axis=axis, units=units, criterion=criterion, convention=convention)
    _require_picture_name(output)
    dataset_ids = flat(datasets)
    entry = _load_entry(access, substance, dataset_ids, parse_phase(phase))
    return _draw_and_save(entry, replace(options, of_datasets=bool(dataset_ids)), output, overwrite)


@suggests_full_library
def picture(
    access: Access,
    substance: str | None,
    *,
    format: str,
    kind: str,
    datasets: int | Iterable[int],
    phase: str | None,
    axis: str | None,
    units: str | Sequence[str],
    criterion: str | None,
    convention: str | None,
) -> Picture:
    options = PictureOptions.parse(kind=kind, axis=axis, units=units, criterion=criterion, convention=convention)
    format = parse_picture_format(format)
    dataset_ids = flat(datasets)
    entry = _load_entry(access, substance, dataset_ids, parse_phase(phase))
    figure, findings = _draw(entry, replace(options, of_datasets=bool(dataset_ids)))
    content = figure_bytes(figure, format)
    return Picture(content=content, format=format, substance=entry.substance.name, kind=options.kind, findings=findings)


@names_wrong_types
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
) -> SavedPicture:
    """Draw the points in a file, with no bank. The arguments are those of `Databank.plot` and `import_data`."""
    options = PictureOptions.parse(kind=kind, axis=axis, units=units, criterion=criterion, convention=convention)
    _require_picture_name(output)
    readings = read_data_files([path], checked_options(DataOptions, reading))
    entry = _only_entry(path, datasets_by_substance(readings))
    saved = _draw_and_save(entry, options, output, overwrite)
    return replace(saved, findings=findings_of(readings) + saved.findings)


def _require_picture_name(output: StrPath | None) -> None:
    """Refuse a wrong suffix before any slow work."""
    if output is not None:
        picture_format(output)


def _load_entry(access: Access, substance: str | None, dataset_ids: Sequence[int], phase: Phase | None) -> Entry:
    """A substance's entry, cut down to a phase and to the datasets named. Datasets alone name their substance."""
    if substance is None and not dataset_ids:
        raise InvalidArgument("there is nothing to draw.", "Give a substance, or a dataset's id.")
    phase = phase_meant(access, [substance], phase)
    with access.reading() as view:
        owners = {row.id: row.substance_id for row in rows_by_id(view, models.Dataset, dataset_ids, "dataset")}
        substance_id = owners[dataset_ids[0]] if substance is None else find_substance(view, substance)
        [entry] = load_entries(view, [substance_id])
    for dataset_id in dataset_ids:
        if owners[dataset_id] != substance_id:
            message = f"dataset {dataset_id} is not for {entry.substance.name}."
            raise InvalidArgument(message, "A picture shows one substance.")
    if dataset_ids:
        entry = replace(entry, datasets=tuple(dataset for dataset in entry.datasets if dataset.id in dataset_ids))
    if phase is None:
        return entry

    datasets = tuple(dataset for dataset in entry.datasets if dataset.phase == phase)
    sets = tuple(candidate for candidate in entry.sets if candidate.phase == phase)
    if dataset_ids and len(datasets) < len(entry.datasets):
        raise InvalidArgument(f"not all of the datasets named are for the {phase}.", "Leave out --phase.")
    if not datasets and not sets:
        message = f"the bank has nothing on {phase} {entry.substance.name}."
        raise AntoineDBError(message, "Leave out --phase.", code="not_found")
    return replace(entry, datasets=datasets, sets=sets)


def _only_entry(path: StrPath, by_substance: Sequence[Sequence[Dataset]]) -> Entry:
    """The entry of the one substance that a file holds."""
    entries = [
        Entry(substance=Substance(number, datasets[0].substance, datasets[0].cas), datasets=tuple(datasets))
        for number, datasets in enumerate(by_substance, 1)
    ]
    if len(entries) == 1:
        return entries[0]
    names = [described(entry.substance) for entry in entries[:_MOST_SUBSTANCES_NAMED]]
    if len(entries) > len(names):
        names.append("...")
    which = f": {'; '.join(names)}" if names else ""
    raise AntoineDBError(
        f"{path} holds points for {len(entries)} substances{which}.",
        "A picture shows one. Choose it with --substance.",
        code="needs_option",
    )


def _draw_and_save(entry: Entry, options: PictureOptions, output: StrPath | None, overwrite: bool) -> SavedPicture:
    name = entry.substance.name
    path = default_name(name, options.kind) if output is None else output
    figure, findings = _draw(entry, options)
    return SavedPicture(
        path=Path(path),
        content=save_figure(figure, path, overwrite=overwrite),
        format=picture_format(path),
        substance=name,
        kind=options.kind,
        findings=findings,
    )


def _draw(entry: Entry, options: PictureOptions) -> tuple[Figure, tuple[Finding, ...]]:
    if options.kind == "curve":
        figure = draw_substance(
            entry,
            reciprocal=options.reciprocal,
            t_unit=options.t_unit,
            p_unit=options.p_unit,
            of_datasets=options.of_datasets,
        )
        return figure, ()
    # One equation serves one phase and crystal form. The liquid comes first.
    selections = [selection for selection in pooled(entry.datasets, None) if selection.contributing]
    if not selections:
        raise AntoineDBError(
            f"a picture of the {options.kind} needs measurements, and {entry.substance.name} has none in use.",
            "Add some with `antoine-db import data`, or restore those that are excluded.",
            code="cannot_fit",
        )
    studied, *others = selections
    figure = _STUDIES[options.kind](studied.points.unweighted(), options.method, studied.title)
    return figure, tuple(check_left_out(others))
