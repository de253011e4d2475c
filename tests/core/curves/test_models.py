"""Curves whose sets are of other models than Antoine's."""

import pickle

import numpy as np
import pytest

from antoine_db import Curve, OutOfRangeError
from antoine_db.core.records.sets import ParameterSet
from tests.equations import ICE, TOLUENE_ANTOINE, TOLUENE_DIPPR, TOLUENE_WAGNER, WATER


def a_set(number, equation, low, high, **fields):
    return ParameterSet(id=number, substance="it", equation=equation, Tmin_K=low, Tmax_K=high, **fields)


@pytest.fixture
def water():
    return Curve("water", [a_set(1, WATER, 273.16, 647.096), a_set(2, ICE, 110.0, 273.16, phase="solid")])


@pytest.fixture
def toluene():
    """Three models, with a gap from 250 to 290 K."""
    sets = [a_set(1, TOLUENE_DIPPR, 180.0, 250.0), a_set(2, TOLUENE_ANTOINE, 290.0, 390.0)]
    return Curve("toluene", [*sets, a_set(3, TOLUENE_WAGNER, 390.0, 591.8)])


def test_each_model_answers_in_its_segment(water):
    # The check values of Murphy and Koop's equation, and of Wagner and Pruss's.
    expected = [259.892, 101417.994, 22.064e6]
    assert water.pressure([263.15, 373.15, 647.096]) == pytest.approx(expected, abs=5e-4)
    assert [water.pressure(T) for T in (263.15, 373.15, 647.096)] == pytest.approx(expected, abs=5e-4)
    assert water.temperature(expected) == pytest.approx([263.15, 373.15, 647.096], abs=1e-4)
    assert pickle.loads(pickle.dumps(water)).temperature(101325.0) == pytest.approx(373.1243, abs=1e-4)


def test_a_large_array_agrees_with_single_values(toluene):
    T = np.random.default_rng(1).uniform(170, 600, (2, 40_000))
    T[0, 0] = np.nan
    P = toluene.pressure(T, out_of_range="nan")
    covered = ((T >= 180) & (T <= 250)) | ((T >= 290) & (T <= 591.8))
    assert np.array_equal(~np.isnan(P), covered)
    assert P[1, :200] == pytest.approx([toluene.pressure(value, "nan") for value in T[1, :200].tolist()], nan_ok=True)
    away_from_the_join = covered & (abs(T - 390) > 0.1)
    assert abs(toluene.temperature(P, out_of_range="nan") - T)[away_from_the_join].max() < 1e-8


def test_nothing_answers_above_wagners_critical_point(toluene):
    with pytest.raises(OutOfRangeError, match=r"above the critical temperature of the nearest set, 591\.8 K"):
        toluene.pressure(600.0, out_of_range="extrapolate")
    with pytest.raises(OutOfRangeError, match="beyond what that equation reaches"):
        toluene.temperature(5e6, out_of_range="extrapolate")
    assert toluene.pressure(260.0, "extrapolate") == pytest.approx(TOLUENE_DIPPR.pressure(260.0))


def test_slope_and_heat_of_vaporization(water):
    # IAPWS gives 44.436693 Pa/K at the triple point and 3616 Pa/K at the normal boiling point.
    assert water.slope([273.16, 373.1243]) == pytest.approx([44.436693, 3616], rel=2e-4)
    # Ice has a heat of sublimation of 51.06 kJ/mol, and its vapor is nearly ideal.
    assert water.heat_of_vaporization(270.0) == pytest.approx(51060, rel=2e-3)
    assert np.isnan(water.slope(700.0, out_of_range="nan"))
    with pytest.raises(OutOfRangeError, match="covers 700 K"):
        water.heat_of_vaporization([300, 700])


def test_slope_of_an_antoine_curve():
    curve = Curve("toluene", [a_set(1, TOLUENE_ANTOINE, 290.0, 390.0)])
    central_difference = (curve.pressure(350.001) - curve.pressure(349.999)) / 0.002
    assert curve.slope([350.0]) == pytest.approx([central_difference], rel=1e-7)
