import math

import numpy as np
import pint
import pytest

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError, OutOfRangeError

WATER = Antoine(5.40221, 1838.675, -31.737, "log10,bar,K")


def test_floats_arrays_and_quantities():
    quantity = pint.get_application_registry().Quantity
    assert WATER.pressure(298.15) == pytest.approx(3166.749)
    assert WATER.pressure(np.full((2, 3), 298.15)) == pytest.approx(np.full((2, 3), 3166.749))
    assert WATER.pressure(quantity(77, "degF")) == pytest.approx(3166.749)
    assert WATER.temperature(quantity([3.166749], "kPa")) == pytest.approx([298.15])


def test_the_slope_is_the_derivative():
    assert WATER.slope(290) == pytest.approx((WATER.pressure(290.001) - WATER.pressure(289.999)) / 0.002)


def test_the_heat_of_vaporization_is_near_the_measured_one():
    assert WATER.to("ln,psia,degF").heat_of_vaporization(298.15) == pytest.approx(43_990, rel=0.005)


@pytest.mark.parametrize("method", [WATER.pressure, WATER.slope, WATER.heat_of_vaporization])
@pytest.mark.parametrize("T", [31.737, 25.0, [300.0, 25.0]])
def test_nothing_is_evaluated_at_or_below_the_pole(method, T):
    with pytest.raises(OutOfRangeError, match="pole"):
        method(T)


def test_values_beyond_the_equation():
    with pytest.raises(OutOfRangeError, match="no pressure that a float can hold at 32 K"):
        WATER.pressure([300, 32])
    with pytest.raises(OutOfRangeError, match=r"never reaches 1e\+11 Pa"):
        WATER.temperature([1e3, 1e11])


@pytest.mark.parametrize(
    "bad", [math.nan, -1.0, 0, [300, math.inf], None, "300", True, 1j, 10**400, [[1], [1, 2]], np.ma.masked_all(2)]
)
@pytest.mark.parametrize("method", [WATER.pressure, WATER.temperature])
def test_bad_values(method, bad):
    with pytest.raises(AntoineDBError):
        method(bad)


@pytest.mark.parametrize("bad", [math.nan, math.inf, None, "many"])
def test_bad_constants(bad):
    with pytest.raises(AntoineDBError, match="B must be a finite number"):
        Antoine(1, bad, 1, "ln,Pa,K")


@pytest.mark.parametrize(
    ("equation", "Tmin", "Tmax", "words"),
    [
        (WATER, 303, 273, "reversed"),
        (WATER, 20, 100, "pole"),
        (WATER, None, 30, "pole"),
        (WATER, -5, 100, "reaches -5 K"),
        (Antoine(14, 2800, -50, "ln,kPa,K,+B"), None, None, "does not rise"),
    ],
)
def test_constants_that_cannot_be_right(equation, Tmin, Tmax, words):
    assert words in impossibility(equation, Tmin, Tmax)


def test_constants_that_can():
    assert impossibility(WATER, 273, 303) is None
    assert impossibility(Antoine(14, -2800, -50, "ln,kPa,K,+B"), None, None) is None
