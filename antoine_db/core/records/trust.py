"""How far one set can be trusted at each temperature: the audit's judgement, as data that a curve can carry."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value, exp, interpolate

Verdict = Literal["wrong", "suspect", "unchecked", "ok"]

#: In ln P. Beyond this, a margin says only that nothing is known.
LARGEST_MARGIN = math.log(1e6)


class Doubt(NamedTuple):
    """A finding that holds against the set from `low` to `high`, in K."""

    finding: Finding
    low: float = 0.0
    high: float = math.inf


class Support(NamedTuple):
    """A source that agrees with the set from `low` to `high`, in K."""

    label: str
    low: float
    high: float


class TrustInUse(NamedTuple):
    """A set's verdict, and its largest expected error over the temperatures at which it is used."""

    set_id: int | None
    verdict: Verdict
    expected_error_percent: float


@dataclass(frozen=True, kw_only=True)
class Trust:
    verdict: Verdict
    #: Rising temperatures in K, and at each the margin in ln P that holds the true pressure nine times in ten.
    temperatures: tuple[float, ...] = field(repr=False)
    margins: tuple[float, ...] = field(repr=False)
    doubts: tuple[Doubt, ...] = ()
    support: tuple[Support, ...] = ()

    def margin(self, T: Value) -> Value:
        """The expected error at T in K, in ln P."""
        return interpolate(T, self.temperatures, self.margins)

    def expected_error(self, T: Value) -> Value:
        """The expected error at T in K, in percent of the pressure."""
        return 100 * (exp(self.margin(T)) - 1)

    def expected_errors_between(self, low: float, high: float) -> list[float]:
        """In percent: at `low` and `high` in K, and at each temperature between them at which it was worked out."""
        inside = [T for T in self.temperatures if low < T < high]
        return [self.expected_error(T) for T in (low, *inside, high)]

    def largest_expected_error(self, low: float, high: float) -> float:
        """From `low` to `high` in K, in percent."""
        return max(self.expected_errors_between(low, high))

    def supported_by(self, T: float) -> tuple[str, ...]:
        return tuple(source.label for source in self.support if source.low <= T <= source.high)

    def findings_between(self, low: float, high: float) -> list[Finding]:
        """What holds against the set anywhere from `low` to `high` in K. Of each code, only the largest is given."""
        holding = [doubt.finding for doubt in self.doubts if doubt.low <= high and low <= doubt.high]
        largest: dict[str, Finding] = {}
        for finding in holding:
            if finding.code not in largest or (finding.percent or 0) > (largest[finding.code].percent or 0):
                largest[finding.code] = finding
        return list(largest.values())
