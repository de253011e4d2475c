"""The points of one dataset, as a fit takes them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Groups, Indices, Mask
from antoine_db.core.inputs.values import Array, as_array, require_physical
from antoine_db.core.wording import plural


class Points(NamedTuple):
    """Temperatures in K and pressures in Pa. A weighted fit has both standard uncertainties, and any other neither."""

    T: Array
    P: Array
    u_T: Array | None = None
    u_P: Array | None = None

    @property
    def is_weighted(self) -> bool:
        return self.u_P is not None

    def unweighted(self) -> Points:
        return Points(self.T, self.P)

    def uncertainty_in_ln_P(self, ln_slope: Array) -> Array:
        """By the effective variance method: an error in T counts as one in ln P, through d ln P/dT."""
        assert self.u_T is not None
        assert self.u_P is not None
        return np.hypot(self.u_P / self.P, ln_slope * self.u_T)

    def take(self, which: Indices | Mask | slice) -> Points:
        if self.u_T is None or self.u_P is None:
            return Points(self.T[which], self.P[which])
        return Points(self.T[which], self.P[which], self.u_T[which], self.u_P[which])

    def sorted_by_temperature(self) -> Points:
        return self.take(self.T.argsort(kind="stable"))


def shaped_points(T: Any, P: Any, u_T: Any = None, u_P: Any = None) -> Points:
    """The arguments as equally long arrays. Their values are not yet checked."""
    T, P = as_array(T, "K"), as_array(P, "Pa")
    if T.ndim != 1 or T.shape != P.shape:
        raise InvalidArgument(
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
        unusable = _has_no_usable_uncertainty(points.u_T, points.u_P)
        if unusable.any():
            raise CannotFit(
                f"{unusable.sum()} of the {len(unusable)} points have no usable uncertainty, the first at "
                f"{points.T[unusable][0]:g} K.",
                "A weighted fit needs an uncertainty above zero, in P or T, for every point.",
            )
    return points


def end_to_end(datasets: Sequence[Points]) -> tuple[Groups, Points]:
    """Copies of the datasets in flat arrays. Either all of them are weighted or none is."""
    groups = Groups(np.array([len(points.T) for points in datasets], np.intp))
    columns = [np.concatenate(column) for column in zip(*datasets, strict=True) if column[0] is not None]
    return groups, Points(*columns)


def invalid_datasets(groups: Groups, points: Points, T_min: Array, T_max: Array) -> Mask:
    """Which datasets have a value that `checked_points` would refuse. `T_min` and `T_max` are per dataset."""
    all_positive = np.minimum(T_min, groups.min(points.P)) > 0
    all_finite = np.isfinite(T_max + groups.max(points.P))
    invalid: Mask = ~(all_positive & all_finite)
    if points.u_T is not None and points.u_P is not None:
        invalid |= groups.any(_has_no_usable_uncertainty(points.u_T, points.u_P))
    return invalid


def refusal(points: Points, flag: Flag) -> CannotFit:
    """The error for points that were given a flag instead of an equation."""
    count, distinct = len(points.T), len(np.unique(points.T))
    return CannotFit(
        f"cannot fit {count} {plural('point', count)} at {distinct} distinct {plural('temperature', distinct)}.",
        flag.message,
    )


def _has_no_usable_uncertainty(u_T: Array, u_P: Array) -> Mask:
    total = u_T + u_P
    return ~((u_T >= 0) & (u_P >= 0) & (total > 0) & np.isfinite(total))


def _uncertainties(values: Any, unit: str, count: int) -> Array:
    """One for each point, and zero where there is none."""
    if values is None:
        return np.zeros(count)
    is_pint_quantity = hasattr(type(values), "m_as")
    if is_pint_quantity:
        # An uncertainty of 0.1 degC is a difference, not 273.25 K.
        values = values - type(values)(0.0, values.units)
    array = as_array(values, unit)
    if array.shape not in ((), (count,)):
        raise InvalidArgument(
            f"there are {count} points but {array.size} uncertainties in {unit}.", "Give one, or one for each point."
        )
    return np.broadcast_to(np.where(np.isnan(array), 0.0, array), count)
