"""What is legal but implausible in a file: the marks of a wrong unit, column or convention.

These are quick checks of a whole file as it is read. Judging single sets is the audit's work.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Triple, parse_convention
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, UNITS, Unit
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.readers.records import DatasetRecord, SetRecord, SubstanceRef

#: d ln P / d ln T is ΔH/RT: 10.6 at the boiling point by Trouton's rule, 4 for helium, and 90 for the heaviest waxes.
_SLOPES = (3.0, 110.0)
_TROUTON = 10.6
_HIGHEST_PA = 2e8  # Above mercury's critical pressure, the highest measured.
_LOWEST_K = 1.0  # Even helium has only 16 Pa there.
_LN_ATMOSPHERE = math.log(STANDARD_ATMOSPHERE_PA)
_MOST_NAMED = 3
_MOST_WITNESSES = 60
_CLOSE_K = 3.0
_PRESSURE_UNITS = ("mmHg", "bar", "kPa", "Pa", "atm", "MPa", "psia", "mbar")
_TEMPERATURE_UNITS = ("K", "degC", "degF", "degR")


def _line(T: Array, P: Array) -> tuple[float, Array] | None:
    """Of the straight line through ln P against 1/T: d ln P / d ln T in the middle, and the residuals."""
    usable = (T > 1e-3) & (T < 1e6) & (P > 0) & (math.inf > P)
    x, y = 1 / T[usable], np.log(P[usable])
    if 2 * x.size <= np.isfinite(T).sum() or x.size < 2 or np.ptp(x) < 0.005 * x.mean():
        return None
    dx, dy = x - x.mean(), y - y.mean()
    slope = float(dx @ dy / (dx @ dx))
    return -slope * float(x.mean()), dy - slope * dx


def is_vapor_pressure_curve(T: Array, P: Array) -> bool:
    """Whether the pressure rises as steeply as a vapor pressure does."""
    line = _line(T, P)
    return line is not None and _SLOPES[0] <= line[0] <= _SLOPES[1]


def scatter(T: Array, P: Array) -> float:
    """How far ln P is from straight against 1/T, as a fraction of its own spread."""
    line = _line(T, P)
    return float(line[1].std() / max(np.log(P[(P > 0) & (math.inf > P)]).std(), 1e-300)) if line else math.inf


@lru_cache(maxsize=4096)
def _boiling_point(substance: SubstanceRef | None) -> float | None:
    from antoine_db.readers.identity.compounds import boiling_point

    return boiling_point(substance) if substance else None


@lru_cache(maxsize=4096)
def _melting_point(substance: SubstanceRef | None) -> float | None:
    from antoine_db.readers.identity.compounds import melting_point

    return melting_point(substance) if substance else None


def doubts_about_datasets(datasets: Sequence[DatasetRecord]) -> list[Finding]:
    """A sentence for each doubt. Of many datasets with the same doubt, the first few are named."""
    found: dict[str, list[str]] = {}
    for dataset in datasets:
        substance = dataset.substance
        name = substance and (substance.name or substance.cas or substance.inchi)
        which = ", ".join(repr(part[:60]) for part in (name, dataset.label) if part)
        for kind, doubt in _doubts(dataset).items():
            found.setdefault(kind, []).append(f"for {which}, {doubt}" if which and len(datasets) > 1 else doubt)
    sentences = []
    for kind, doubts in found.items():
        sentences += doubts[:_MOST_NAMED]
        if more := doubts[_MOST_NAMED:]:
            sentences.append(f"{len(more):,} more of its datasets have {kind}.")
    return [Finding("implausible_points", "suspect", sentence) for sentence in sentences]


def _doubts(dataset: DatasetRecord) -> dict[str, str]:
    T, P = dataset.T_K, dataset.P_Pa
    found = {}
    if P.max() > _HIGHEST_PA:
        found["too high a pressure"] = f"{P.max():.4g} Pa is above any critical pressure. Check the unit."
    if T.max() < _LOWEST_K:
        found["too low a temperature"] = f"no temperature is above {T.max():.4g} K. Check the unit and the column."
    line = _line(T, P)
    if T.size > 2 and np.ptp(T) < 0.005 * T.min() and P.max() > 2 * P.min():
        found["one temperature"] = "the pressure doubles while the temperature hardly changes. Check the columns."
    elif line and not _SLOPES[0] <= line[0] <= _SLOPES[1]:
        slope = f"(d ln P / d ln T is {round(line[0], 1) + 0:g}, where 5 to 40 is usual)"
        found["an unlikely slope"] = (
            f"the pressure falls as the temperature rises {slope}. Check the columns."
            if line[0] < 0
            else f"the slope is far too small for a vapor pressure {slope}. "
            "The pressures may be logarithms, or the temperatures in another unit."
            if line[0] < _SLOPES[0]
            else f"the slope is far too large for a vapor pressure {slope}. Check the units and the columns."
        )
    elif line and T.size > 3 and (distance := abs(line[1] - np.median(line[1]))).max() > math.log(3):
        worst = int(distance.argmax())
        if distance.size == T.size and (distance[worst] > 4 * np.median(distance) or np.median(distance) > 1):
            found["a stray point"] = (
                f"{P[worst]:.6g} Pa at {T[worst]:.6g} K is far off the curve of the other points. "
                "Check it for a slip, another unit or another substance."
            )
    if not found and (doubt := _against_boiling_point(dataset)):
        found["pressures that do not fit the boiling point"] = doubt
    melting = _melting_point(dataset.substance) if dataset.phase == "liquid" and not found else None
    if melting and T.max() < melting - _CLOSE_K:
        found["no point above the melting point"] = (
            f"all the points are below the melting point, {melting:g} K, but were read as the liquid's. "
            "Sublimation pressures need --phase solid."
        )
    return found


def _against_boiling_point(dataset: DatasetRecord) -> str | None:
    """Trouton's rule, with room for helium on one side and for alcohols and heavy molecules on the other."""
    boiling = _boiling_point(dataset.substance)
    if boiling is None or dataset.phase != "liquid":
        return None
    nearest = int(abs(dataset.T_K - boiling).argmin())
    T, P = float(dataset.T_K[nearest]), float(dataset.P_Pa[nearest])
    expected = _TROUTON * (1 - boiling / max(T, 1e-3))
    low, high = sorted((0.45 * expected, (2.2 if expected < 0 else 1.6) * expected))
    if low - math.log(2.5) <= math.log(P) - _LN_ATMOSPHERE <= high + math.log(2.5):
        return None
    return (
        f"{P:.4g} Pa at {T:.5g} K is unlikely for a substance that boils at {boiling:.5g} K. "
        "Check the units and the substance."
    )


def _witnesses(rows: Sequence[tuple[SubstanceRef, Triple]]) -> list[tuple[int, float]]:
    """Some rows from all over whose substance has a known boiling point, by index, with that point."""
    step = len(rows) // (3 * _MOST_WITNESSES) + 1
    found = []
    for index in range(0, len(rows), step):
        if rows[index][1][1] and (boiling := _boiling_point(rows[index][0])):
            found.append((index, boiling))
    return found[:: len(found) // _MOST_WITNESSES + 1]


def _miss(canonical: Triple, boiling: float) -> float:
    """How far in K the equation boils from the known point."""
    A, B, C = canonical
    return abs(B / (A - _LN_ATMOSPHERE) - C - boiling) if B > 0 and A > _LN_ATMOSPHERE else math.inf


def _median(values: list[float]) -> float:
    return sorted(values)[(len(values) - 1) // 2]


def suggest_convention(rows: Sequence[tuple[SubstanceRef, Triple]]) -> str | None:
    """A sentence that names the convention under which the known substances boil where they should, if one does."""
    witnesses = _witnesses(rows)
    if not witnesses:
        return None
    misses = {}
    for parts in product(("log10", "ln"), _PRESSURE_UNITS, _TEMPERATURE_UNITS, ("-B", "+B"), ("+C", "-C")):
        convention = parse_convention(",".join(parts))
        misses[convention] = _median([_miss(convention.to_canonical(*rows[at][1]), known) for at, known in witnesses])
    best, *others = sorted(misses, key=lambda convention: misses[convention])
    if misses[best] > _CLOSE_K:
        return None
    rivals = [
        str(other) for other in others[:2] if misses[other] < min(_CLOSE_K, 2 * misses[best] + 0.3 / len(witnesses))
    ]
    who = "substance boils where it" if len({rows[at][0] for at, _ in witnesses}) == 1 else "substances boil where they"
    return f"With --convention {best} the known {who} should (typically {misses[best]:.2g} K off)" + (
        f"; {' or '.join(rivals)} fits nearly as well." if rivals else "."
    )


def doubts_about_sets(sets: Sequence[SetRecord]) -> list[Finding]:
    return [Finding("wrong_convention", "suspect", message) for message in _about_sets(sets)]


def doubts_about_limits(sets: Sequence[SetRecord]) -> list[Finding]:
    return [Finding("range_unit", "suspect", message) for message in _about_limits(sets)]


def _about_sets(sets: Sequence[SetRecord]) -> list[str]:
    """Signs that the constants of a whole file were rounded off, or are not in the convention given."""
    rows = [(each.substance, (each.equation.A, each.equation.B, each.equation.C)) for each in sets]
    stated = [abc for _, abc in rows if any(abc)]
    # Rounding A to 0.1 moves the pressure by 5 to 12 %. One A in a hundred is that round by chance.
    coarse = sum(round(A, 1) == A and round(B) == B for A, B, _ in stated)
    if 2 * coarse > len(stated):
        off = "a factor of 1.6 or more" if all(round(A) == A for A, _, _ in stated) else "5 % or more"
        return [
            f"the constants have too few digits to be useful: rounding A like this can move the pressure by {off}. "
            "A spreadsheet may have saved them as they were displayed."
        ]
    liquids = [index for index, each in enumerate(sets) if each.phase == "liquid"]
    rows = [rows[index] for index in liquids]
    misses = [_miss(sets[liquids[at]].equation.canonical, known) for at, known in _witnesses(rows)]
    if misses and _median(misses) > 5 * _CLOSE_K / min(len(misses), 3):
        how = f"typically {_median(misses):.3g} K off" if math.isfinite(_median(misses)) else "or not at all"
        advice = suggest_convention(rows) or "Check the convention."
        return [f"in this convention the known substances do not boil where they should ({how}). {advice}"]
    if 2 * sum(each.equation.canonical[1] < 0 for each in sets) > len(sets):
        return ["B has the wrong sign for this convention. A source that prints A + B/(T + C) is marked with +B."]
    return []


def _about_limits(sets: Sequence[SetRecord]) -> list[str]:
    """Whether limits that were taken in the convention's unit of temperature look like another."""
    sample = [each for each in sets[:: len(sets) // 500 + 1] if each.Tmin_K is not None and each.Tmax_K is not None]
    as_read = sum(_is_usual_range(each, None) for each in sample)
    for name, word in (("K", "kelvin"), ("degC", "degrees Celsius")):
        otherwise = sum(_is_usual_range(each, UNITS[name]) for each in sample)
        if 2 * otherwise > len(sample) and 2 * as_read < otherwise:
            own = parse_convention(sample[0].equation.convention).temperature_unit.name
            return [
                f"the limits look like {word}, but were read in {own}, the convention's unit. "
                f"If so, give --range-unit {name}."
            ]
    return []


def _is_usual_range(record: SetRecord, unit: Unit | None) -> bool:
    """Whether the range, read in `unit`, starts below a few bar and ends at a pressure that can be measured."""
    equation: Antoine = record.equation
    own = parse_convention(equation.convention).temperature_unit
    A, B, C = equation.canonical
    low, high = ((unit or own).to_si(own.from_si(limit or 0.0)) for limit in (record.Tmin_K, record.Tmax_K))
    if min(low, high) <= max(0.0, -C):
        return False
    return math.log(1e-6) < A - B / (low + C) < math.log(5e5) and math.log(0.1) < A - B / (high + C) < math.log(3e7)
