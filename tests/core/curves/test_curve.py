import math
import pickle
import warnings

import numpy as np
import pandas as pd
import pint
import pytest

from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError, AntoineDBWarning, OutOfRangeError
from antoine_db.core.records.sets import ParameterSet
from tests.core.made import made_set, true_pressure, webbook_water

WATER = Curve("water", webbook_water())
# Worked by hand from the WebBook's constants: T in K, P in Pa, and the set that answers.
KNOWN = [(260, 199.3906, 7), (298.15, 3166.749, 2), (303.5, 4360.977, 6), (340, 27167.38, 4), (450, 1010644.6, 1)]


@pytest.mark.parametrize(("T", "P", "set_id"), KNOWN)
def test_water_both_ways(T, P, set_id):
    assert WATER.pressure(T) == pytest.approx(P, rel=3e-7)
    assert WATER.pressure([T])[0] == pytest.approx(P, rel=3e-7)
    assert WATER.locate(float(T), "K", False)[0].set.id == set_id
    assert WATER.temperature(P) == pytest.approx(T, abs=1e-5)


def test_the_gap_is_refused_naming_both_sides():
    with pytest.raises(OutOfRangeError) as refusal:
        WATER.pressure(373.15)
    assert refusal.value.message == (
        "no set for water covers 373.15 K. Nearest: set 5 (344 to 373 K) and set 1 (379 to 573 K)."
    )
    assert refusal.value.hint == "Use out_of_range='extrapolate' to answer from set 5."


def test_the_caller_chooses_what_happens_out_of_range():
    T = np.array([300.0, 373.15, 378.0, 600.0])
    with pytest.raises(OutOfRangeError, match=r"373\.15 K"):
        WATER.pressure(T)
    assert np.isnan(WATER.pressure(T, "nan")).tolist() == [False, True, True, True]
    assert math.isnan(WATER.pressure(373.15, out_of_range="nan"))
    assert WATER.pressure(T, "extrapolate")[1:] == pytest.approx(
        [1e5 * 10 ** (5.08354 - 1663.125 / (373.15 - 45.622)), *(1e5 * 10 ** (3.55959 - 643.748 / (T[2:] - 198.043)))]
    )
    with pytest.raises(AntoineDBError, match="unknown out_of_range 'clip'"):
        WATER.pressure(300.0, "clip")


def test_a_refused_pressure_names_the_nearest_pressures():
    with pytest.raises(OutOfRangeError, match=r"covers 10 Pa\. Nearest: set 7 \(255\.9 to 373 K, 138\.\d+ to "):
        WATER.temperature(10.0)
    assert WATER.temperature(10.0, "extrapolate") == pytest.approx(1435.264 / (4.6543 + 4) + 64.848)


@pytest.mark.parametrize("T", [64.848, 50.0, 1e-3])
def test_nothing_is_extrapolated_to_the_pole(T):
    for given in (T, np.array([300, T])):
        with pytest.raises(OutOfRangeError, match="pole"):
            WATER.pressure(given, "extrapolate")


def test_a_pressure_that_the_equation_never_reaches():
    with pytest.raises(OutOfRangeError, match="beyond what"):
        WATER.temperature(1e5 * 10**3.56, "extrapolate")


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf, 0.0, -20.0])
@pytest.mark.parametrize("method", [WATER.pressure, WATER.temperature])
def test_impossible_values_never_give_a_number(method, bad):
    for given in (bad, np.array([300.0, bad])):
        for choice in ("raise", "extrapolate"):
            with pytest.raises(AntoineDBError, match="must be finite and above 0"):
                method(given, choice)
        assert np.isnan(np.ravel(method(given, "nan"))[-1])


@pytest.mark.parametrize("shape", [(0,), (3, 0), (1,), (2, 3, 4), (40_001,), (130, 131)])
def test_arrays_keep_their_shape(shape):
    curve = Curve("x", [made_set(1, 280, 330), made_set(2, 330, 400)])
    T = np.random.default_rng(0).uniform(280, 400, shape)
    for view in (T, T.T, T[::-2], T.astype(">f8")):
        before = view.copy()
        P = curve.pressure(view)
        assert (P.shape, P.dtype) == (view.shape, np.float64)
        np.testing.assert_allclose(P, true_pressure(view), rtol=1e-13)
        np.testing.assert_allclose(curve.temperature(P), view, rtol=1e-13)
        assert (view == before).all()


@pytest.mark.parametrize("T", [340, 340.0, np.float64(340), np.float32(340), np.int64(340), np.array(340.0)])
def test_one_number_gives_a_float(T):
    assert type(WATER.pressure(T)) is float
    assert WATER.pressure(T) == pytest.approx(27167.38)


@pytest.mark.parametrize("T", [[340], (340.0,), range(340, 341), pd.Series([340]), np.array([340], object)])
def test_any_sequence_gives_an_array(T):
    assert WATER.pressure(T) == pytest.approx(np.array([27167.38]))


def test_quantities_are_converted():
    quantity = pint.get_application_registry().Quantity
    assert WATER.pressure(quantity(25, "degC")) == pytest.approx(3166.749)
    assert WATER.pressure(quantity(np.array([[77.0]]), "degF")) == pytest.approx(np.array([[3166.749]]))
    assert WATER.pressure([quantity(25, "degC"), 340.0]) == pytest.approx([3166.749, 27167.38])
    assert WATER.temperature(quantity(10.106446, "bar")) == pytest.approx(450)
    with pytest.raises(AntoineDBError, match="as temperatures"):
        WATER.pressure(quantity(300, "Pa"))


def test_rounding_does_not_push_a_limit_out_of_range():
    curve = Curve("x", [made_set(1, 253.15, 300)])
    assert -20 + 273.15 < 253.15
    assert curve.pressure(-20 + 273.15) == pytest.approx(true_pressure(253.15))
    assert curve.temperature(true_pressure(np.array([253.15, 300])) * [1 - 1e-14, 1 + 1e-14]).tolist() == [253.15, 300]
    with pytest.raises(OutOfRangeError):
        curve.pressure(253.149999)


def test_limits_a_rounding_error_apart_still_join():
    curve = Curve("x", [made_set(1, 200, -20 + 273.15 - 1e-13), made_set(2, 253.15, 300, times=1.1)])
    assert curve.temperature(1.05 * true_pressure(253.15)) == 253.15


def test_hundreds_of_segments():
    curve = Curve("x", [made_set(n, 200 + n, 200.5 + n, times=1 + n / 1000) for n in range(300)])
    n = np.arange(300)
    P = true_pressure(200.25 + n) * (1 + n / 1000)
    assert curve.pressure(200.25 + n) == pytest.approx(P)
    assert curve.temperature(P) == pytest.approx(200.25 + n)
    assert np.isnan(curve.pressure([*(200.75 + n), math.nan], "nan")).all()


def test_a_pickled_curve_answers_alike():
    T = np.linspace(256, 373, 50)
    P = WATER.pressure(T)
    WATER.temperature(P)
    copy = pickle.loads(pickle.dumps(WATER))
    assert (copy.pressure(T) == P).all()
    assert (copy.temperature(P) == WATER.temperature(P)).all()
    assert copy.pressure(450.0) == pytest.approx(1010644.6)


def test_a_refusal_survives_the_way_back_from_a_worker():
    with pytest.raises(OutOfRangeError) as refusal:
        WATER.pressure(373.15)
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


def test_a_set_with_no_range_warns_once_and_only_where_it_answers():
    curve = Curve("x", [made_set(1, priority=99), made_set(2, 300, 350)])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        curve.pressure([300, 350])
        curve.temperature(true_pressure(320.0))
    for call, values in ((curve.pressure, 290.0), (curve.pressure, [290, 320, 360]), (curve.temperature, 10.0)):
        with pytest.warns(AntoineDBWarning, match="set 1 .range not stated.") as caught:
            call(values)
        assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("constants", "Tmin", "Tmax"),
    [((21, -2800, -50), 300, 350), ((21, 2800, -320), 300, 350), ((21, 2800, -50), 350, 300), ((900, 1, 0), 300, 350)],
)
def test_constants_that_cannot_be_right_never_answer(constants, Tmin, Tmax):
    wrong = ParameterSet(substance="x", equation=Antoine(*constants, "ln,Pa,K"), Tmin_K=Tmin, Tmax_K=Tmax)
    curve = Curve("x", [wrong])
    for method in (curve.pressure, curve.temperature):
        with pytest.raises(OutOfRangeError, match="x has no set that can answer"):
            method(330.0, "extrapolate")
        assert np.isnan(method([330.0], "nan")).all()
