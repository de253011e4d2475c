"""Try the slips in a set of Antoine constants against the evidence."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.checks.trouton import CRYOGENIC_K, trouton_limits, trouton_ratio
from antoine_db.audit.evidence.sources import Span
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.repair.antoine_curves import AntoineCurves
from antoine_db.audit.repair.candidates import Slip, cause
from antoine_db.audit.repair.choice import Trials, Undoing, choose_repair
from antoine_db.audit.repair.diagnosis import Diagnosis
from antoine_db.audit.repair.likelihood import density_if_sound
from antoine_db.audit.repair.pooling import Pool
from antoine_db.audit.repair.round_ranges import support_from_range
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import Phase
from antoine_db.core.records.substance import Substance

#: Most sets have a C between these shares of the temperature, and most liquids a Trouton's ratio between these.
_USUAL_C_SHARES = (-0.5, 0.1)
_USUAL_TROUTON = (9.5, 19.0)
#: Each of the two that is unusual multiplies a slip's prior by this.
_UNUSUAL = 0.1


def repair_constants(
    weighing: Weighing, faulty: Antoine, slips: Sequence[Slip], substance: Substance
) -> Diagnosis | None:
    """The likeliest of `slips`, unless chance explains the disagreement as well. `faulty` is the set's equation."""
    candidate = weighing.set

    def try_slips(pool: Pool, span: Span) -> Trials:
        curves = AntoineCurves.of([slip.canonical for slip in slips])
        priors = np.array([slip.prior for slip in slips]) * _plausibility(curves, span, candidate.phase)
        possible = np.flatnonzero(priors > 0)
        curves = curves[possible]
        ln_ratios = pool.ln_ratios_of_many(curves)
        return Trials(
            undoing=lambda row: _undoing(slips[possible[row]], faulty),
            priors=priors[possible],
            ln_ratios=ln_ratios,
            densities=density_if_sound(pool, ln_ratios),
            support_from_range=support_from_range(faulty, candidate.Tmin_K, candidate.Tmax_K, curves),
            changes=np.abs(curves.ln_pressures(span) - evaluate_bounded(faulty, np.array(span))).max(axis=1),
        )

    return choose_repair(weighing, substance, try_slips)


def _undoing(slip: Slip, faulty: Antoine) -> Undoing:
    return Undoing(slip.kind, slip.equation, cause(slip, faulty))


def _plausibility(curves: AntoineCurves, span: Span, phase: Phase) -> Array:
    """1 for constants like those of real substances, less for unusual ones, and 0 for those that cannot be."""
    T = sum(span) / 2
    cryogenic = T < CRYOGENIC_K
    with np.errstate(all="ignore"):
        ratio = trouton_ratio(T, curves.ln_pressures([T])[:, 0], curves.ln_slopes(T))
        is_above_pole = span[0] + curves.C > 0
    lowest, highest = trouton_limits(phase, cryogenic=cryogenic)
    is_possible = (curves.B > 0) & is_above_pole & (lowest <= ratio) & (ratio <= highest)

    plausibility = np.where(is_possible, 1.0, 0.0)
    plausibility[~_between(curves.C, _USUAL_C_SHARES[0] * T, _USUAL_C_SHARES[1] * T)] *= _UNUSUAL
    if phase == "liquid" and not cryogenic:
        plausibility[~_between(ratio, *_USUAL_TROUTON)] *= _UNUSUAL
    return plausibility


def _between(values: Array, low: float, high: float) -> NDArray[np.bool_]:
    return (low < values) & (values < high)
