"""Guard against a repair of constants that are sound, but for another substance.

A digit of B or C moves a curve much as a change of substance does, so some digit often fits by chance. A true slip
mostly leaves constants that no real liquid has. So the more the faulty constants look like a real liquid's, the better
a repair must fit. The figures were chosen on half of the substances; benchmarks/audit.py tests them on the other half.
"""

from __future__ import annotations

import math

from antoine_db.audit.numerics import LN_ATMOSPHERE
from antoine_db.audit.results import Repair
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation

#: Trouton's ratio at the normal boiling point: its commonest value, and its spread below and above that.
_TROUTON, _SPREAD_BELOW, _SPREAD_ABOVE = 11.4, 1.2, 2.8
#: Thomson's rule, C = 18 K − 0.19·Tb, and the spread of C about it as a share of Tb.
_THOMSON_K, _THOMSON_SHARE, _SPREAD_OF_C = 18.0, -0.19, 0.035
#: The odds needed where both curves are wholly like a real liquid's, they are 1 apart in ln P, and the repaired one
#: is 1 % from the evidence.
_ODDS_AT_UNIT_DEVIATION = 20.0
#: A repair that comes closer needs less, down to this deviation in percent.
_CLOSEST_PERCENT = 0.05
#: Another substance's curve is seldom parallel, so a repair of the level alone needs this share of the odds.
_SHARE_IF_PARALLEL = 0.05
#: Real liquids with a vapor pressure at one temperature seldom differ by more than this in ln P.
_LARGEST_DEVIATION = 3.0
_LEAST_LIKENESS = 1e-6


def least_odds_against_foreign(faulty: Equation, repair: Repair, ln_ratio: float, *, is_parallel: bool) -> float:
    """The odds that a slip in typing needs. `ln_ratio` is the faulty set's mean deviation from the evidence."""
    deviation = min(abs(ln_ratio), _LARGEST_DEVIATION)
    of_repaired = max(_likeness(repair.equation), _LEAST_LIKENESS)
    odds = _ODDS_AT_UNIT_DEVIATION * deviation**2 * _likeness(faulty) / math.sqrt(of_repaired)
    odds *= repair.after + _CLOSEST_PERCENT
    return odds * _SHARE_IF_PARALLEL if is_parallel else odds


def _likeness(equation: Equation) -> float:
    """From 1 for the constants of the most ordinary liquid, down to 0."""
    boiling = equation.temperature_at(LN_ATMOSPHERE)
    if not 0 < boiling < math.inf:
        return 0.0
    excess = boiling * equation.ln_slope(boiling) - _TROUTON
    likeness = math.pow(math.hypot(1, excess / (_SPREAD_ABOVE if excess > 0 else _SPREAD_BELOW)), -12)
    if isinstance(equation, Antoine):
        from_rule = (-equation.pole - _THOMSON_K) / boiling - _THOMSON_SHARE
        likeness *= math.pow(math.hypot(1, from_rule / _SPREAD_OF_C), -1.5)
    return likeness
