import math
import pickle

import numpy as np
import pytest
from chemicals import dippr, vapor_pressure

from antoine_db import AntoineDBError, OutOfRangeError
from antoine_db.core.checks.physical import check_possible
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.model_names import MODELS
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.wagner import Wagner, Wagner36
from tests.equations import ANILINE, ICE, PUBLISHED, TOLUENE_DIPPR, TOLUENE_WAGNER, TOLUENE_WAGNER36, WATER

each_model = pytest.mark.parametrize(("equation", "low", "high"), PUBLISHED.values(), ids=PUBLISHED)


def test_every_model_is_tried():
    assert {equation.model for equation, _, _ in PUBLISHED.values()} == set(MODELS)


@pytest.mark.parametrize(
    ("equation", "T", "P"),
    [
        (TOLUENE_WAGNER, 400.0, vapor_pressure.Wagner(400, 591.8, 4106000, -7.316, 1.59425, -1.93165, -3.7222)),
        (
            TOLUENE_WAGNER36,
            400.0,
            vapor_pressure.Wagner_original(400, 591.72, 4106450, -7.28607, 1.38091, -2.83433, -2.79168),
        ),
        (TOLUENE_DIPPR, 400.0, dippr.EQ101(400, 76.945, -6729.8, -8.179, 5.3017e-6, 2)),
        (
            ANILINE,
            650.0,
            vapor_pressure.TRC_Antoine_extended(650, 699, 197, 9.4087, 1692.77, -72.71, 4.906, 452.8, -239100),
        ),
        (WATER, 373.15, 101417.994),
        (ICE, 263.15, 259.892),
    ],
)
def test_check_values(equation, T, P):
    assert equation.pressure(T) == pytest.approx(P, abs=5e-4)
    assert equation.pressure([T])[0] == pytest.approx(P, abs=5e-4)


@each_model
def test_the_slope_is_the_derivative(equation, low, high):
    T, step = np.linspace(low + 0.01, high - 0.01, 41), 1e-4
    central_difference = (equation.pressure(T + step) - equation.pressure(T - step)) / (2 * step)
    assert equation.slope(T) == pytest.approx(central_difference, rel=1e-6)
    assert equation.slope(float(T[7])) == pytest.approx(central_difference[7], rel=1e-6)


@each_model
def test_the_inverse_gives_back_the_temperature(equation, low, high):
    T = np.linspace(low, high, 300).reshape(3, 100)
    P = equation.pressure(T)
    assert equation.temperature(P) == pytest.approx(T, abs=1e-8)
    assert [equation.temperature(value) for value in P.ravel().tolist()] == pytest.approx(T.ravel(), abs=1e-8)
    assert equation.temperature(np.full(3, P[1, 5])) == pytest.approx(T[1, 5], abs=1e-8)
    assert equation.temperature([]).shape == (0,)


@each_model
def test_the_inverse_holds_over_the_whole_domain(equation, low, high):
    coldest, hottest = equation.domain
    assert coldest <= low < high <= hottest
    ln_P = np.linspace(equation.ln_pressure(coldest), equation.ln_pressure(min(hottest, 1e4)), 200)
    assert equation.ln_pressure(equation.temperature_at(ln_P)) == pytest.approx(ln_P, abs=1e-7)


@each_model
def test_constants_and_pickles_give_back_the_equation(equation, low, high):
    assert make_equation(equation.model, equation.constants, equation.convention) == equation
    assert pickle.loads(pickle.dumps(equation)).pressure(low) == equation.pressure(low)
    assert check_possible(equation, low, high) is None


@each_model
def test_the_formula_is_the_equation(equation, low, high):
    T = (low + 3 * high) / 4
    definition, _, variable = equation.formula(low).replace("^", "**").partition(", ")
    left, right = definition.split(" = ")
    names = {"T": T, "K": 1, "degR": 5 / 9, "Pa": 1, "bar": 1e5, "psia": 6894.757293168, "mmHg": 133.322387415}
    names |= {"ln": math.log, "log10": math.log10, "P": equation.pressure(T)}
    exec(variable.replace(" K)", ")"), names)
    assert eval(left.replace(" Pa)", ")"), names) == pytest.approx(eval(right, names), abs=1e-6)


@each_model
def test_an_absurd_temperature_is_refused(equation, low, high):
    for given in (1e-300, [1e-300]):
        with pytest.raises(OutOfRangeError):
            equation.pressure(given)


@each_model
def test_a_float_and_an_array_agree_at_any_temperature(equation, low, high):
    T = [-1.0, 0.0, 1e-3, 1e6, 1e300, math.nan]
    one_by_one = [equation.ln_pressure(value) for value in T]
    assert equation.ln_pressure(np.array(T)) == pytest.approx(one_by_one, nan_ok=True)


def test_wagner_ends_at_its_critical_point():
    assert TOLUENE_WAGNER.pressure(591.8) == pytest.approx(4106000, rel=1e-14)
    assert TOLUENE_WAGNER.temperature(4106000) == pytest.approx(591.8, abs=1e-9)
    with pytest.raises(OutOfRangeError, match=r"above the critical temperature .* 591\.8 K"):
        TOLUENE_WAGNER.pressure(591.9)
    with pytest.raises(OutOfRangeError, match="never reaches"):
        TOLUENE_WAGNER.temperature([1e5, 4.2e6])


def test_plxant_includes_antoine_and_dippr():
    antoine = Antoine(6.95464, 1344.8, 219.482, "log10,mmHg,degC")
    assert Plxant(6.95464, -1344.8, 219.482, convention="log10,mmHg,degC").pressure(350.0) == pytest.approx(
        antoine.pressure(350.0), rel=1e-12
    )
    assert Plxant(76.945, -6729.8, 0, 0, -8.179, 5.3017e-6, 2).pressure(400.0) == pytest.approx(157091.461, abs=5e-4)


def test_a_linear_term_in_celsius():
    equation = Plxant(10.0, -3000.0, 220.0, 0.002, convention="ln,bar,degC")
    assert equation.pressure(373.15) == pytest.approx(1e5 * math.exp(10 - 3000 / 320 + 0.2), rel=1e-12)


def test_a_polynomial_goes_on_as_a_straight_line_in_reciprocal_temperature():
    equation = Polynomial((-0.5, 2.0, 11.0), 300, 400)
    # At 300 K, x = -1: ln P = 8.5, and d ln P/dT = (1 + 2)/50.
    assert equation.ln_pressure(250.0) == pytest.approx(8.5 + 0.06 * 300**2 * (1 / 300 - 1 / 250))
    assert equation.ln_pressure(np.array([250.0, 350.0])) == pytest.approx([4.9, 11.0])


@pytest.mark.parametrize(
    ("equation", "low", "high", "code"),
    [
        (TOLUENE_WAGNER, 200, 592, "range_past_tc"),
        (Wagner(TOLUENE_WAGNER.coefficients, 591.8, 41.06), 200, 591.8, "impossible_value"),
        (ANILINE, 500, 700, "range_past_tc"),
        (Wagner((7.316, 1.59425, -1.93165, -3.7222), 591.8, 4106000), 200, 591.8, "pressure_falls"),
        (Wagner36((-7.28607, 1.38091, -2.83433, 27.9168), 591.72, 4106450), 180, 591, "pressure_falls"),
        (Dippr101(76.945, 6729.8, -8.179), 200, 500, "pressure_falls"),
        (Dippr101(76.945, -6729.8, -8.179, -5.3017e-6, 2), 200, 591, "pressure_falls"),
        (ICE, 110, 1500, "pressure_falls"),
        (Plxant(20, -3000, -250), 200, 400, "pole_in_range"),
        (AntoineExtended(9.4087, 1692.77, -72.71, 699, 197, 4.906, 452.8, -2391000), 480, 690, "pressure_falls"),
        (Polynomial((-2.0, 2.0, 11.0), 300, 400), 300, 400, "pressure_falls"),
        (Polynomial((2.0, 11.0), 300, 400), 300, 410, "range_past_polynomial"),
        (Dippr101(76.945, -672980, -8.179), 200, 500, "impossible_value"),
        (TOLUENE_DIPPR, -5, 500, "impossible_value"),
    ],
)
def test_impossible_constants(equation, low, high, code):
    assert check_possible(equation, low, high).code == code


@pytest.mark.parametrize(
    ("model", "constants", "convention", "words"),
    [
        ("wagner", {"a": -7, "b": 1, "c": -2, "Tc": 500, "Pc": 4e6}, None, "needs the constant d"),
        ("wagner", {**TOLUENE_WAGNER.constants, "e": 1}, None, "no constant e"),
        ("wagner", {**TOLUENE_WAGNER.constants, "Pc": 0}, None, "Pc must be above zero"),
        ("wagner", TOLUENE_WAGNER.constants, "log10,bar,K", "written in ln"),
        ("polynomial", {"c0": 11, "Tmin": 300, "Tmax": 400}, "ln,bar,K", "not in ln,bar,K"),
        ("wagner36", WATER.constants, None, "use the model wagner"),
        ("dippr101", TOLUENE_DIPPR.constants, "ln,Pa,degC", "cannot be in degC"),
        ("dippr101", TOLUENE_DIPPR.constants, "ln,Pa,K,+B", "for Antoine constants"),
        ("dippr101", {**TOLUENE_DIPPR.constants, "C5": 600}, None, "exponent"),
        ("antoine-extended", ANILINE.constants, "ln,Pa,K", "written in log10"),
        ("antoine", {"A": 1, "B": 2, "C": 3}, None, "need their convention"),
        ("polynomial", {"c1": 2, "c0": 11, "Tmin": 400, "Tmax": 300}, None, "rising order"),
        ("riedel", {}, None, "unknown model"),
    ],
)
def test_constants_that_make_no_equation(model, constants, convention, words):
    with pytest.raises(AntoineDBError, match=words):
        make_equation(model, constants, convention)
