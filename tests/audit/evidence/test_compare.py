"""When a set and one source agree."""

import math

import numpy as np
import pytest

from antoine_db import Antoine
from tests.audit.cases import BOILING_K, TOLUENE, a_dataset, a_set, codes, exact_dataset, first, scaled, slipped


def test_an_outlier_is_ignored_but_a_run_of_points_is_not():
    assert first(a_set(), a_dataset(factor=np.where(np.arange(11) == 5, 1.5, 1))).verdict == "ok"
    assert first(a_set(), a_dataset(factor=np.where(np.arange(11) > 7, 1.15, 1))).verdict == "suspect"


def test_a_set_with_no_range_is_judged_at_ordinary_pressures():
    assert first(a_set(Tmin_K=None, Tmax_K=None), a_dataset()).verdict == "ok"
    assert first(a_set(slipped(C=55.525), Tmin_K=None, Tmax_K=None), a_dataset()).repair.equation == TOLUENE


@pytest.mark.parametrize(
    ("source", "within", "beyond"),
    [
        (exact_dataset(low=330), 1.038, 1.042),
        (exact_dataset(low=350, count=1), 1.058, 1.063),
        (a_set(id=2, Tmin_K=330.0), 1.058, 1.063),
    ],
)
def test_the_tolerance_is_four_percent_and_half_as_much_again_for_a_set_or_a_lone_point(source, within, beyond):
    assert first(a_set(scaled(within)), source).verdict == "ok"
    assert first(a_set(scaled(beyond)), source).verdict == "suspect"


@pytest.mark.parametrize(("error_K", "verdict"), [(4.5, "ok"), (6.5, "suspect")])
def test_a_set_may_boil_about_five_kelvin_from_the_boiling_point(error_K, verdict):
    assert first(a_set(), boiling_K=BOILING_K + error_K).verdict == verdict


def test_the_margin_on_a_low_boiling_point_is_narrower():
    nitrogen = a_set(Antoine(8.61947, 255.68, -6.6, "log10,Pa,K"), Tmin_K=60.81, Tmax_K=83.65)  # Poling (2001)
    assert first(nitrogen, boiling_K=77.35 + 1.2).verdict == "ok"
    assert first(nitrogen, boiling_K=77.35 + 2.5).verdict == "suspect"


@pytest.mark.parametrize(("Tmax_K", "verdict"), [(356.0, "ok"), (352.0, "unchecked")])
def test_a_boiling_point_supports_a_set_that_ends_within_eight_percent_of_it(Tmax_K, verdict):
    assert first(a_set(Tmax_K=Tmax_K), boiling_K=BOILING_K).verdict == verdict


@pytest.mark.parametrize(("ln_factor", "verdict"), [(0.72, "unchecked"), (0.92, "suspect")])
def test_the_tolerance_widens_with_the_distance_extrapolated(ln_factor, verdict):
    # The distance is 12 × 0.25 = 3, so the tolerance is 12 × 5/383.75 + 0.1 × 3 + 0.04 × 3² = 0.82.
    ends_early = a_set(scaled(math.exp(ln_factor)), Tmax_K=BOILING_K / 1.25)
    assert first(ends_early, boiling_K=BOILING_K).verdict == verdict


@pytest.mark.parametrize(("Tmax_K", "found"), [(250.0, ["boiling_point"]), (235.0, [])])
def test_a_boiling_point_far_outside_the_range_is_not_compared(Tmax_K, found):
    assert codes(first(a_set(scaled(50), Tmin_K=220.0, Tmax_K=Tmax_K), boiling_K=BOILING_K)) == found


@pytest.mark.parametrize(("low", "high", "factor"), [(225, 236, 0.2), (425, 440, 1.3)])
def test_a_set_with_no_range_is_not_compared_at_extreme_pressures_if_there_are_others(low, high, factor):
    extreme = a_dataset(2, factor=factor, low=low, high=high)
    assert first(a_set(Tmin_K=None, Tmax_K=None), a_dataset(), extreme).verdict == "ok"
    assert first(a_set(Tmin_K=None, Tmax_K=None), extreme).verdict == "suspect"


@pytest.mark.parametrize(("low", "high", "factor"), [(245, 255, 2), (405, 415, 1.2)])
def test_a_set_with_no_range_is_compared_from_100_Pa_to_300_kPa(low, high, factor):
    near_the_edge = a_dataset(2, factor=factor, low=low, high=high)
    assert first(a_set(Tmin_K=None, Tmax_K=None), a_dataset(low=310, high=350), near_the_edge).verdict == "suspect"
