"""Findings from a set's own numbers and the substance's fixed points."""

import math

import pytest

from antoine_db import Antoine
from tests.audit.cases import BOILING_K, TOLUENE, a_dataset, a_set, codes, finding, first, slipped


@pytest.mark.parametrize(
    ("candidate", "known", "verdict", "code"),
    [
        (a_set(Tmin_K=410.0, Tmax_K=286.0), {}, "wrong", "reversed_range"),
        (a_set(slipped(B=-1327.62)), {}, "wrong", "sign_of_b"),
        (a_set(slipped(C=-300.5)), {}, "wrong", "pole_in_range"),
        (a_set(Tmin_K=-20.0), {}, "wrong", "impossible_value"),
        (a_set(Tmax_K=650.0), {"critical_K": 591.75}, "suspect", "past_critical_point"),
        (a_set(), {"melting_K": 400.0}, "suspect", "below_melting_point"),
        (a_set(phase="solid"), {"melting_K": 178.15}, "suspect", "above_melting_point"),
        (a_set(slipped(A=6.05043)), {}, "suspect", "implausible_heat"),
        (a_set(Tmin_K=100.0), {}, "suspect", "implausible_pressure"),
        (a_set(Antoine(7, 1345, 219, "log10,mmHg,degC")), {}, "suspect", "too_few_digits"),
        (a_set(name_in_source="benzene"), {}, "suspect", "name_mismatch"),
    ],
)
def test_each_fault_has_its_code(candidate, known, verdict, code):
    result = first(candidate, **known)
    assert (result.verdict, codes(result)) == (verdict, [code])


def test_helium_is_plausible():
    helium = Antoine(6.6836, 8.1548, 0.56, "log10,Pa,K")  # Poling, Prausnitz and O'Connell (2001)
    assert first(a_set(helium, Tmin_K=1.85, Tmax_K=5.1), boiling_K=4.22).verdict == "ok"


def test_a_critical_point_below_the_boiling_point_is_not_believed():
    assert first(a_set(), boiling_K=BOILING_K, critical_K=0.59).verdict == "ok"


def test_measurements_of_the_supercooled_liquid_answer_the_melting_point():
    result = first(a_set(), a_dataset(), melting_K=400.0)
    assert (result.verdict, codes(result, "note")) == ("ok", ["below_melting_point"])


@pytest.mark.parametrize(
    ("phase", "melting_K", "found"),
    [
        ("liquid", 340.5, []),
        ("liquid", 342.0, ["below_melting_point"]),
        ("solid", 299.5, []),
        ("solid", 298.0, ["above_melting_point"]),
    ],
)
def test_a_range_wholly_past_the_melting_point_has_the_margin_of_a_query(phase, melting_K, found):
    assert codes(first(a_set(Tmin_K=300.0, Tmax_K=340.0, phase=phase), melting_K=melting_K)) == found


@pytest.mark.parametrize(("Tmin_K", "found"), [(290.0, []), (270.0, ["below_melting_point"])])
def test_a_range_may_reach_a_fifth_past_the_melting_point(Tmin_K, found):
    assert codes(first(a_set(Tmin_K=Tmin_K), melting_K=350.0)) == found


@pytest.mark.parametrize(("coldest_point", "verdict"), [(290.0, "ok"), (305.0, "suspect")])
def test_measurements_answer_the_melting_point_only_near_the_limit(coldest_point, verdict):
    assert first(a_set(Tmin_K=270.0), a_dataset(low=coldest_point), melting_K=350.0).verdict == verdict


@pytest.mark.parametrize(("P", "found"), [(1.7e8, []), (2.5e8, ["implausible_pressure"])])
def test_the_highest_pressure_is_that_of_a_query(P, found):
    assert codes(first(a_set(Tmax_K=TOLUENE.temperature(P)))) == found


def with_trouton_ratio(ratio, T, **fields):
    """An August curve that boils at T, so that Trouton's ratio is B/T."""
    equation = Antoine(math.log(101325) + ratio, ratio * T, 0, "ln,Pa,K")
    return a_set(equation, Tmin_K=0.98 * T, Tmax_K=1.02 * T, **fields)


@pytest.mark.parametrize(
    ("phase", "T", "plausible", "implausible"),
    [
        ("liquid", 350, 7.5, 6.5),
        ("liquid", 350, 29, 31),
        ("solid", 350, 54, 56),
        ("liquid", 55, 1.6, 1.4),
        ("liquid", 65, 7.5, 6.5),
    ],
)
def test_the_limits_of_troutons_ratio(phase, T, plausible, implausible):
    assert codes(first(with_trouton_ratio(plausible, T, phase=phase))) == []
    result = first(with_trouton_ratio(implausible, T, phase=phase))
    assert finding(result, "implausible_heat").numbers["trouton"] == pytest.approx(implausible)


def test_constants_and_a_range_in_celsius_are_not_taken_for_a_cryogenic_fluid():
    butane_in_celsius = Antoine(8.93266, 935.773, 238.789, "log10,Pa,K")  # Poling, Prausnitz and O'Connell (2001)
    assert codes(first(a_set(butane_in_celsius, Tmin_K=20.0, Tmax_K=80.0))) == ["implausible_heat"]
