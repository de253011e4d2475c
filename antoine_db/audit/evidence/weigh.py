"""One set before all its witnesses: who agrees, who accuses, and which accusations stand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from antoine_db.audit.deviations import ln_pressure
from antoine_db.audit.evidence.compare import Dispute, Span, Testimony, disputes, hear
from antoine_db.audit.evidence.sources import WEIGHTS, Witness, jury, votes
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.records.sets import ParameterSet

#: A set that states no range is held to the evidence between these pressures, where there is any.
_ASSUMED_LN_PA = (math.log(1e2), math.log(3e5))


@dataclass(frozen=True, eq=False)
class Trial:
    """`witnesses` are of the set's phase and independent of it."""

    set: ParameterSet
    witnesses: Sequence[Witness]
    thresholds: Thresholds

    @cached_property
    def span(self) -> Span | None:
        """The temperatures at which the set is judged, or None if there are none."""
        low, high = self.set.Tmin_K, self.set.Tmax_K
        if low is not None and high is not None:
            low, high = sorted((low, high))
            return (max(low, 1e-3), high) if high > 1e-3 else None
        points = [
            (T, _ASSUMED_LN_PA[0] <= ln_P <= _ASSUMED_LN_PA[1])
            for witness in self.witnesses
            for T, ln_P in zip(witness.T.tolist(), witness.ln_P.tolist(), strict=True)
            if (low or 0) <= T <= (high or math.inf)
        ]
        judged = [T for T, usual in points if usual] or [T for T, _ in points]
        return (max(low or min(judged), 1e-3), high or max(judged)) if judged else None

    @cached_property
    def testimonies(self) -> list[Testimony]:
        if self.span is None:
            return []
        sets = jury([each for each in self.witnesses if each.kind == "set"], self.span)
        heard = [each for each in self.witnesses if each.kind != "set" or each in sets]
        return hear(partial(ln_pressure, self.set.equation.canonical), self.span, heard, self.thresholds)

    @cached_property
    def disputes(self) -> list[Dispute]:
        return disputes(self.testimonies)

    @cached_property
    def supporters(self) -> list[Testimony]:
        return [each for each in self.testimonies if each.present and each.agrees]

    @cached_property
    def standing(self) -> list[Dispute]:
        """The accusations that the other witnesses do not overrule."""
        return [each for each in self.disputes if not self._overruled(each)]

    @property
    def measured(self) -> bool:
        """Whether measurements bear the set out, and none stands against it."""
        accused = any(each.accuser.witness.kind == "dataset" for each in self.standing)
        return not accused and any(each.witness.kind == "dataset" for each in self.supporters)

    @property
    def against(self) -> float:
        """The votes of those whose accusations stand."""
        return votes(each.accuser.witness for each in self.standing)

    def _overruled(self, dispute: Dispute) -> bool:
        if dispute.defenders:
            return dispute.defence + WEIGHTS["set"] > dispute.against
        if dispute.allies or not self.supporters:
            return False
        # Alone, a witness outside the range yields to those inside it, and another set yields to measurements.
        accuser = dispute.accuser
        outside = accuser.distance > 0 and (accuser.witness.kind == "set" or not accuser.present)
        measured = any(each.witness.kind == "dataset" and len(each.T) > 2 for each in self.supporters)
        return outside or (accuser.witness.kind == "set" and measured)
