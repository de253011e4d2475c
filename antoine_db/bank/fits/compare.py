"""The two studies, starts and models, on a bank's measurements or on a file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from antoine_db.bank.fits.from_file import datasets_by_substance
from antoine_db.bank.fits.selection import Selection, named, pooled
from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.load.entries import datasets_from, load_entries
from antoine_db.bank.load.names import find_substance
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_all
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.starts import compare_starts
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.model_comparison import compare_models
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.arguments import flat, optional_kelvin
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.comparisons import ModelTrial, StartTrial
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import parse_phase
from antoine_db.core.wording import numbered
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import DataOptions
from antoine_db.store import models
from antoine_db.store.view import View

Trial = TypeVar("Trial")

_MOST_NAMED = 5


@dataclass(frozen=True)
class Comparison(Generic[Trial]):
    """The trials of one study, and the points that they were run on."""

    substance: str
    dataset_ids: tuple[int, ...]
    points: int
    trials: tuple[Trial, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Subject:
    """The points to study, and what is to be said of how they were chosen."""

    selection: Selection
    warnings: tuple[str, ...] = ()

    @property
    def points(self) -> Points:
        return Points(self.selection.points.T, self.selection.points.P)

    def compared(self, trials: Iterable[Trial], warnings: Iterable[str]) -> Comparison[Trial]:
        ids = tuple(each.id for each in self.selection.contributing)
        return Comparison(self.selection.title, ids, len(self.points.T), tuple(trials), (*self.warnings, *warnings))


def in_bank(view: View, substance: str | None, datasets: int | Iterable[int], phase: str | None) -> Subject:
    """The datasets named, or else the substance's points of one phase."""
    ids, phase = flat(datasets), parse_phase(phase)
    if not ids:
        if substance is None:
            raise AntoineDBError("there is nothing to compare.", "Name a substance or a dataset.")
        [entry] = load_entries(view, [find_substance(view, substance)])
        return _first_phase(entry.substance.name, entry.datasets, phase)
    rows = rows_by_id(view, models.Dataset, ids, "dataset")
    selection = named(datasets_from(view, rows), phase)
    if substance is not None and find_substance(view, substance) != rows[0].substance_id:
        raise AntoineDBError(
            f"dataset {rows[0].id} is for {selection.title}, not for {substance}.",
            "`antoine-db show SUBSTANCE` lists a substance's datasets.",
        )
    return Subject(selection)


def in_file(path: StrPath, **reading: Any) -> Subject:
    """The points of a file's one substance. The options are those of `Databank.import_data`."""
    readings = read_data_files([path], checked_options(DataOptions, reading))
    groups = datasets_by_substance(readings)
    if len(groups) > 1:
        names = "; ".join(group[0].substance for group in groups[:_MOST_NAMED]) + "; and more" * (
            len(groups) > _MOST_NAMED
        )
        raise AntoineDBError(f"{path} holds {len(groups):,} substances: {names}.", "Name one as the SUBSTANCE.")
    subject = _first_phase(str(path), groups[0] if groups else [], None)
    return Subject(subject.selection, (*(text for each in readings for text in each.warnings), *subject.warnings))


def starts(subject: Subject, convention: str) -> Comparison[StartTrial]:
    parsed, points = parse_convention(convention), subject.points
    trials = compare_starts(points, parsed)
    doubts = (Flag.NO_FINITE_OPTIMUM, Flag.LRC_SINGULAR, Flag.LRC_NEAR_SINGULAR, Flag.PRESSURE_FALLS)
    flags = {criterion: fit_all([points], Method(criterion, parsed))[0].flags for criterion in CRITERIA}
    flagged = {flag: ", ".join(name for name in CRITERIA if flag in flags[name]) for flag in doubts}
    return subject.compared(trials, (f"{names}: {flag.message}" for flag, names in flagged.items() if names))


def rival_models(subject: Subject, count: int, Tmin_K: Any, Tmax_K: Any) -> Comparison[ModelTrial]:
    if isinstance(count, bool) or not isinstance(count, int):
        raise AntoineDBError(f"{count!r} is not a number of points.", "Give a whole number, such as 4.")
    # The errors are relative, so no convention can change them.
    method = Method.parse("LAC", "ln,Pa,K")
    trials = compare_models(subject.points, method.convention, count, optional_kelvin(Tmin_K), optional_kelvin(Tmax_K))
    T = subject.points.T.tolist()
    [few] = fit_all(
        [Points(*(each[[T.index(at) for at in trials[0].fitted_at]] for each in subject.points[:2]))], method
    )
    same = "no finite C is best for the fitted points, so Antoine's C is held at 0 K and it is the same as August."
    return subject.compared(trials, [same] if Flag.NO_FINITE_OPTIMUM in few.flags else [])


def _first_phase(name: str, datasets: Sequence[Dataset], phase: str | None) -> Subject:
    selections = [each for each in pooled(datasets, phase) if each.contributing]
    if not selections:
        raise AntoineDBError(
            f"{name} has no measurements in use{f' for the {phase}' if phase else ''}.",
            "Add some with `antoine-db import data`, or restore those that are excluded.",
        )
    others = [each.id for selection in selections[1:] for each in selection.contributing]
    note = f"left out, being for another phase or crystal form: {numbered('dataset', others)}." if others else None
    return Subject(selections[0], (note,) if note else ())
