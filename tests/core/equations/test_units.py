import numpy as np
import pint
import pytest

from antoine_db.core.equations.units import UNITS, find_unit, parse_quantity, parse_unit
from antoine_db.core.errors import AntoineDBError

PINT_NAMES = {"Torr": "torr", "mTorr": "mtorr", "psia": "psi", "kgf/cm2": "kgf/cm**2", "kgf/cm2g": "kgf/cm**2"}
PINT_NAMES |= {"barg": "bar", "mbarg": "mbar", "kPag": "kPa", "MPag": "MPa", "psig": "psi"}


@pytest.mark.parametrize("name", UNITS)
def test_the_table_agrees_with_pint(name):
    unit, values = UNITS[name], np.array([1.0, 37.5, 900.0])
    quantity = pint.get_application_registry().Quantity(values, PINT_NAMES.get(name, name))
    expected = quantity.m_as("K" if unit.kind == "temperature" else "Pa")
    expected = expected + 101325 * (name.endswith("g") and not name.endswith("Hg"))
    assert unit.to_si(values) == pytest.approx(expected, rel=1e-14, abs=1e-10 * (unit.kind == "temperature"))
    assert unit.from_si(expected) == pytest.approx(values, rel=1e-12)


SPELLINGS = {
    "K": ["k", "Kelvin", "°K", "deg K", "K"],
    "degC": ["C", "c", "°C", "ºC", "˚C", "℃", "oC", "C°", "deg C", "deg. C", "degrees Celsius", "degree_Celsius", "°С"],
    "degF": ["F", "°F", "℉", "deg_F", "Fahrenheit"],
    "degR": ["R", "°R", "Rankine"],
    "Pa": ["pa", "N/m²", "N/m^2", "Па"],
    "kPa": ["KPA", "kpa", "KPa", "kPa(a)", "kPa abs", "кПа"],
    "MPa": ["MPA", "Mpa", "МПа", "N/mm2", "MPa(a)", "MPaa", "MPa (abs)"],
    "mPa": ["mPa", "millipascal"],
    "uPa": ["µPa", "μPa"],
    "bar": ["BAR", "bara", "bar(a)", "bar abs", "bar (absolute)"],
    "mmHg": ["mm Hg", "mmhg", "MMHG", "mm_Hg", "mm-Hg", "mm of Hg", "мм рт. ст."],
    "Torr": ["torr", "TORR"],
    "inHg": ["in Hg", "in. Hg"],
    "psia": ["psi", "PSIA", "psi(a)", "lbf/in²"],
    "kgf/cm2": ["kg/cm2", "kgf/cm²", "kgf/cm^2", "kgf/cm**2"],
    "barg": ["bar(g)", "bar g", "bar gauge"],
    "MPag": ["MPa(g)"],
    "psig": ["PSIG", "psi (g)"],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_the_spellings_that_people_type(name):
    assert {parse_unit(spelling).name for spelling in SPELLINGS[name]} == {name}


@pytest.mark.parametrize(
    ("text", "si"),
    [("90C", 363.15), ("−40 °F", 233.15), ("+.5e3K", 500), ("1atm", 101325), ("10barg", 1101325), ("-0.5barg", 51325)],
)
def test_quantities(text, si):
    assert parse_quantity(text)[0] == si


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("300", "has no unit"),
        ("1e5", "has no unit"),
        ("", "is not a temperature or a pressure"),
        ("nanK", "is not a temperature or a pressure"),
        ("1e999K", "must be finite"),
        ("-274C", "above 0 K"),
        ("0Pa", "above 0 Pa"),
        ("-2barg", "above 0 Pa"),
        ("1,5bar", "comma"),
        ("1mpa", "ambiguous"),
        ("1mpa(a)", "ambiguous"),
        ("5 furlongs", "unknown unit 'furlongs'"),
        # Milli is not mega, in either direction.
        ("1mPag", "unknown unit"),
        ("1mN/m2", "unknown unit"),
    ],
)
def test_bad_quantities(text, words):
    with pytest.raises(AntoineDBError, match=words):
        parse_quantity(text)


def test_a_unit_of_the_wrong_kind():
    with pytest.raises(AntoineDBError, match="unit of pressure, not of temperature"):
        parse_unit("bar", "temperature")


def test_an_o_is_a_degree_sign_but_not_in_a_word():
    assert [find_unit(text).name for text in ("oF", "oC", "(oC)", "o K")] == ["degF", "degC", "degC", "K"]
    assert [find_unit(text) for text in ("of", "or", "OK")] == [None] * 3
