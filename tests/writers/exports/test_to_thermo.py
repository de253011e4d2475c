import math
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBWarning
from tests.equations import ICE, PUBLISHED, TOLUENE_ANTOINE, TOLUENE_WAGNER
from tests.writers.exports.samples import WATER, a_set, codes, entry, export, hostile_entries, published, webbook_water

thermo = pytest.importorskip("thermo")


def loaded(result):
    module = {}
    exec(result.content, module)
    return {name: thermo.VaporPressure(**arguments) for name, arguments in module["VAPOR_PRESSURE"].items()}


def with_gaps(psat):
    if "antoine-db with gaps" in psat.all_methods:
        psat.method = "antoine-db with gaps"
    return psat


def assert_same_as_the_curve(water):
    psat, curve = with_gaps(loaded(export("thermo", water))["water"]), water.curve()
    ends = [T for candidate in water.sets for T in (candidate.Tmin_K, candidate.Tmax_K) if T is not None]
    T = [*np.linspace(240, 600, 145).tolist(), *(end + step for end in ends for step in (-1e-8, 0, 1e-8))]
    with warnings.catch_warnings(action="ignore", category=AntoineDBWarning):
        expected = curve.pressure(T, "nan")
    np.testing.assert_allclose([math.nan if psat(value) is None else psat(value) for value in T], expected, rtol=1e-12)


def test_the_webbook_sets_answer_as_in_the_bank():
    result = export("thermo", webbook_water())
    psat = with_gaps(loaded(result)["water"])
    expected = {260: 199.3906, 298.15: 3166.749, 303.5: 4360.977, 340: 27167.38, 450: 1010644.6}
    assert {T: psat(T) for T in expected} == pytest.approx(expected, rel=1e-6)
    assert [psat(T) for T in (255.8, 373.15, 378.999, 573.1)] == [None] * 4
    assert "gap" in codes(result)
    assert_same_as_the_curve(webbook_water())


@given(
    st.lists(
        st.tuples(
            st.sampled_from([None, 250.0, 273.15, 300.0, 350.0]),
            st.sampled_from([None, 350.0, 373.15, 400.0, 500.0]) | st.just(300.0),
            st.sampled_from([20, 30]),
            st.sampled_from(["liquid", "solid"]),
        ).filter(lambda row: (row[0] or 0) <= (row[1] or math.inf)),
        min_size=1,
        max_size=5,
    )
)
def test_any_overlaps_gaps_open_ends_and_single_temperatures(rows):
    sets = (
        a_set(n, low, high, Antoine(WATER.A + n / 100, WATER.B, WATER.C, "log10,Pa,K"), priority=priority, phase=phase)
        for n, (low, high, priority, phase) in enumerate(rows, 1)
    )
    assert_same_as_the_curve(entry(*sets))


def test_thermo_can_invert_differentiate_and_store_it():
    psat = loaded(export("thermo", webbook_water()))["water"]
    assert psat.solve_property(1010644.6) == pytest.approx(450, rel=1e-7)
    slope = 1010644.6 * math.log(10) * 643.748 / (450 - 198.043) ** 2
    assert psat.T_dependent_property_derivative(450) == pytest.approx(slope, rel=1e-5)
    again = thermo.VaporPressure.from_json(psat.as_json())
    assert (again(450), with_gaps(again)(375)) == (psat(450), None)


def test_the_inverse_works_on_either_side_of_a_gap():
    water = entry(a_set(1, 280.0, 300.0), a_set(2, 340.0, 350.0), a_set(3, 420.0, 470.0))
    psat = loaded(export("thermo", water))["water"]
    T = [*np.linspace(280.1, 300, 9), *np.linspace(340, 350, 9), *np.linspace(420, 469.9, 9)]
    assert [psat.solve_property(WATER.pressure(value)) for value in T] == pytest.approx(T, rel=1e-10)


def test_a_gap_is_interpolated_and_the_file_says_so():
    result = export("thermo", entry(a_set(1, 280.0, 300.0), a_set(2, 400.0, 470.0)))
    midway = 2 / (1 / 300 + 1 / 400)
    assert loaded(result)["water"](midway) == pytest.approx(math.sqrt(WATER.pressure(300) * WATER.pressure(400)))
    [gap] = result.findings
    assert (gap.code, gap.severity, gap.Tmin_K, gap.Tmax_K) == ("gap", "suspect", 300, 400)
    assert "no set covers 300 to 400 K. thermo will interpolate" in result.content.decode()


def test_the_inverse_works_where_a_set_without_a_range_passes_thermos_highest_pressure():
    steep = Antoine(WATER.A + 1, WATER.B, WATER.C, "log10,Pa,K")
    psat = loaded(export("thermo", entry(a_set(1, None, None, steep))))["water"]
    assert psat.solve_property(1010472.5357) == pytest.approx(373.15)


@pytest.mark.parametrize("key", PUBLISHED)
def test_every_model_gives_its_pressures_and_their_inverse(key):
    equation, low, high = PUBLISHED[key]
    result = export("thermo", published(key))
    psat = thermo.VaporPressure.from_json(loaded(result)["water"].as_json())
    T = np.linspace(low, high, 1001).tolist()
    has_model = key not in ("six terms", "all of plxant")
    assert ("written_as_polynomials" in codes(result)) != has_model
    np.testing.assert_allclose([psat(value) for value in T], equation.pressure(T), rtol=1e-12 if has_model else 1e-8)
    assert psat.solve_property(equation.pressure(T[700])) == pytest.approx(T[700], rel=1e-8)
    assert psat.T_dependent_property_derivative(T[700]) == pytest.approx(equation.slope(T[700]), rel=1e-5)
    assert (psat(low - 0.01), psat(high + 0.01)) == (None, None)


@pytest.mark.parametrize("key", ["polynomial", "six terms"])
@pytest.mark.parametrize("high", [350.0, 400.0])
def test_a_range_does_not_rescale_a_polynomial(key, high):
    psat = loaded(export("thermo", published(key), Tmin_K=350.0, Tmax_K=high))["water"]
    assert psat(high) == pytest.approx(PUBLISHED[key][0].pressure(high), rel=1e-8)
    assert (psat(349.9), psat(high + 0.1)) == (None, None)


def test_sets_of_several_models_make_one_curve():
    wagner = a_set(1, 273.16, 591.8, TOLUENE_WAGNER)
    assert_same_as_the_curve(entry(wagner, a_set(2, 300.0, 350.0, TOLUENE_ANTOINE), a_set(3, 110.0, 273.16, ICE)))


def test_thermos_own_data_do_not_answer_in_place_of_the_export():
    psat = loaded(export("thermo", entry(a_set(1), cas="7732-18-5")))["water"]
    assert (psat(373.15), psat(500)) == (pytest.approx(101047.25357, rel=1e-10), None)


def test_a_range_cuts_the_curve():
    psat = loaded(export("thermo", webbook_water(), Tmin_K=298.15, Tmax_K=340.0))["water"]
    assert (psat(298.15), psat(340)) == pytest.approx((3166.749, 27167.38), rel=1e-6)
    assert (psat(298), psat(340.1)) == (None, None)


def test_hostile_names_load():
    factors = [psat(373.15) / 101047.25357 for psat in loaded(export("thermo", *hostile_entries())).values()]
    assert factors == pytest.approx(range(1, len(hostile_entries()) + 1))
