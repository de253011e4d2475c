import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError, AntoineDBWarning, OutOfRangeError
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.vle.equilibrium import bubble_point, dew_point
from tests.core.vle import made
from tests.core.vle.made import ATM, BENZENE, TOLUENE


def toluene_times(factor):
    A, B, C = TOLUENE.canonical
    return Antoine(A + math.log(factor), B, C, "ln,Pa,K")


def toluene_set(low, high, factor=1.0, **fields):
    return ParameterSet(substance="toluene", equation=toluene_times(factor), Tmin_K=low, Tmax_K=high, **fields)


def toluene_curve(*sets):
    """The sets are numbered from 1."""
    return Curve("toluene", [replace(unnumbered, id=number) for number, unnumbered in enumerate(sets, 1)])


def x_boiling_at(T, factor=1.0):
    return made.x_boiling_at(T, BENZENE, toluene_times(factor))


@st.composite
def liquids(draw):
    boiling, entropy = draw(st.floats(150, 550)), draw(st.floats(8, 17))
    distance = boiling - draw(st.floats(-20, 60))
    B = entropy * distance**2 / boiling
    return Antoine(math.log(ATM) + B / distance, B, distance - boiling, "ln,Pa,K")


@given(liquids(), liquids(), st.floats(0, 1), st.floats(1e2, 1e6))
def test_bubble_and_dew_points_match_brentq(first, second, z, P):
    low, high = sorted((first.temperature(P), second.temperature(P)))
    low, high = low - 1e-3, high + 1e-3

    def bubble(T):
        return z * first.pressure(T) + (1 - z) * second.pressure(T) - P

    def dew(T):
        return z * P / first.pressure(T) + (1 - z) * P / second.pressure(T) - 1

    liquid, vapor = bubble_point(first, second, z, P), dew_point(first, second, z, P)
    assert pytest.approx(brentq(bubble, low, high), abs=1e-7) == liquid.T_K
    assert pytest.approx(brentq(dew, low, high), abs=1e-7) == vapor.T_K
    assert liquid.y == pytest.approx(z * first.pressure(float(liquid.T_K)) / P, abs=1e-9)
    assert vapor.x == pytest.approx(z * P / first.pressure(float(vapor.T_K)), abs=1e-9)


def test_the_pure_ends_are_the_boiling_points():
    found = bubble_point(BENZENE, TOLUENE, [0, 1], ATM)
    assert pytest.approx([273.15 + 110.63, 273.15 + 80.10], abs=0.01) == found.T_K
    assert found.y.tolist() == [0, 1]


def test_the_result_has_the_shape_of_the_input():
    assert isinstance(dew_point(BENZENE, TOLUENE, 0.5, ATM).T_K, float)
    assert bubble_point(BENZENE, TOLUENE, np.full((2, 3), 0.5), ATM).y.shape == (2, 3)
    assert bubble_point(BENZENE, TOLUENE, [], ATM).T_K.shape == (0,)


def test_a_substance_with_itself_does_not_separate():
    assert bubble_point(BENZENE, BENZENE, [0.2, 0.7], ATM).y == pytest.approx([0.2, 0.7])


def test_a_pint_pressure_is_converted():
    pint = pytest.importorskip("pint")
    found = bubble_point(BENZENE, TOLUENE, x_boiling_at(365.0), pint.Quantity(1, "atm"))
    assert pytest.approx(365.0) == found.T_K


@pytest.mark.parametrize("x", [-0.1, 50, math.nan, "half", None, [0.5, 1.01]])
def test_what_is_no_mole_fraction_is_refused(x):
    with pytest.raises(AntoineDBError, match="percentages"):
        bubble_point(BENZENE, TOLUENE, x, ATM)


@pytest.mark.parametrize(("P", "words"), [(0.0, "above 0"), ([ATM, ATM], "one value"), (1e12, "no bubble point")])
def test_an_impossible_pressure_is_refused(P, words):
    with pytest.raises(AntoineDBError, match=words):
        bubble_point(BENZENE, TOLUENE, 0.5, P)


def test_nothing_is_evaluated_below_a_pole():
    hydrogen = Antoine(3.54314, 99.395, 7.726, "log10,bar,K")
    with pytest.raises(OutOfRangeError, match="below a pole"):
        bubble_point(hydrogen, TOLUENE, 0.5, ATM)
    assert pytest.approx(20.4, abs=0.1) == bubble_point(hydrogen, TOLUENE, 1, ATM).T_K


def test_a_gap_is_refused_or_marked():
    curve, x = toluene_curve(toluene_set(300, 360), toluene_set(370, 400)), x_boiling_at(np.array([355.0, 364, 375]))
    with pytest.raises(OutOfRangeError, match="no set for toluene covers 364 K"):
        bubble_point(BENZENE, curve, x, ATM)
    found = bubble_point(BENZENE, curve, x, ATM, extrapolate=True)
    assert pytest.approx([355, 364, 375]) == found.T_K
    assert found.in_range.tolist() == [True, False, True]
    assert "at 364 K, toluene is extrapolated from set 1" in found.warnings[0]
    [finding] = found.findings
    assert (finding.code, finding.substance, finding.set_id) == ("extrapolated", "toluene", 1)
    assert (finding.Tmin_K, finding.Tmax_K) == pytest.approx((364, 364))


def test_an_absent_component_needs_no_range():
    assert bubble_point(BENZENE, toluene_curve(toluene_set(370, 400)), [0, 1], ATM).in_range.all()


def test_the_end_of_a_range_is_in_it():
    curve, x = toluene_curve(toluene_set(360, 370)), x_boiling_at(np.array([360.0, 370]))
    assert bubble_point(BENZENE, curve, x, ATM).in_range.all()


def test_an_upward_jump_gives_the_temperature_of_the_join():
    curve, x = toluene_curve(toluene_set(300, 365), toluene_set(365, 400, factor=1.1)), x_boiling_at(365.0, 1.05)
    liquid = bubble_point(BENZENE, curve, x, ATM)
    assert pytest.approx(365) == liquid.T_K
    assert liquid.y == pytest.approx(x * BENZENE.pressure(365.0) / ATM)
    assert "jumps at 365 K" in liquid.warnings[0]
    assert [finding.code for finding in liquid.findings] == ["in_jump"]
    assert dew_point(BENZENE, curve, liquid.y, ATM).x == pytest.approx(x)


@pytest.mark.parametrize(("priority", "factor"), [(99, 1.0), (1, 0.9)])
def test_of_two_roots_at_a_downward_jump_the_higher_ranked_set_gives_one(priority, factor):
    curve = toluene_curve(toluene_set(300, 365, priority=priority), toluene_set(365, 400, factor=0.9))
    found = bubble_point(BENZENE, curve, x_boiling_at(365.0, 0.95), ATM)
    assert x_boiling_at(float(found.T_K), factor) == pytest.approx(found.x)


def test_a_set_without_a_range_warns():
    with pytest.warns(AntoineDBWarning, match="no full stated range"):
        assert not bubble_point(BENZENE, toluene_curve(toluene_set(None, None)), 0.5, ATM).in_range


def test_a_set_for_the_solid_is_never_used():
    solid = toluene_set(300, 370, factor=0.5, phase="solid")
    with pytest.raises(OutOfRangeError, match="no set for toluene"):
        bubble_point(BENZENE, toluene_curve(solid, toluene_set(370, 400)), 0.9, ATM)
    with pytest.raises(AntoineDBError, match="no active set for the liquid"):
        bubble_point(BENZENE, toluene_curve(solid), 0.9, ATM)
