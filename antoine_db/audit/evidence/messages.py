"""A trial's disputes, put into findings."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from antoine_db.audit.deviations import LN_ATMOSPHERE, LN_LIMIT, median, offset_text, percent, span_text
from antoine_db.audit.evidence.compare import Dispute, Testimony
from antoine_db.audit.evidence.weigh import Trial
from antoine_db.core.findings import Finding
from antoine_db.core.wording import listed

_CODES = {"dataset": "disagrees_with_data", "set": "disagrees_with_set", "boiling": "boiling_point"}
_LONGEST_SOURCE = 50


def accusations(trial: Trial, severity: str) -> list[Finding]:
    """One finding for each kind of witness that stands against the set, and one for those overruled."""
    findings = []
    for kind, code in _CODES.items():
        accusers = [each.accuser for each in trial.standing if each.accuser.witness.kind == kind]
        if accusers:
            message, numbers = _boiling(trial, accusers[0]) if kind == "boiling" else _difference(accusers)
            findings.append(Finding(code, severity, message, numbers))
    overruled = [each for each in trial.disputes if each not in trial.standing]
    # That it cannot be extrapolated to a neighbouring set, which the evidence is against, is no news.
    overruled = [each for each in overruled if each.accuser.witness.kind != "set" or not each.accuser.distance]
    return findings + ([_overruled(trial, overruled)] if overruled else [])


def misfit(trial: Trial) -> list[Finding]:
    """A finding if the set misses the very datasets that it was fitted to, which are the witnesses of `trial`."""
    missed = [each for each in trial.testimonies if each.present and not each.agrees]
    if 2 * sum(len(each.T) for each in missed) < sum(len(each.T) for each in trial.testimonies) or not missed:
        return []
    message, numbers = _difference(missed)
    return [Finding("poor_fit", "suspect", f"{message} It was fitted to those points.", numbers)]


def _difference(accusers: Sequence[Testimony]) -> tuple[str, dict[str, float]]:
    accusers = sorted(accusers, key=lambda each: (not each.witness.smooth, -len(each.disputed)))
    T, miss, ln_P = (
        np.concatenate([getattr(each, name)[each.disputed] for each in accusers]) for name in ("T", "miss", "ln_P")
    )
    labels = [each.witness.label for each in accusers]
    if source := accusers[0].witness.source:
        labels[0] += f" ({source if len(source) <= _LONGEST_SOURCE else source[: _LONGEST_SOURCE - 3] + '...'})"
    names, where = listed(labels, most=3), span_text(T.min(), T.max())
    numbers = {"Tmin_K": float(T.min()), "Tmax_K": float(T.max())}
    if (miss + ln_P <= -LN_LIMIT + 1e-6).any():
        return f"It gives no pressure where there is one in {names}, {where}.", numbers
    worst = int(np.abs(miss).argmax())
    typical = median(miss[miss * miss[worst] > 0])
    start = "Extrapolated, it" if all(each.distance for each in accusers) else "It"
    message = f"{start} is {offset_text(typical)} {names} {where}"
    if (miss * miss[worst] < 0).any():
        message = f"{start} is between {offset_text(miss.min())} and {offset_text(miss.max())} {names} {where}"
    elif offset_text(miss[worst]) != offset_text(typical):
        message += f", and at worst {offset_text(miss[worst])}, at {T[worst]:.5g} K"
    return f"{message}.", {**numbers, "deviation_percent": percent(typical), "worst_percent": percent(miss[worst])}


def _boiling(trial: Trial, accuser: Testimony) -> tuple[str, dict[str, float]]:
    A, B, C = trial.set.equation.canonical
    known = float(accuser.T[0])
    boils = B / (A - LN_ATMOSPHERE) - C if A > LN_ATMOSPHERE and B > 0 else math.nan
    if not 0 < boils < math.inf:
        return f"It never rises to 1 atm, but the normal boiling point is {known:.5g} K.", {"boiling_K": known}
    start = "Extrapolated, it" if accuser.distance else "It"
    message = f"{start} boils at {boils:.5g} K, but the normal boiling point is {known:.5g} K."
    return message, {"boiling_K": known, "set_boiling_K": boils}


def _overruled(trial: Trial, overruled: Sequence[Dispute]) -> Finding:
    accusers = [each.accuser for each in overruled]
    only_boiling = [each.witness.kind for each in accusers] == ["boiling"]
    message, numbers = _boiling(trial, accusers[0]) if only_boiling else _difference(accusers)
    defenders = [defender for each in overruled for defender in each.defenders] or trial.supporters
    names = listed(list(dict.fromkeys(each.witness.label for each in defenders)))
    return Finding("overruled", "note", f"{message} That is outweighed by {names}.", numbers)
