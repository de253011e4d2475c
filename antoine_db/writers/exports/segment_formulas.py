"""For a workbook's calculator: formulas for whether a set covers a temperature, and for what it gives there.

Each takes the `cell` that holds the temperature in K, and gives a formula without its equals sign.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from antoine_db.core.checks.use import Known, check_use
from antoine_db.core.curves.cautions import where_it_holds
from antoine_db.core.curves.segments import Segment, reach
from antoine_db.core.limits import HIGHEST_PRESSURE_PA
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.trust import Trust
from antoine_db.writers.exports.spreadsheet_formula import ln_pressure_formula, number_text

#: Temperatures and limits are rounded to this many places, so that -20 degC is not just below 253.15 K.
DECIMALS_OF_K = 9
_LONGEST_FORMULA = 8000  # Excel takes 8,192 characters.
# A point of the expected error is left out if a straight line passes within this share of it, or of a margin
# of 1 in ln P if that is less.
_ERROR_TOLERANCE = 0.02


def limits(answering: ParameterSet) -> tuple[float, float]:
    low, high = reach(answering)
    return round(low, DECIMALS_OF_K), round(high, DECIMALS_OF_K)


def pressure(answering: ParameterSet, cell: str) -> str:
    """In Pa."""
    formula = f"EXP({ln_pressure_formula(answering.equation, cell, *reach(answering))})"
    return formula if len(formula) < _LONGEST_FORMULA else '"too long for a formula"'


def if_possible(pressure_cell: str, factor_cell: str) -> str:
    """The pressure in the unit whose size in Pa is in `factor_cell`, or words where `query` would refuse it."""
    possible = f'IF({pressure_cell}>{number_text(HIGHEST_PRESSURE_PA)},"impossible pressure",'
    return f"IF(ISNUMBER({pressure_cell}),{possible}{pressure_cell}/{factor_cell}),{pressure_cell})"


def expected_error(trust: Trust, used: Segment, cell: str) -> str:
    """In percent. As in `Trust`, the margin in ln P runs straight between points, and level beyond them."""
    points = _thinned([(T, trust.margin(T)) for T in _temperatures_around(trust, used)])
    slopes = [(end - start) / (T_end - T_start) for (T_start, start), (T_end, end) in pairwise(points)]
    starts = _array([0.0, *(T for T, _ in points)], digits=12)
    margins = _array([points[0][1], *(margin for _, margin in points)], digits=4)
    gradients = _array([0.0, *slopes, 0.0], digits=4)
    beyond_start = f"({cell}-LOOKUP({cell},{starts}))"
    return f"100*(EXP(LOOKUP({cell},{starts},{margins})+{beyond_start}*LOOKUP({cell},{starts},{gradients}))-1)"


def warnings(known: Known, used: Segment, cell: str) -> str:
    """The codes of the findings that hold at the temperature."""
    low, high = used.Tmin_K, used.Tmax_K
    # The audit's findings come from its doubts instead, which say where each one holds.
    findings = check_use(replace(known, trust={}), used.set, low, high)
    stretches = [(finding.code, *where_it_holds(finding, low, high)) for finding in findings]
    if trust := known.trust.get(used.set.id):
        stretches += [(doubt.finding.code, doubt.low, doubt.high) for doubt in trust.doubts]
    conditions: dict[str, list[str]] = {}
    for code, start, end in dict.fromkeys(stretches):
        if code != "impossible_pressure" and start <= high and low <= end:
            conditions.setdefault(code, []).append(_between(cell, max(start, low), min(end, high)))
    parts = [f'IF(OR({",".join(alternatives)}),"{code} ","")' for code, alternatives in conditions.items()]
    return f"TRIM({'&'.join(parts)})" if parts else '""'


def _between(cell: str, low: float, high: float) -> str:
    start, end = (number_text(round(limit, DECIMALS_OF_K)) for limit in (low, high))
    return f"AND({cell}>={start},{cell}<={end})"


def _temperatures_around(trust: Trust, used: Segment) -> list[float]:
    """The trust's own temperatures, moved into the stretch in use."""
    inside = (min(max(T, used.Tmin_K), used.Tmax_K) for T in trust.temperatures)
    return sorted({round(T, 3) for T in inside})


def _thinned(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Fewer points that give nearly the same line, since a whole library has ten thousand such lines."""
    kept, last_kept = [points[0]], 0
    for index in range(1, len(points)):
        is_last = index == len(points) - 1
        if is_last or not _is_straight(points[last_kept : index + 2]):
            kept.append(points[index])
            last_kept = index
    return kept


def _is_straight(points: Sequence[tuple[float, float]]) -> bool:
    (T_start, start), *between, (T_end, end) = points
    slope = (end - start) / (T_end - T_start)
    misses = (abs(start + slope * (T - T_start) - margin) / min(margin, 1.0) for T, margin in between)
    return all(miss <= _ERROR_TOLERANCE for miss in misses)


def _array(values: Iterable[float], digits: int) -> str:
    return "{" + ",".join(f"{value:.{digits}G}" for value in values) + "}"
