"""A set beside the others: gaps and jumps in its curve, and its constants on other substances."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice, pairwise

import numpy as np

from antoine_db.audit.deviations import ln_pressure, offset_text, percent
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES
from antoine_db.core.wording import counted, listed

_LEAST_JUMP = 0.01
_LEAST_GAP_K = 1e-6


class SharedConstants:
    """Which substances carry each triple of constants. It is the one thing that an audit keeps of the whole bank."""

    def __init__(self, owners: Iterable[tuple[int, str, Antoine]] = ()) -> None:
        """`owners` has a substance's id and name, and the equation, for each set."""
        self._owners: defaultdict[str, dict[int, str]] = defaultdict(dict)
        for substance_id, name, equation in owners:
            self._owners[_key(equation)][substance_id] = name

    def findings(self, substance_id: int, equation: Antoine) -> list[Finding]:
        owners = self._owners.get(_key(equation), {})
        count = len(owners) - (substance_id in owners)
        if not count:
            return []
        names = list(islice((name for other, name in owners.items() if other != substance_id), 3))
        message = (
            f"The same constants are given for {counted(count, 'other substance')}"
            f"{', among them' if count > len(names) else ':'} {listed(names)}."
        )
        return [Finding("shared_constants", "suspect", message, {"substances": count})]


def _key(equation: Antoine) -> str:
    # Rounded, so that a converted copy is still the same.
    A, B, C = equation.canonical
    return f"{A:.6g} {B:.6g} {round(C, 3) + 0.0}"


def joins(entry: Entry) -> dict[int | None, list[Finding]]:
    """The gaps and jumps of the substance's curve, under the ids of the sets on both sides."""
    findings: defaultdict[int | None, list[Finding]] = defaultdict(list)
    for phase in PHASES if len(entry.sets) > 1 else ():
        for lower, upper in pairwise(entry.curve(phase).segments):
            end, start = lower.Tmax_K, upper.Tmin_K
            if end is None or start is None or lower.set is upper.set:
                continue
            if start - end > _LEAST_GAP_K:
                message = (
                    f"No set covers {end:.6g} to {start:.6g} K, between set {lower.set.id} and set {upper.set.id}."
                )
                finding = Finding("gap", "note", message, {"Tmin_K": end, "Tmax_K": start})
            else:
                below, above = (ln_pressure(each.set.equation.canonical, np.array([end]))[0] for each in (lower, upper))
                if abs(above - below) < _LEAST_JUMP:
                    continue
                message = (
                    f"The curve jumps at {end:.6g} K, where set {upper.set.id} takes over "
                    f"{offset_text(above - below)} set {lower.set.id}."
                )
                finding = Finding("jump", "note", message, {"T_K": end, "jump_percent": percent(above - below)})
            findings[lower.set.id].append(finding)
            findings[upper.set.id].append(finding)
    return findings
