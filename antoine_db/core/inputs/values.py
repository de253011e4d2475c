"""Turn what a caller passes into kelvin or pascal. NumPy is loaded only when an array is."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, TypeAlias

from antoine_db.core.errors import InvalidArgument

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from antoine_db.core.equations.units import Kind

Array: TypeAlias = "NDArray[np.float64]"

_QUANTITIES: dict[str, Kind] = {"K": "temperature", "Pa": "pressure"}


def as_array(values: Any, unit: str) -> Array:
    """`values` as floats in `unit` (K or Pa). A Pint quantity is converted, never stripped."""
    import numpy as np

    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    try:
        array = np.asarray(_magnitudes(values, unit))
        if array.dtype.kind not in "fiuO":
            raise TypeError("they are not real numbers")
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise InvalidArgument(
            f"cannot read {values!r:.60} as {_QUANTITIES[unit]}s: {error}.",
            f"Give numbers in {unit}, or a Pint quantity.",
        ) from None


def as_float_or_array(values: Any, unit: str) -> float | Array:
    """Like `as_array`, but one number stays a float, and text with its unit is read: "100C"."""
    # An int of a thousand bits or more may not fit a float, and is refused below.
    if isinstance(values, float) or (type(values) is int and values.bit_length() < 1000):
        return float(values)
    try:
        array = as_array(values, unit)
    except InvalidArgument:
        array = None
    if array is None:
        # Text is looked for only now, so that numbers pay nothing. The table of units imports this module.
        from antoine_db.core.inputs.typed_values import with_text_read

        array = as_array(with_text_read(values, _QUANTITIES[unit]), unit)
    return float(array) if array.ndim == 0 else array


def require_physical(values: float | Array, unit: str) -> None:
    """Refuse a temperature or pressure that is NaN, infinite, zero or negative."""
    if isinstance(values, float):
        if 0 < values < math.inf:
            return
        bad, where = values, ""
    else:
        if values.size == 0 or (values.min() > 0 and values.max() < math.inf):
            return
        physical = (values > 0) & (values < math.inf)
        index = int(physical.argmin())
        bad, where = float(values.flat[index]), f" (at index {index})"
    raise InvalidArgument(
        f"a {_QUANTITIES[unit]} must be finite and above 0 {unit}, not {bad:g} {unit}{where}.",
        "Temperatures are in kelvin and pressures in pascal, absolute.",
    )


def _magnitudes(values: Any, unit: str) -> Any:
    """The bare numbers in `unit`, from whatever carries a unit or a mask with them."""
    if isinstance(values, list | tuple) or getattr(values, "dtype", None) == "object":
        return [value if type(value) is float else _magnitudes(value, unit) for value in values]
    if str(getattr(values, "dtype", "")).startswith("pint["):  # A pint-pandas column.
        values = getattr(values, "array", values).quantity
    if hasattr(type(values), "m_as"):  # A Pint quantity.
        return values.m_as(unit)
    if hasattr(type(values), "to_value"):  # Astropy and unyt arrays would otherwise lose their unit.
        return values.to_value(unit)
    if hasattr(type(values), "filled"):  # A masked array.
        return values.astype(float).filled(math.nan)
    return values
