"""What a fit can warn of. Kept apart from the fitter so that a query can explain a flag without loading NumPy."""

from enum import StrEnum

from antoine_db.core import limits
from antoine_db.core.findings import Finding, Severity


class Flag(StrEnum):
    """A stable code, with a `message` that says what it implies and what to try."""

    message: str
    severity: Severity

    def __new__(cls, code: str, severity: Severity = "suspect", message: str = "") -> "Flag":
        flag = str.__new__(cls, code)
        flag._value_ = code
        flag.severity = severity
        flag.message = message
        return flag

    @property
    def finding(self) -> Finding:
        """The flag in the form that every other doubt has."""
        return Finding(self.value, self.severity, self.message)

    # With one of these four there is no equation.
    INVALID_POINTS = (
        "invalid_points",
        "wrong",
        "The temperatures and pressures are not two equally long lists of numbers above zero and of a physical "
        "size, or an uncertainty is missing. Mend or remove those points.",
    )
    TOO_FEW_TEMPERATURES = (
        "too_few_temperatures",
        "wrong",
        "A fit needs three distinct temperatures, or two with C held. Add points, or hold C (--hold-c).",
    )
    LRC_SINGULAR = (
        "lrc_singular",
        "wrong",
        "LRC divides by log P, and a pressure is exactly 1 in the convention's unit. Use another pressure unit "
        "or criterion.",
    )
    POLE_IN_RANGE = (
        "pole_in_range",
        "wrong",
        "The held C puts the pole at or above the lowest temperature. Check C and its convention.",
    )

    # With these there is an equation.
    NO_FINITE_OPTIMUM = (
        "no_finite_optimum",
        "suspect",
        "No finite C is best for these points, so C is held at 0 K. Do not extrapolate; add points over a wider "
        "range, or choose C (--hold-c).",
    )
    PRESSURE_FALLS = (
        "pressure_falls",
        "wrong",
        "Pressure does not rise with temperature, as a vapor pressure must. Check the columns and their units.",
    )
    LARGE_SCATTER = (
        "large_scatter",
        "suspect",
        f"The points are more than {100 * limits.DISAGREEMENT:g} % from the curve on average. Look for a dataset with "
        "a wrong unit, phase or substance, and fit without it (--dataset).",
    )
    RESIDUAL_TREND = (
        "residual_trend",
        "suspect",
        "The residuals follow a trend: one equation does not span this range, or the datasets disagree. Try "
        "segments (--tolerance) of Antoine's equation, another --model, or fewer datasets.",
    )
    C_POORLY_DETERMINED = (
        "c_poorly_determined",
        "suspect",
        "C is poorly determined. The curve holds within the range, but do not extrapolate or compare constants; "
        "widen the range, or hold C (--hold-c).",
    )
    C_IMPLAUSIBLE = (
        "c_implausible",
        "suspect",
        "C is far from the values that substances show, so the curve bends to follow errors. Check the end "
        "points, or hold C (--hold-c).",
    )
    SHAPE_ASSUMED = (
        "shape_assumed",
        "note",
        "The points do not fix all four constants, so the curve's shape between them and the critical point follows "
        "that of typical substances. The interval allows for this; points over a wider range would narrow it.",
    )
    CRITICAL_POINT_MISMATCH = (
        "critical_point_mismatch",
        "suspect",
        "No ordinary vapor-pressure curve leads from these points to the critical point. Check the points, their "
        "units and the critical point (--tc, --pc).",
    )
    TERMS_HELD = (
        "terms_held",
        "suspect",
        "The points cannot fix all four constants, so C4, and if need be C3, is held at zero. Do not extrapolate; add "
        "points over a wider range.",
    )
    CONSTANTS_POORLY_DETERMINED = (
        "constants_poorly_determined",
        "suspect",
        "The constants are poorly determined. The curve holds near the points, but do not extrapolate or compare "
        "constants; widen the range, or fit wagner or antoine.",
    )
    CURVE_POORLY_DETERMINED = (
        "curve_poorly_determined",
        "suspect",
        f"In part of its range the curve is uncertain by more than {100 * limits.DISAGREEMENT:g} %. Mind the interval "
        "of each answer, and add points where it is wide.",
    )
    NARROW_RANGE = (
        "narrow_range",
        "suspect",
        "The range is too narrow to fix the curve's shape. Use the set only within it, or add points.",
    )
    LRC_NEAR_SINGULAR = (
        "lrc_near_singular",
        "suspect",
        "LRC divides by log P, so the points near 1 in the convention's pressure unit rule this fit. Use another "
        "pressure unit or criterion.",
    )
    NO_REDUNDANCY = (
        "no_redundancy",
        "suspect",
        "There are only as many points as constants, so errors cannot show and there is no uncertainty. Add points.",
    )
