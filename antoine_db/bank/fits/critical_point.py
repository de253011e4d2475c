"""Which critical point a Wagner fit takes, and how the fit says so."""

from __future__ import annotations

from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.any_model import AnyMethod
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.linear.method import LinearMethod
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.records.sets import ParameterSet, Phase

# Points that end within this share of Tc reach the critical point.
_NEAR_CRITICAL = 0.02


def needs_critical_point(settings: Settings) -> bool:
    method = settings.method
    return isinstance(method, LinearMethod) and method.needs_critical_point


def require_one_substance(settings: Settings, *, is_one: bool) -> None:
    if not is_one and (settings.Tc is not None or settings.Pc is not None):
        raise InvalidArgument("one critical point was given for several substances.", "Fit them one at a time.")


def method_for(method: AnyMethod, phase: Phase, critical_K: float | None, critical_Pa: float | None) -> AnyMethod:
    """The method with a substance's critical point, if it needs one and was given none."""
    if not (isinstance(method, LinearMethod) and method.needs_critical_point):
        return method
    if phase == "solid":
        raise CannotFit(
            f"{method.model} ends at the critical point, which a solid's curve does not reach.",
            "Fit dippr101 or antoine to a solid.",
        )
    return method.with_defaults(critical_K, critical_Pa)


def critical_point_text(equation: Wagner, settings: Settings) -> str:
    """For a set's source, so that it travels with every answer."""
    T_from, P_from = ("the substance's" if given is None else "given" for given in (settings.Tc, settings.Pc))
    Tc, Pc = f"{equation.Tc:.7g} K", f"{equation.Pc:.8g} Pa"
    if T_from == P_from:
        return f"critical point {Tc}, {Pc} ({T_from})"
    return f"critical point {Tc} ({T_from}), {Pc} ({P_from})"


def check_carried(fitted: ParameterSet, last_point_K: float) -> list[Finding]:
    """The part of a Wagner fit's range that has no points."""
    equation = fitted.equation
    if not isinstance(equation, Wagner) or last_point_K >= equation.Tc * (1 - _NEAR_CRITICAL):
        return []
    message = (
        f"the points end at {last_point_K:.7g} K, and the curve is carried on to the critical point, "
        f"{equation.Tc:.7g} K and {equation.Pc:.8g} Pa. Any error in that point adds to the interval there."
    )
    numbers = {"Tc_K": equation.Tc, "Pc_Pa": equation.Pc}
    return [Finding("carried_to_critical_point", "note", message, numbers, Tmin_K=last_point_K, Tmax_K=equation.Tc)]
