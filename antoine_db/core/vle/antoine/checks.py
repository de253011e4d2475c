"""Reasons to doubt Antoine constants that were fitted to mixture data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import require_antoine
from antoine_db.core.findings import Finding
from antoine_db.core.vle.antoine.regression import Optimum
from antoine_db.core.vle.antoine.shape import implausibility
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.result import VleComponent
from antoine_db.core.wording import counted


def check_constants(fitted: VleComponent, P: float, coldest_K: float) -> Finding | None:
    """Whether a fitted curve is impossible from `coldest_K` upward, or unlike an ordinary liquid's."""
    equation = require_antoine(fitted.equation, "a check of fitted constants")
    reason = impossibility(equation, coldest_K, None) or implausibility(equation, P)
    if reason is None:
        return None
    if fitted.start is not None and implausibility(fitted.start, P):
        cause = "So is its start: check the convention."
    else:
        cause = "Unless a unit is wrong, it is making up for a mixture that does not follow Raoult's law."
    message = f"the curve for {fitted.name} is unlike an ordinary liquid's: {reason}. {cause}"
    return Finding("implausible", "suspect", message, substance=fitted.name)


def check_optimum(
    components: Sequence[VleComponent], points: VlePoints, optimum: Optimum, free: int
) -> Iterator[Finding]:
    """What the data leave unsettled or untested."""
    none_held = not any(component.held for component in components)
    has_temperatures = points.has_T.any()
    if optimum.determined < free:
        message = f"the data fix only {counted(optimum.determined, 'combination')} of the {free} free constants"
        if none_held and not has_temperatures:
            is_anchored = any(component.anchored for component in components)
            also_unfixed = "the slopes" if is_anchored else "all temperatures"
            message += (
                f" (x–y data can fix 3 at most). The rest, and {also_unfixed} with them, come from the start. "
                "Add temperatures, or hold one component."
            )
        else:
            message += ". The rest come from the start, so do not use the curves beyond the data's temperatures."
        yield Finding("underdetermined", "suspect", message, {"determined": optimum.determined, "free": free})
    if none_held and has_temperatures:
        message = (
            "with neither component held, a departure from Raoult's law passes into the constants unseen. Hold one "
            "at a known curve to test it."
        )
        yield Finding("ideality_untested", "note", message)
    if optimum.redundancy < 1:
        yield Finding("no_redundancy", "suspect", "there are too few points for errors to show. Add points.")
    if not optimum.converged:
        yield Finding("not_converged", "suspect", "the search stopped before it settled. Try another start.")
