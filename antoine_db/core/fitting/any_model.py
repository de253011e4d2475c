"""`fit`, and the choice of a fitter by the name of the model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.model_names import FITTED_MODELS, parse_model
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.linear.method import LinearMethod
from antoine_db.core.fitting.linear.solve import fit_linear
from antoine_db.core.fitting.points import Points, checked_points
from antoine_db.core.fitting.result import FitResult

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

AnyMethod = Method | LinearMethod


@overload
def fit(
    T: ArrayLike,
    P: ArrayLike,
    criterion: str = ...,
    convention: str = ...,
    *,
    hold_c: float | None = ...,
    u_T: ArrayLike | None = ...,
    u_P: ArrayLike | None = ...,
) -> FitResult[Antoine]: ...
@overload
def fit(
    T: ArrayLike,
    P: ArrayLike,
    criterion: str = ...,
    convention: str = ...,
    *,
    hold_c: float | None = ...,
    u_T: ArrayLike | None = ...,
    u_P: ArrayLike | None = ...,
    model: str,
    Tc: float | None = ...,
    Pc: float | None = ...,
    c5: float | None = ...,
) -> FitResult[Equation]: ...
def fit(
    T: ArrayLike,
    P: ArrayLike,
    criterion: str = "LAC",
    convention: str = CANONICAL,
    *,
    hold_c: float | None = None,
    u_T: ArrayLike | None = None,
    u_P: ArrayLike | None = None,
    model: str = "antoine",
    Tc: float | None = None,
    Pc: float | None = None,
    c5: float | None = None,
) -> FitResult[Any]:
    """The constants that best fit pressures P in Pa at temperatures T in K. No guess is needed.

    `criterion` is LAC, LRC, AC, RC or BC, and is computed in `convention`, as the constants and `hold_c`
    are expressed. Standard uncertainties `u_T` in K or `u_P` in Pa make the fit a weighted one.

    `model` is antoine, wagner, wagner36 or dippr101. Wagner's two forms need the critical point, `Tc` in K and `Pc`
    in Pa. DIPPR's exponent is the best of 1, 2 and 6, unless `c5` gives it.

    >>> T = [339.35, 339.70, 344.50, 350.25, 352.50, 354.90, 357.50, 359.05, 360.55]  # Blanco et al. (1994)
    >>> P = [26440, 26660, 32170, 39570, 42840, 46610, 50750, 53550, 56220]
    >>> round(fit(T, P, convention="ln,kPa,K").equation.B, 2)
    1889.2
    """
    points = checked_points(T, P, u_T, u_P)
    return fit_model(points, parse_method(model, criterion, convention, hold_c=hold_c, Tc=Tc, Pc=Pc, c5=c5))


def fit_model(points: Points, method: AnyMethod) -> FitResult[Equation]:
    """Fit one checked dataset, or refuse with the reason."""
    return fit_points(points, method) if isinstance(method, Method) else fit_linear(points, method)


def parse_method(
    model: str = "antoine",
    criterion: str = "LAC",
    convention: str = CANONICAL,
    *,
    hold_c: float | None = None,
    Tc: float | None = None,
    Pc: float | None = None,
    c5: float | None = None,
) -> AnyMethod:
    """From a caller's arguments. One that does not go with the model is refused."""
    model = parse_model(model)
    if model not in FITTED_MODELS:
        raise InvalidArgument(f"{model} cannot be fitted.", f"Use one of {', '.join(FITTED_MODELS)}.")
    if hold_c is not None and model != "antoine":
        raise InvalidArgument(f"{model} has no Antoine C to hold.", "Leave out --hold-c.")
    if c5 is not None and model != "dippr101":
        raise InvalidArgument(f"{model} has no exponent C5.", "Leave out --c5, or add --model dippr101.")
    if (Tc is not None or Pc is not None) and model in ("antoine", "dippr101"):
        raise InvalidArgument(f"{model} takes no critical point.", "Leave out --tc and --pc, or use --model wagner.")
    if model == "antoine":
        return Method.parse(criterion, convention, hold_c)
    return LinearMethod.parse(model, criterion, convention, Tc=Tc, Pc=Pc, c5=c5)
