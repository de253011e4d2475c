"""The points of one dataset, as a fit takes them."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.groups import Indices, Mask
from antoine_db.core.inputs.values import Array, as_array, require_physical


class Points(NamedTuple):
    """Temperatures in K and pressures in Pa, with their standard uncertainties if the fit is weighted."""

    T: Array
    P: Array
    u_T: Array | None = None
    u_P: Array | None = None

    def take(self, which: Indices | Mask) -> Points:
        u_T, u_P = (None if u is None else u[which] for u in (self.u_T, self.u_P))
        return Points(self.T[which], self.P[which], u_T, u_P)


def shaped_points(T: Any, P: Any, u_T: Any = None, u_P: Any = None) -> Points:
    """The arguments as equally long arrays. Their values are not yet checked."""
    T, P = as_array(T, "K"), as_array(P, "Pa")
    if T.ndim != 1 or T.shape != P.shape:
        raise AntoineDBError(
            f"T has shape {T.shape} and P has shape {P.shape}.", "Give two flat lists of the same length."
        )
    if u_T is None and u_P is None:
        return Points(T, P)
    return Points(T, P, _uncertainties(u_T, "K", len(T)), _uncertainties(u_P, "Pa", len(T)))


def checked_points(T: Any, P: Any, u_T: Any = None, u_P: Any = None) -> Points:
    """Like `shaped_points`, and refuses by name any value that no fit can use."""
    points = shaped_points(T, P, u_T, u_P)
    require_physical(points.T, "K")
    require_physical(points.P, "Pa")
    if points.u_T is not None and points.u_P is not None:
        bad = unusable_uncertainties(points.u_T, points.u_P)
        if bad.any():
            raise AntoineDBError(
                f"{bad.sum()} of the {len(bad)} points have no usable uncertainty, the first at "
                f"{points.T[bad][0]:g} K.",
                "A weighted fit needs an uncertainty above zero, in P or T, for every point.",
            )
    return points


def unusable_uncertainties(u_T: Array, u_P: Array) -> Mask:
    return ~((u_T >= 0) & (u_P >= 0) & (u_T + u_P > 0) & np.isfinite(u_T + u_P))


def _uncertainties(values: Any, unit: str, count: int) -> Array:
    if values is None:
        return np.zeros(count)
    if hasattr(type(values), "m_as"):
        # An uncertainty of 0.1 degC is a difference, not 273.25 K.
        values = values - type(values)(0.0, values.units)
    array = as_array(values, unit)
    if array.shape not in ((), (count,)):
        raise AntoineDBError(
            f"there are {count} points but {array.size} uncertainties in {unit}.", "Give one, or one for each point."
        )
    return np.broadcast_to(np.where(np.isnan(array), 0.0, array), count)
