"""A set from a better table weighs more, and judges others more strictly."""

from dataclasses import replace

import pytest

from antoine_db.core.library import TABLES_BY_KEY
from tests.audit.cases import BOILING_K, WAGNER, a_set, audited, finding, first, scaled

REFPROP, POLING, WEBBOOK = (TABLES_BY_KEY[key].citation for key in ("refprop", "poling", "webbook"))


def verdicts(*sets):
    return [result.verdict for result in audited(*sets, boiling_K=BOILING_K).sets]


def test_a_poor_set_does_not_cast_doubt_on_a_good_one_that_has_support_elsewhere():
    cold_and_low = a_set(scaled(0.8), 2, Tmin_K=287.0, Tmax_K=305.0, source=WEBBOOK)
    assert verdicts(a_set(source=POLING), cold_and_low) == ["ok", "suspect"]
    assert verdicts(a_set(source=WEBBOOK), cold_and_low) == ["suspect", "suspect"]


def test_a_good_table_does_not_excuse_a_set_that_nothing_supports():
    assert verdicts(a_set(scaled(1.4), source=REFPROP), a_set(id=2, source=WEBBOOK))[0] == "suspect"


@pytest.mark.parametrize(("source", "verdict"), [(REFPROP, "suspect"), (WEBBOOK, "ok")])
def test_a_set_that_fails_only_at_its_cold_end_is_found_by_a_good_table(source, verdict):
    # At 244 K, where toluene has 100 Pa, this lowers ln P by 0.75·τ⁵/Tr = 0.13.
    limits = {"Tmin_K": 200.0, "Tmax_K": 591.8}
    bent = a_set(replace(WAGNER, d=WAGNER.d - 0.75), **limits)
    result = first(bent, a_set(WAGNER, 2, source=source, **limits))
    assert result.verdict == verdict
    if verdict == "suspect":
        assert finding(result, "disagrees_with_set").numbers["worst_percent"] == pytest.approx(-12, abs=1)


def test_the_deviation_is_not_taken_from_a_source_outside_the_range():
    beyond = a_set(scaled(1.07), 2, Tmin_K=420.0, Tmax_K=450.0)
    assert first(a_set(), beyond, boiling_K=BOILING_K).deviation < 0.2


@pytest.mark.parametrize(("change", "verdict"), [(-15.0, "wrong"), (-2.0, "suspect")])
def test_a_set_that_is_right_but_for_a_gross_error_at_its_cold_end_is_wrong(change, verdict):
    # At 244 K, where toluene has 100 Pa, the changes lower the pressure by factors of 13 and 1.4.
    limits = {"Tmin_K": 200.0, "Tmax_K": 591.8}
    bent = a_set(replace(WAGNER, d=WAGNER.d + change), origin="fitted", **limits)
    others = [a_set(WAGNER, 2, source=REFPROP, **limits), a_set(replace(WAGNER, a=WAGNER.a - 0.01), 3, **limits)]
    assert first(bent, *others).verdict == verdict
