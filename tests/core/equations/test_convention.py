import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import UNITS
from antoine_db.core.errors import AntoineDBError

conventions = st.tuples(
    st.sampled_from(["ln", "log10"]),
    st.sampled_from([name for name, unit in UNITS.items() if unit.kind == "pressure" and not unit.is_gauge]),
    st.sampled_from(["K", "degC", "degF", "degR"]),
    st.sampled_from(["", "+B", "-C", "+B,-C"]),
).map(lambda parts: ",".join(filter(None, parts)))
equations = st.builds(Antoine, st.floats(15, 35), st.floats(50, 2e4), st.floats(-150, 50), st.just("ln,Pa,K"))
temperatures = st.floats(200, 1500)


def as_printed(A, B, C, convention, T):
    """The pressure in Pa that someone gets who follows the convention with a calculator."""
    logarithm, pressure_unit, temperature_unit, *signs = convention.split(",")
    t = {"K": T, "degC": T - 273.15, "degR": T * 1.8, "degF": T * 1.8 - 459.67}[temperature_unit]
    y = A + (B if "+B" in signs else -B) / (t - C if "-C" in signs else t + C)
    return (10**y if logarithm == "log10" else math.exp(y)) * UNITS[pressure_unit].factor


def test_the_worked_example_for_water():
    converted = Antoine(3.55959, 643.748, -198.043, "log10,bar,K").to("ln,psia,degF")
    assert (round(converted.A, 6), round(converted.B, 4), round(converted.C, 4)) == (10.870668, 2668.1122, 103.1926)


@given(equations, conventions, conventions, temperatures)
def test_converting_never_changes_a_pressure(equation, first, second, T):
    converted = equation.to(first).to(second)
    expected = pytest.approx(math.exp(equation.A - equation.B / (T + equation.C)), rel=1e-10, abs=0)
    assert converted.convention == second
    assert converted.pressure(T) == expected
    assert as_printed(converted.A, converted.B, converted.C, second, T) == expected


@given(equations, conventions, temperatures)
def test_the_inverse_undoes_the_equation(equation, convention, T):
    equation = equation.to(convention)
    assert equation.temperature(equation.pressure(T)) == pytest.approx(T, rel=1e-11)


@given(equations, conventions, temperatures)
def test_printed_constants_give_back_the_curve(equation, convention, T):
    printed = map(float, equation.to(convention).printed(Tmin=200.0))
    assert as_printed(*printed, convention, T) == pytest.approx(equation.pressure(T), rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ("LOG10, mm Hg, °C", "log10,mmHg,degC"),
        ("log₁₀;torr;C", "log10,Torr,degC"),
        ("K,kPa,ln", "ln,kPa,K"),
        ("ln kPa K", "ln,kPa,K"),
        ("lg/bar/K", "log10,bar,K"),
        ("log_10 kgf/cm2 C", "log10,kgf/cm2,degC"),
        ("base-e,MPa,R,−C,+b", "ln,MPa,degR,+B,-C"),
        ("ln,mPa,K,-B,+C", "ln,mPa,K"),
    ],
)
def test_the_spellings_that_people_type(typed, standard):
    assert str(parse_convention(typed)) == standard


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("log,mmHg,C", "ambiguous"),
        ("ln,mpa,K", "ambiguous"),
        ("mmHg,C", "no logarithm"),
        ("", "no logarithm and no pressure unit and no temperature unit"),
        ("ln,Pa,bar,K", "pressure unit twice"),
        ("ln,Pa,K,+B,-B", "sign of B twice"),
        ("ln,barg,K", "gauge"),
        ("ln,stone,K", "unknown unit 'stone'"),
        (None, "is not a convention"),
    ],
)
def test_a_doubtful_convention_is_refused(typed, words):
    with pytest.raises(AntoineDBError, match=words):
        parse_convention(typed)


def test_the_formula_shows_the_signs():
    assert str(Antoine(14, -2800, 50, "ln,kgf/cm2,K,+B,-C")) == "ln(P/(kgf/cm2)) = 14 - 2800/(T/K - 50)"
    assert parse_convention("ln,kPa,C,+B").formula() == "ln(P/kPa) = A + B/(T/degC + C)"
