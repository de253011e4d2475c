"""How every command prints a parameter set."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

from antoine_db.cli.output import one_line, say, table

if TYPE_CHECKING:
    from antoine_db.core.records.sets import ParameterSet


def state_text(each: Any) -> str:
    """The phase of a set or dataset, with the crystal form."""
    return f"{each.phase}, {each.form}" if each.form else str(each.phase)


def print_set(each: ParameterSet, *, brief: bool = False) -> None:
    """One set in a few lines. A brief one leaves out the figures of its fit."""
    name = "not stored" if each.id is None else f"set {each.id}"
    status = "" if each.status == "active" or each.id is None else f", {each.status}"
    status += f" ({each.reason})" if status and each.reason else ""
    say(one_line(f"{name}: {each.range_text}, {state_text(each)}{status}"))
    say(f"  {each.equation.formula(each.Tmin_K)}    [{each.equation.convention}]")
    if each.source:
        say(f"  source: {one_line(each.source)}")
    if (fit := each.fit) is None or brief:
        return
    if fit.standard_errors is not None:
        errors = (
            f"{name} {error:.4g}" if error else f"{name} held"
            for name, error in zip("ABC", fit.standard_errors, strict=True)
        )
        say(
            f"  standard errors: {', '.join(errors)}"
            if any(fit.standard_errors)
            else "  standard errors: none, the fit is exact"
        )
    say(
        f"  {fit.criterion} norm {fit.norm:.6g} in {fit.norm_convention}; deviation in P: "
        f"mean {fit.mean_deviation:.3g} %, worst {fit.worst_deviation:.3g} %"
    )


def print_sets(sets: Sequence[ParameterSet], *, stale: Collection[int] = (), indent: int = 0) -> None:
    """Many sets as a table, and below it the equation of each convention in it."""
    from antoine_db.core.equations.convention import parse_convention

    several = len({each.substance for each in sets}) > 1
    table(
        [">set", "substance", ">A", ">B", ">C", "convention", "range", "phase", "status", ">priority", "source"],
        (
            [
                each.id,
                one_line(each.substance, 40) if several else None,
                *each.equation.printed(each.Tmin_K),
                each.equation.convention,
                each.range_text,
                state_text(each),
                "active, stale" if each.id in stale else each.status,
                each.priority,
                one_line(each.source or "", 30),
            ]
            for each in sets
        ),
        indent=indent,
    )
    for convention in dict.fromkeys(each.equation.convention for each in sets):
        say(f"{' ' * indent}{convention} means {parse_convention(convention).formula()}")
