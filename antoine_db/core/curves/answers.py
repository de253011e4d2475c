"""One answer from a curve, with every reason to doubt it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from antoine_db.core import limits
from antoine_db.core.checks.use import Known, check_use
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import Piece
from antoine_db.core.display import columns
from antoine_db.core.display.shown import ResultList, Rows, Shown
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.errors import ErrorCode
from antoine_db.core.findings import Finding, Severity, WithFindings
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.records.trust import LARGEST_MARGIN, Verdict
from antoine_db.core.wording import margin_text

# The interval of a far extrapolation is held within e to this power, so that both its ends stay floats.
_LARGEST_LN_MISS = math.log1p(limits.DISAGREEMENT)
_LARGEST_LN_MARGIN = 200.0


@dataclass(frozen=True, repr=False)
class Answer(Shown, WithFindings):
    """A point on a substance's curve, and the set that gave it."""

    substance: str
    T_K: float
    P_Pa: float
    #: Which of the two was asked for.
    solved_for: Literal["pressure", "temperature"]
    set: ParameterSet
    #: False when extrapolated, and when the set states no range.
    in_range: bool
    extrapolated: bool
    #: The 95 % confidence interval of what was solved for, in Pa or K. Fitted sets only.
    interval: tuple[float, float] | None
    #: The audit's verdict on the set.
    verdict: Verdict
    #: The margin in pressure that holds the true value nine times in ten, at this temperature.
    expected_error_percent: float
    #: The same margin as a difference in temperature.
    expected_error_K: float
    #: The sources that agree with the set at this temperature, in words.
    supported_by: tuple[str, ...]
    #: How the name was read, if it was an abbreviation or a short formula.
    read_as: str | None = None

    @property
    def set_id(self) -> int | None:
        return self.set.id

    @property
    def phase(self) -> Phase:
        return self.set.phase

    def _summary(self) -> str:
        T, P = f"{self.T_K:.7g} K", f"{self.P_Pa:.7g} Pa"
        point = f"{P} at {T}" if self.solved_for == "pressure" else f"{T} at {P}"
        error = margin_text(self.expected_error_percent)
        return f"{self.substance}, {point}, {self.set.name}, {self.verdict}, expected error {error}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.ANSWER, [self])]


class Answers(ResultList[Answer]):
    """What a query gives: a list with one answer for each value."""

    _columns = columns.ANSWER


@dataclass(frozen=True)
class Unanswered:
    """A value of a table that has no answer. What was to be solved for is None."""

    substance: str
    T_K: float | None
    P_Pa: float | None
    #: Those of the refusal that `query` gives for this value.
    code: ErrorCode
    message: str
    hint: str | None


def answer(curve: Curve, known: Known, value: float, unit: str, extrapolate: bool) -> Answer:
    """The pressure at `value` if its `unit` is K, or the temperature if it is Pa."""
    piece, result = curve.locate(value, unit, extrapolate)
    T, P = (value, result) if unit == "K" else (result, value)
    # In a jump, the set gives another pressure at T than the one that was asked about.
    ln_miss = 0.0 if piece.jump_from is None else abs(piece.set.equation.ln_pressure(T) - math.log(P))
    findings = _check_jump(piece, P, ln_miss) + check_use(known, piece.set, T, T, extrapolated=piece.extrapolated)
    trust = known.trust.get(piece.set.id)
    margin = LARGEST_MARGIN if trust is None else min(trust.margin(T) + ln_miss, LARGEST_MARGIN)
    return Answer(
        substance=curve.substance,
        T_K=T,
        P_Pa=P,
        solved_for="pressure" if unit == "K" else "temperature",
        set=piece.set,
        in_range=piece.set.has_range and not piece.extrapolated,
        extrapolated=piece.extrapolated,
        interval=_interval(piece.set, T, P, unit),
        verdict="unchecked" if trust is None else trust.verdict,
        expected_error_percent=percent_from_ln(margin),
        expected_error_K=margin / piece.set.equation.ln_slope(T),
        supported_by=() if trust is None or ln_miss > _LARGEST_LN_MISS else trust.supported_by(T),
        findings=tuple(findings),
    )


def _interval(answering: ParameterSet, T: float, P: float, unit: str) -> tuple[float, float] | None:
    margin = answering.log_margin(T)
    if margin is None:
        return None
    if unit == "K":
        factor = math.exp(min(margin, _LARGEST_LN_MARGIN))
        return P / factor, P * factor
    margin_K = margin / answering.equation.ln_slope(T)
    return max(T - margin_K, 0.0), T + margin_K


def _check_jump(piece: Piece, P: float, ln_miss: float) -> list[Finding]:
    if piece.jump_from is None:
        return []
    message = (
        f"{P:.7g} Pa lies in the jump between {piece.jump_from.label} and {piece.set.label}, so the answer is the "
        "temperature of their join."
    )
    severity: Severity = "note"
    if ln_miss > _LARGEST_LN_MISS:
        severity = "suspect"
        message += f" There {piece.set.name} gives {P * math.exp(ln_miss):.4g} Pa, so one of the two is far off."
    join = piece.Tmin_K
    return [Finding("in_jump", severity, message, {"P_Pa": P}, Tmin_K=join, Tmax_K=join, set_id=piece.set.id)]
