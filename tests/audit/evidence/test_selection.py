"""Which sources count as evidence on a set."""

import numpy as np
import pytest

from tests.audit.cases import HIGH, TOLUENE, WEBBOOK, a_dataset, a_set, audited, codes, first, fitted, points_of, scaled


@pytest.mark.parametrize(
    "other",
    [
        a_dataset(factor=3, phase="solid"),
        a_dataset(factor=3, low=412, high=450),
        a_dataset(factor=3, excluded=True),
        a_dataset(factor=3, point_excluded=np.ones(11, bool)),
        a_set(HIGH, 2, phase="solid"),
        a_set(HIGH, 2, status="rejected"),
        a_set(HIGH, 2, status="draft"),
        a_set(TOLUENE.to("ln,kPa,degC"), 2),
        a_set(WEBBOOK[0], 2, parent_id=1),
    ],
)
def test_what_is_no_evidence(other):
    assert first(a_set(), other).verdict == "unchecked"


def test_crystal_forms_are_kept_apart():
    solid = a_set(phase="solid", form="I")
    assert first(solid, a_dataset(factor=1.4, phase="solid", form="II")).verdict == "unchecked"
    assert first(solid, a_dataset(factor=1.4, phase="solid", form="I")).verdict == "suspect"


def test_copies_of_a_wrong_set_do_not_outweigh_measurements():
    audit = audited(*(a_set(HIGH, number) for number in (1, 2, 3, 4)), a_dataset())
    assert ({result.verdict for result in audit.sets}, audit.datasets) == ({"suspect"}, ())


def test_a_set_is_not_checked_by_its_own_points():
    own = a_dataset()
    result = first(fitted(), own, fitted_points=points_of(own))
    assert (result.verdict, codes(result)) == ("unchecked", ["only_own_points"])
    assert not result.comparisons[0].independent
    assert first(fitted(), own, a_dataset(2), fitted_points=points_of(own)).supported_by == ("dataset 2",)


def test_a_fit_does_not_count_its_dataset_twice():
    own = a_dataset()
    audit = audited(a_set(HIGH), fitted(id=2), own, fitted_points=points_of(own))
    assert audit.sets[0].verdict == "suspect"


def test_a_fit_that_misses_its_own_points_is_suspect():
    own = a_dataset(factor=1.2)
    result = first(fitted(), own, fitted_points=points_of(own))
    assert (result.verdict, codes(result, "suspect"), result.repair) == ("suspect", ["poor_fit"], None)


@pytest.mark.parametrize(("factor", "verdict"), [(1.0004, "unchecked"), (1.0007, "ok")])
def test_a_set_within_rounding_of_another_is_a_copy(factor, verdict):
    assert first(a_set(), a_set(scaled(factor), 2)).verdict == verdict


def test_a_set_is_compared_with_the_ten_sets_that_overlap_it_most():
    # Each starts 5 K later than the one before.
    others = [a_set(scaled(1 + number / 1000), number, Tmin_K=280.0 + 5 * number) for number in range(2, 15)]
    assert first(a_set(), *others).supported_by == tuple(f"set {number}" for number in range(2, 12))


def test_a_few_wide_datasets_do_not_outweigh_many_narrower_ones():
    wide = [a_dataset(number, 1.2, low=290, high=405) for number in (1, 2, 3)]
    narrower = [a_dataset(number) for number in range(4, 11)]
    audit = audited(a_set(), *wide, *narrower)
    assert (audit.sets[0].verdict, [doubted.dataset_id for doubted in audit.datasets]) == ("ok", [1, 2, 3])
