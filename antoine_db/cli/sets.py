"""How every command prints a parameter set."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Protocol

from antoine_db.cli.output import one_line, say, table

if TYPE_CHECKING:
    from antoine_db.core.records.sets import FitQuality, ParameterSet


class _HasState(Protocol):
    @property
    def phase(self) -> str: ...
    @property
    def form(self) -> str | None: ...


def state_text(record: _HasState) -> str:
    """The phase of a set or dataset, with the crystal form."""
    return f"{record.phase}, {record.form}" if record.form else record.phase


def print_set(shown: ParameterSet, *, brief: bool = False) -> None:
    """One set in a few lines. A brief one leaves out the figures of its fit."""
    name = "not stored" if shown.id is None else shown.name
    heading = f"{name}: {shown.range_text}, {state_text(shown)}"
    if shown.id is not None and shown.status != "active":
        heading += f", {shown.status} ({shown.reason})" if shown.reason else f", {shown.status}"
    say(one_line(heading))
    formula = shown.equation.brief_formula if brief else shown.equation.formula
    say(f"  {formula(shown.Tmin_K)}    [{shown.equation.label}]")
    if shown.source:
        say(f"  source: {one_line(shown.source)}")
    if shown.own_name:
        say(f"  named there: {one_line(shown.own_name)}")
    if shown.fit is not None and not brief:
        _print_fit(shown.fit, list(shown.equation.constants))


def print_sets(sets: Sequence[ParameterSet], *, stale: Collection[int] = (), indent: int = 0) -> None:
    """Many sets as a table. Below it stand what each Antoine convention means, and the equations of other models."""
    from antoine_db.core.equations.antoine import Antoine
    from antoine_db.core.equations.convention import parse_convention

    of_several_substances = len({shown.substance for shown in sets}) > 1
    rows = [
        [
            shown.id,
            one_line(shown.substance, 40) if of_several_substances else None,
            *(shown.equation.printed(shown.Tmin_K) if isinstance(shown.equation, Antoine) else (None, None, None)),
            shown.equation.label,
            shown.range_text,
            state_text(shown),
            "active, stale" if shown.id in stale else shown.status,
            shown.priority,
            one_line(shown.source or "", 30),
        ]
        for shown in sets
    ]
    antoine_sets = [shown for shown in sets if isinstance(shown.equation, Antoine)]
    other_sets = [shown for shown in sets if not isinstance(shown.equation, Antoine)]
    kind = "convention or model" if other_sets else "convention"
    headers = [">set", "substance", ">A", ">B", ">C", kind, "range", "phase", "status", ">priority", "source"]
    table(headers, rows, indent=indent)
    margin = " " * indent
    for convention in dict.fromkeys(shown.equation.convention for shown in antoine_sets):
        say(f"{margin}{convention} means {parse_convention(convention).formula()}")
    for shown in other_sets:
        say(f"{margin}{shown.name}: {shown.equation.formula(shown.Tmin_K)}")


def _print_fit(fit: FitQuality, names: Sequence[str]) -> None:
    """`names` are those of the constants, of which the fitted ones come first."""
    if fit.standard_errors is not None:
        errors = [
            f"{name} {error:.4g}" if error else f"{name} held"
            for name, error in zip(names, fit.standard_errors, strict=False)
        ]
        say(f"  standard errors: {', '.join(errors) if any(fit.standard_errors) else 'none, the fit is exact'}")
    say(
        f"  {fit.criterion} norm {fit.norm:.6g} in {fit.norm_convention}; deviation in P: "
        f"mean {fit.mean_deviation:.3g} %, worst {fit.worst_deviation:.3g} %"
    )
