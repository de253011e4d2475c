"""The results of `vle fit` and `vle diagram` as text."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from antoine_db.cli.display_units import shown_units
from antoine_db.cli.output import one_line, say, table
from antoine_db.cli.sets import print_set
from antoine_db.core.equations.units import KELVIN, UNITS
from antoine_db.core.wording import margin_text

if TYPE_CHECKING:
    from antoine_db.core.records.sets import ParameterSet
    from antoine_db.core.records.vle import VleDiagram, VleReport
    from antoine_db.core.vle.result import VleComponent, VleFit

_MOST_POINTS_SHOWN = 60
_CELSIUS = UNITS["degC"]


def print_fit(report: VleReport) -> None:
    fit = report.fit
    _print_understood(report.reading.file, report.understood)
    say(one_line(f"Raoult's law at {fit.calculated.P_Pa:.7g} Pa; x and y are of {fit.components[0].name}."))
    _print_comparison(fit)
    if fit.free:
        say(f"The data fix {fit.determined} of {fit.free} combinations of the constants.")
    for component, sets in zip(fit.components, fit.calculated.sets, strict=True):
        say()
        if component.held:
            _print_held(component, sets)
        else:
            _print_fitted(component, *fit.range_K)
    if report.sets or report.picture:
        say()
    for stored in report.sets:
        say(one_line(f"{stored.substance} is stored as set {stored.id} ({stored.status})."))
    if report.picture:
        _print_picture(report.picture)


def print_diagram(diagram: VleDiagram) -> None:
    points = diagram.table
    first, second = diagram.substances
    say(one_line(f"{first.name} + {second.name} at {points.P_Pa:.7g} Pa; x and y are of {first.name}."))
    unit = _CELSIUS if shown_units().temperature == KELVIN else shown_units().temperature
    rows = (
        [f"{x:.5f}", f"{y:.5f}", f"{T:.3f}", f"{unit.from_si(T):.3f}", _range_note(in_range)]
        for x, y, T, in_range in zip(points.x, points.y, points.T_K, points.in_range, strict=True)
    )
    table([">x", ">y", ">T/K", f">T/{unit.name}", "note"], rows)
    say("This is Raoult's law. It holds for like molecules only, and never shows an azeotrope.")
    trust = {used.set_id: used for of_substance in diagram.trust for used in of_substance}
    for answering in (*points.sets[0], *points.sets[1]):
        say()
        say(one_line(answering.substance))
        print_set(answering, brief=True)
        if used := trust.get(answering.id):
            say(f"  verdict: {used.verdict}; expected error up to {margin_text(used.expected_error_percent)}")
    if diagram.comparison:
        say()
        _print_understood("The measured points", diagram.understood)
        _print_comparison(diagram.comparison)
    if diagram.picture:
        say()
        _print_picture(diagram.picture)


def _print_understood(title: str, lines: Sequence[str]) -> None:
    say(one_line(f"{title}:"))
    for line in lines:
        say(f"  {one_line(line)}")
    say()


def _print_comparison(fit: VleFit) -> None:
    count = len(fit.points.x)
    rows = (_comparison_row(fit, index) for index in range(min(count, _MOST_POINTS_SHOWN)))
    unit = shown_units().temperature.name
    table([">x", ">y", ">y calc", f">T/{unit}", f">T calc/{unit}", "note"], rows)
    if count > _MOST_POINTS_SHOWN:
        say(f"and {count - _MOST_POINTS_SHOWN:,} more; --json has them all.")
    in_T = "" if fit.rms_T_K is None else f" and {fit.rms_T_K:.2g} K in T"
    say(f"Sum of squares in y: {fit.sum_of_squares:.6g}. Root-mean-square deviation: {fit.rms_y:.2g} in y{in_T}.")


def _comparison_row(fit: VleFit, index: int) -> list[str | None]:
    measured, calculated = fit.points, fit.calculated
    unit = shown_units().temperature
    return [
        f"{measured.x[index]:.4f}",
        f"{measured.y[index]:.4f}",
        f"{calculated.y[index]:.4f}",
        f"{unit.from_si(measured.T_K[index]):.2f}" if measured.has_T[index] else None,
        f"{unit.from_si(calculated.T_K[index]):.2f}",
        _range_note(calculated.in_range[index]),
    ]


def _print_held(component: VleComponent, sets: Sequence[ParameterSet]) -> None:
    say(one_line(f"{component.name}: held at {' and '.join(held.label for held in sets)}"))


def _print_fitted(component: VleComponent, low_K: float, high_K: float) -> None:
    heading = f"{component.name}: fitted, {low_K:.6g} to {high_K:.6g} K"
    boiling_K = component.boiling_point_K
    if boiling_K is not None:
        heading += f"; boils at {boiling_K:.2f} K"
        if shown_units().temperature in (KELVIN, _CELSIUS):
            heading += f" ({_CELSIUS.from_si(boiling_K):.2f} degC)"
        if component.anchored:
            heading += ", as given"
    say(one_line(heading))
    say(f"  {component.equation.formula(low_K)}    [{component.equation.convention}]")


def _print_picture(picture: Path) -> None:
    say(one_line(f"Drew the diagrams in {picture}."))


def _range_note(in_range: bool) -> str | None:
    return None if in_range else "outside a stated range"
