"""A bank's substances as components of a mixture, and what the bank knows against their use."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from antoine_db.bank.load.curves import load_curve, load_known
from antoine_db.bank.load.names import find_substance, is_named_as_solid
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.core import limits
from antoine_db.core.checks.use import check_use
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.records.trust import TrustInUse
from antoine_db.core.records.vle import Liquid
from antoine_db.core.vle.components import Component, SetUse
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.result import VleComponent
from antoine_db.core.wording import more_or_less
from antoine_db.store.view import View

# An equilibrium has these findings already, since it gives them with no bank too.
_FOUND_BY_EQUILIBRIUM = ("extrapolated", "no_range")
_TEMPERATURES_COMPARED = 21


def load_liquid(view: View, name: str) -> Liquid:
    substance_id = find_substance(view, name)
    if is_named_as_solid(view, name):
        raise InvalidArgument(f"{name!r} is a solid, and Raoult's law is for liquids.", "Give the liquid's name.")
    substance, curve = load_curve(view, substance_id, "liquid")
    return Liquid(substance, curve, frozenset(stale_sets(view, curve.sets)))


def check_liquids(view: View, liquids: Sequence[Liquid | None], solved: Equilibrium) -> list[Finding]:
    """What `query` would find in each liquid's sets, over all the temperatures at which they answered."""
    findings = []
    for liquid, uses in zip(liquids, solved.uses, strict=True):
        if liquid is None:
            continue
        known = load_known(view, liquid.substance, liquid.curve)
        for use in uses:
            for finding in check_use(known, use.set, use.Tmin_K, use.Tmax_K, extrapolated=use.extrapolated):
                if finding.code not in _FOUND_BY_EQUILIBRIUM:
                    findings.append(replace(finding, substance=liquid.substance.name))
    # A set that answers in two places may be given the same finding twice.
    return list(dict.fromkeys(findings))


def trust_in_uses(liquid: Liquid, uses: Sequence[SetUse]) -> tuple[TrustInUse, ...]:
    """One for each set, over all the temperatures at which it answered."""
    trust = liquid.curve.trust
    largest: dict[int | None, float] = {}
    for use in uses:
        error = trust[use.set.id].largest_expected_error(use.Tmin_K, use.Tmax_K)
        largest[use.set.id] = max(error, largest.get(use.set.id, 0.0))
    return tuple(TrustInUse(set_id, trust[set_id].verdict, error) for set_id, error in largest.items())


def compare_with_bank(fitted: VleComponent, liquid: Liquid, range_K: tuple[float, float]) -> Finding | None:
    """The largest deviation of a fitted curve from the bank's curve of its substance, if it is a disagreement."""
    temperatures = np.linspace(*range_K, _TEMPERATURES_COMPARED)
    in_bank = Component(liquid.curve, fitted.name).ln_pressures(temperatures)
    # Where either has no pressure, there is nothing to compare.
    ln_ratios = np.nan_to_num(fitted.equation.ln_pressure(temperatures) - in_bank)
    worst = abs(ln_ratios).argmax()
    T, percent = float(temperatures[worst]), percent_from_ln(float(ln_ratios[worst]))
    if abs(percent) <= 100 * limits.DISAGREEMENT:
        return None
    message = (
        f"at {T:.5g} K, the fitted curve for {fitted.name} gives {more_or_less(percent)} the bank's. "
        "Unless that one is wrong, the mixture may not follow Raoult's law."
    )
    numbers = {"T_K": T, "deviation_percent": percent}
    return Finding(
        "differs_from_bank",
        "suspect",
        message,
        numbers,
        Tmin_K=T,
        Tmax_K=T,
        substance=fitted.name,
        percent=abs(percent),
    )
