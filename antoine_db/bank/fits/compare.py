"""The two studies, of starts and of models, on a bank's measurements or on a file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.fits.from_file import datasets_by_substance, findings_of, with_listed_critical_point
from antoine_db.bank.fits.selection import Selection, check_left_out, load_named, pooled
from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.load.entries import load_entries
from antoine_db.bank.load.names import find_substance, phase_meant
from antoine_db.bank.load.rows import load_substances
from antoine_db.core.equations.convention import CANONICAL, Convention, parse_convention
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.antoine.starts import check_starts, compare_starts
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.linear.forms import TERMS
from antoine_db.core.fitting.linear.method import LinearMethod
from antoine_db.core.fitting.model_comparison import check_models, compare_models
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.arguments import flat, optional_kelvin
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.records.comparisons import Comparison, ModelTrial, StartTrial, Trial
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import Phase
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import DataOptions

_MOST_SUBSTANCES_NAMED = 5


def compare_starts_in_bank(
    access: Access, substance: str | None, datasets: Iterable[int], phase: str | None, convention: str
) -> Comparison[StartTrial]:
    return _starts(_from_bank(access, substance, datasets, phase), parse_convention(convention))


def compare_models_in_bank(
    access: Access,
    substance: str | None,
    datasets: Iterable[int],
    phase: str | None,
    *,
    points: int,
    Tmin_K: float | None,
    Tmax_K: float | None,
    Tc: float | None,
    Pc: float | None,
) -> Comparison[ModelTrial]:
    return _models(_from_bank(access, substance, datasets, phase), points, Tmin_K, Tmax_K, Tc, Pc)


@names_wrong_types
def compare_starts_file(path: StrPath, *, convention: str = CANONICAL, **reading: Any) -> Comparison[StartTrial]:
    """`Databank.compare_starts` for one substance in a file. The other arguments are those of `import_data`."""
    return _starts(_from_file(path, reading), parse_convention(convention))


@names_wrong_types
def compare_models_file(
    path: StrPath,
    *,
    points: int = 4,
    Tmin_K: float | None = None,
    Tmax_K: float | None = None,
    Tc: float | None = None,
    Pc: float | None = None,
    **reading: Any,
) -> Comparison[ModelTrial]:
    """`Databank.compare_models` for one substance in a file. The other arguments are those of `import_data`."""
    chosen = _from_file(path, reading)
    chosen = replace(chosen, selection=with_listed_critical_point(chosen.selection))
    return _models(chosen, points, Tmin_K, Tmax_K, Tc, Pc)


@dataclass(frozen=True)
class _Chosen:
    """The points to study, and the findings from reading and choosing them."""

    selection: Selection
    findings: tuple[Finding, ...] = ()

    @property
    def points(self) -> Points:
        return self.selection.points.unweighted()

    def comparison(self, trials: Iterable[Trial], findings: Iterable[Finding]) -> Comparison[Trial]:
        return Comparison(
            substance=self.selection.title,
            dataset_ids=self.selection.contributing_ids,
            points=len(self.points.T),
            trials=tuple(trials),
            findings=(*self.findings, *findings),
        )


def _starts(chosen: _Chosen, convention: Convention) -> Comparison[StartTrial]:
    return chosen.comparison(compare_starts(chosen.points, convention), check_starts(chosen.points, convention))


def _models(
    chosen: _Chosen, count: int, Tmin_K: float | None, Tmax_K: float | None, Tc: float | None, Pc: float | None
) -> Comparison[ModelTrial]:
    if isinstance(count, bool) or not isinstance(count, int):
        raise InvalidArgument(f"{count!r} is not a number of points.", "Give a whole number, such as 4.")
    # The errors are relative, so no convention can change them.
    convention = parse_convention(CANONICAL)
    methods, left_out = _linear_methods(chosen.selection, count, Tc, Pc)
    trials = compare_models(chosen.points, convention, count, optional_kelvin(Tmin_K), optional_kelvin(Tmax_K), methods)
    return chosen.comparison(trials, [*check_models(chosen.points, trials[0].fitted_at), *left_out])


def _linear_methods(
    selection: Selection, count: int, Tc: float | None, Pc: float | None
) -> tuple[list[LinearMethod], list[Finding]]:
    """The linear models that can be tried on `count` of these points, and a finding about any that cannot."""
    wagner = LinearMethod.parse("wagner", Tc=Tc, Pc=Pc).with_defaults(selection.critical_K, selection.critical_Pa)
    dippr = LinearMethod.parse("dippr101")
    if count < TERMS:
        message = f"wagner, wagner36 and dippr101 are left out: they need {TERMS} points (--points)."
        return [], [Finding("models_left_out", "note", message)]
    if selection.first.phase == "solid":
        return [dippr], []
    try:
        wagner.forms(selection.points.T, selection.points.P)
    except CannotFit as error:
        message = f"wagner and wagner36 are left out: {error.message} Give the critical point with --tc and --pc."
        return [dippr], [Finding("models_left_out", "note", message)]
    return [wagner, replace(wagner, model="wagner36"), dippr], []


def _from_bank(access: Access, substance: str | None, datasets: Iterable[int], phase: str | None) -> _Chosen:
    """The datasets that are named, or else the substance's points of one phase."""
    dataset_ids, chosen_phase = flat(datasets), phase_meant(access, [substance], phase)
    with access.reading() as view:
        if dataset_ids:
            names = [] if substance is None else [substance]
            substance_id, selection = load_named(view, dataset_ids, names, chosen_phase)
            return _Chosen(selection.with_critical_point(load_substances(view, [substance_id])[substance_id]))
        if substance is None:
            raise InvalidArgument("there is nothing to compare.", "Name a substance or a dataset.")
        [entry] = load_entries(view, [find_substance(view, substance)])
    chosen = _first_phase(entry.substance.name, entry.datasets, chosen_phase)
    return replace(chosen, selection=chosen.selection.with_critical_point(entry.substance))


def _from_file(path: StrPath, options: dict[str, Any]) -> _Chosen:
    readings = read_data_files([path], checked_options(DataOptions, options))
    substances = datasets_by_substance(readings)
    if len(substances) > 1:
        names = [datasets[0].substance for datasets in substances[:_MOST_SUBSTANCES_NAMED]]
        if len(substances) > len(names):
            names.append("and more")
        raise AntoineDBError(
            f"{path} holds {len(substances):,} substances: {'; '.join(names)}.",
            "Name one as the SUBSTANCE.",
            code="needs_option",
        )
    chosen = _first_phase(str(path), substances[0] if substances else [], None)
    return _Chosen(chosen.selection, (*findings_of(readings), *chosen.findings))


def _first_phase(owner: str, datasets: Sequence[Dataset], phase: Phase | None) -> _Chosen:
    """The first phase and crystal form that has points in use: the liquid, if it has any."""
    selections = [selection for selection in pooled(datasets, phase) if selection.contributing]
    if not selections:
        for_phase = f" for the {phase}" if phase else ""
        raise CannotFit(
            f"{owner} has no measurements in use{for_phase}.",
            "Add some with `antoine-db import data`, or restore those that are excluded.",
        )
    first, *others = selections
    return _Chosen(first, tuple(check_left_out(others)))
