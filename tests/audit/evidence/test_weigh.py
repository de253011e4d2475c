"""Which side the weight of the evidence is on."""

import numpy as np
import pytest

from antoine_db.audit.evidence.sources import Source, total_weight
from tests.audit.cases import BOILING_K, HIGH, a_dataset, a_set, audited, codes, first, scaled


def test_measurements_outweigh_a_wrong_boiling_point():
    result = first(a_set(), a_dataset(), boiling_K=BOILING_K - 40)
    assert (result.verdict, codes(result)) == ("ok", ["fixed_point_at_fault"])


def test_two_sets_that_differ_are_both_suspect_until_a_third_source_decides():
    sets = a_set(), a_set(HIGH, 2)
    assert [result.verdict for result in audited(*sets).sets] == ["suspect", "suspect"]
    assert [result.verdict for result in audited(*sets, boiling_K=BOILING_K).sets] == ["ok", "suspect"]
    assert [result.verdict for result in audited(*sets, a_dataset()).sets] == ["ok", "wrong"]


@pytest.mark.parametrize(("points", "verdict"), [(2, "suspect"), (3, "ok")])
def test_three_measurements_elsewhere_in_the_range_outweigh_a_lone_set(points, verdict):
    hot_and_high = a_set(scaled(1.15), 2, Tmin_K=380.0)
    assert first(a_set(), hot_and_high, a_dataset(high=320, count=points)).verdict == verdict


def test_the_weights_of_sources():
    def weight(*origins, kind="dataset"):
        point = np.array([300.0])
        return total_weight(Source(kind=kind, T=point, ln_P=point, origin=origin) for origin in origins)

    assert (weight("a"), weight("a", "b"), weight("a", "a", "a")) == pytest.approx((1, 2, 1.3))
    assert (weight("a", kind="set"), weight("a", "a", kind="set"), weight("a", kind="boiling")) == (0.6, 0.6, 0.5)


@pytest.mark.parametrize(("nearest_K", "verdict"), [(368, "ok"), (362, "ok"), (310, "suspect")])
def test_a_dataset_outweighs_the_boiling_point_only_from_near_enough_to_contradict_it(nearest_K, verdict):
    assert first(a_set(), a_dataset(low=287, high=nearest_K), boiling_K=375.0).verdict == verdict
