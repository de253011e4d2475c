"""A finding: the one form of every doubt, whether an import, a fit, a query, an export or the audit raises it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

#: `wrong`: it cannot be right. `suspect`: it may be wrong. `note`: worth knowing, but no sign of an error.
Severity = Literal["wrong", "suspect", "note"]


@dataclass(frozen=True)
class Finding:
    """One reason for care. The codes are stable, and docs/findings.md lists them."""

    code: str
    severity: Severity
    #: A whole sentence, with its numbers.
    message: str
    #: The same numbers for programs: all finite, each key ending in its unit where it has one.
    numbers: Mapping[str, float] = field(default_factory=dict, hash=False)
    #: The temperatures that it concerns, where it does not concern them all.
    Tmin_K: float | None = field(default=None, kw_only=True)
    Tmax_K: float | None = field(default=None, kw_only=True)
    #: The set that it concerns.
    set_id: int | None = field(default=None, kw_only=True)
    #: The substance that it concerns, in a result that covers several.
    substance: str | None = field(default=None, kw_only=True)
    #: The size of the difference in pressure, in percent, where it is about one.
    percent: float | None = field(default=None, kw_only=True)

    def concerns(self, low: float, high: float) -> bool:
        """Whether it concerns any temperature from `low` to `high` in K."""
        return (self.Tmin_K is None or self.Tmin_K <= high) and (self.Tmax_K is None or low <= self.Tmax_K)

    def __repr__(self) -> str:
        return f"<Finding: {self.severity}, {self.code}, {str(self)!r}>"

    def __str__(self) -> str:
        return self.message if self.substance is None else f"{self.substance}: {self.message}"


@dataclass(frozen=True, kw_only=True, eq=False)
class WithFindings:
    """The base of a result that carries doubts."""

    findings: tuple[Finding, ...] = field(default=(), repr=False)
    #: The findings as sentences.
    warnings: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "warnings", tuple(map(str, self.findings)))
