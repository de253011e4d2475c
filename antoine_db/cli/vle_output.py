"""How the results of `vle fit` and `vle diagram` are printed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from antoine_db.cli.output import one_line, say, table
from antoine_db.cli.sets import print_set
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import UNITS
from antoine_db.writers.json.sets import set_json

if TYPE_CHECKING:
    from antoine_db.bank.vle.diagram import VleDiagram
    from antoine_db.bank.vle.fit import VleReport
    from antoine_db.core.vle.result import VleComponent, VleFit

_MOST_POINTS_SHOWN = 60
_CELSIUS = UNITS["degC"]


def fit_json(report: VleReport) -> dict[str, Any]:
    fit = report.fit
    components = [
        {
            **{key: getattr(each.equation, key) for key in ("A", "B", "C", "convention")},
            **{key: getattr(each, key) for key in ("name", "held", "boiling_point_K")},
            "held_set_ids": [one.id for one in sets],
        }
        for each, sets in zip(fit.components, fit.calculated.sets, strict=True)
    ]
    return {
        "components": components,
        "P_Pa": fit.calculated.P_Pa,
        "Tmin_K": fit.range_K[0],
        "Tmax_K": fit.range_K[1],
        "free": fit.free,
        "determined": fit.determined,
        **_comparison_json(fit),
        "sets": [set_json(each) for each in report.sets],
        "picture": report.picture and str(report.picture),
        "warnings": report.warnings,
    }


def diagram_json(diagram: VleDiagram) -> dict[str, Any]:
    found = diagram.table
    both = zip(diagram.substances, found.sets, strict=True)
    return {
        "components": [{"name": each.name, "cas": each.cas, "set_ids": [s.id for s in sets]} for each, sets in both],
        "model": "Raoult's law",
        "P_Pa": found.P_Pa,
        "points": _rows({"x": found.x, "y": found.y, "T_K": found.T_K, "in_range": found.in_range}),
        "measured": diagram.comparison and _comparison_json(diagram.comparison),
        "picture": diagram.picture and str(diagram.picture),
        "warnings": diagram.warnings,
    }


def print_fit(report: VleReport) -> None:
    fit, (low, high) = report.fit, report.fit.range_K
    _print_understood(report.reading.file, report.understood)
    say(one_line(f"Raoult's law at {fit.calculated.P_Pa:.7g} Pa; x and y are of {fit.components[0].name}."))
    _print_comparison(fit)
    if fit.free:
        say(f"The data fix {fit.determined} of {fit.free} combinations of the constants.")
    for each, sets in zip(fit.components, fit.calculated.sets, strict=True):
        say()
        if each.held:
            say(one_line(f"{each.name}: held at {' and '.join(one.label for one in sets)}"))
            continue
        formula = parse_convention(each.equation.convention).formula(*each.equation.printed(low))
        say(one_line(f"{each.name}: fitted, {low:.6g} to {high:.6g} K{_boiling(each)}"))
        say(f"  {formula}    [{each.equation.convention}]")
    if report.sets or report.picture:
        say()
    for stored in report.sets:
        say(one_line(f"{stored.substance} is stored as set {stored.id} ({stored.status})."))
    if report.picture:
        say(one_line(f"Drew the diagrams in {report.picture}."))


def print_diagram(diagram: VleDiagram) -> None:
    found, (first, second) = diagram.table, diagram.substances
    say(one_line(f"{first.name} + {second.name} at {found.P_Pa:.7g} Pa; x and y are of {first.name}."))
    table(
        [">x", ">y", ">T/K", ">T/degC", "note"],
        (
            [f"{x:.5f}", f"{y:.5f}", f"{T:.3f}", f"{_CELSIUS.from_si(T):.3f}", _note(in_range)]
            for x, y, T, in_range in zip(found.x, found.y, found.T_K, found.in_range, strict=True)
        ),
    )
    say("This is Raoult's law. It holds for like molecules only, and never shows an azeotrope.")
    for answering in (*found.sets[0], *found.sets[1]):
        say(f"\n{one_line(answering.substance)}")
        print_set(answering, brief=True)
    if diagram.comparison:
        say()
        _print_understood("The measured points", diagram.understood)
        _print_comparison(diagram.comparison)
    if diagram.picture:
        say("\n" + one_line(f"Drew the diagrams in {diagram.picture}."))


def _print_understood(title: str, lines: Sequence[str]) -> None:
    say("\n  ".join(map(one_line, (f"{title}:", *lines))) + "\n")


def _print_comparison(fit: VleFit) -> None:
    points, found = fit.points, fit.calculated
    rows = zip(points.x, points.y, found.y, points.T_K, points.has_T, found.T_K, found.in_range, strict=True)
    table(
        [">x", ">y", ">y calc", ">T/K", ">T calc/K", "note"],
        (
            [f"{x:.4f}", f"{y:.4f}", f"{y_calc:.4f}", f"{T:.2f}" if has_T else None, f"{T_calc:.2f}", _note(in_range)]
            for x, y, y_calc, T, has_T, T_calc, in_range in list(rows)[:_MOST_POINTS_SHOWN]
        ),
    )
    if len(points.x) > _MOST_POINTS_SHOWN:
        say(f"and {len(points.x) - _MOST_POINTS_SHOWN:,} more; --json has them all.")
    in_T = "" if fit.rms_T_K is None else f" and {fit.rms_T_K:.2g} K in T"
    say(f"Sum of squares in y: {fit.sum_of_squares:.6g}. Root-mean-square deviation: {fit.rms_y:.2g} in y{in_T}.")


def _comparison_json(fit: VleFit) -> dict[str, Any]:
    points, found = fit.points, fit.calculated
    measured = {"x": points.x, "y": points.y, "T_K": points.T_K}
    return {
        **{key: getattr(fit, key) for key in ("sum_of_squares", "rms_y", "rms_T_K")},
        "points": _rows(measured | {"y_calc": found.y, "T_calc_K": found.T_K, "in_range": found.in_range}),
        "flags": list(dict.fromkeys(sign.code for sign in fit.signs)),
    }


def _rows(columns: dict[str, Any]) -> list[dict[str, Any]]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _boiling(component: VleComponent) -> str:
    T = component.boiling_point_K
    return (
        "" if T is None else f"; boils at {T:.2f} K ({_CELSIUS.from_si(T):.2f} degC){', as given' * component.anchored}"
    )


def _note(in_range: bool) -> str | None:
    return None if in_range else "outside a stated range"
