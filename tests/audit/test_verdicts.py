"""How much evidence each verdict takes."""

import pytest

from tests.audit.cases import (
    BOILING_K,
    HIGH,
    TOLUENE,
    WEBBOOK,
    a_dataset,
    a_set,
    audited,
    exact_dataset,
    finding,
    first,
    scaled,
)


def test_a_set_with_no_evidence_is_unchecked():
    result = first(a_set())
    assert (result.verdict, result.findings, result.repair) == ("unchecked", (), None)


@pytest.mark.parametrize(
    ("parts", "known", "label"),
    [
        ([a_dataset()], {}, "dataset 1"),
        ([a_set(WEBBOOK[0], 2)], {}, "set 2"),
        ([], {"boiling_K": BOILING_K}, "the normal boiling point"),
    ],
)
def test_any_agreeing_source_makes_a_set_ok(parts, known, label):
    result = first(a_set(), *parts, **known)
    assert (result.verdict, result.supported_by) == ("ok", (label,))


def test_one_dataset_against_one_set_is_suspect():
    audit = audited(a_set(), a_dataset(factor=1.4))
    [result] = audit.sets
    assert (result.verdict, result.repair, audit.datasets) == ("suspect", None, ())
    assert finding(result, "disagrees_with_data").numbers["deviation_percent"] == pytest.approx(
        100 / 1.4 - 100, abs=0.5
    )


def test_two_publications_make_a_set_wrong_but_one_twice_does_not():
    assert first(a_set(HIGH), a_dataset(1, source="a"), a_dataset(2, source="b")).verdict == "wrong"
    assert first(a_set(HIGH), a_dataset(1, source="a"), a_dataset(2, source="a")).verdict == "suspect"


def test_datasets_on_either_side_of_a_set_do_not_make_it_wrong():
    assert first(a_set(), a_dataset(1, 1.4), a_dataset(2, 0.7)).verdict == "suspect"


def test_the_boiling_point_alone_does_not_make_a_set_wrong():
    result = first(a_set(), boiling_K=BOILING_K - 40)
    assert (result.verdict, result.repair) == ("suspect", None)
    assert finding(result, "boiling_point").numbers["set_boiling_K"] == pytest.approx(BOILING_K, abs=0.1)


def test_three_sets_make_a_set_wrong_but_two_do_not():
    two = [a_set(WEBBOOK[0], 2), a_set(WEBBOOK[1], 3)]
    assert first(a_set(HIGH), *two).verdict == "suspect"
    assert first(a_set(HIGH), *two, a_set(TOLUENE, 4)).verdict == "wrong"


@pytest.mark.parametrize(("against", "verdict"), [(2, "suspect"), (3, "wrong")])
def test_a_set_is_wrong_only_against_over_twice_the_weight_that_supports_it(against, verdict):
    hot = [a_dataset(number, 1.37, low=380, high=405) for number in range(2, 2 + against)]
    assert first(a_set(), a_dataset(low=290, high=310), *hot).verdict == verdict


@pytest.mark.parametrize(("factor", "verdict"), [(1.11, "suspect"), (1.14, "wrong")])
def test_a_set_is_wrong_only_beyond_twelve_percent(factor, verdict):
    assert first(a_set(scaled(factor)), exact_dataset(1, low=330), exact_dataset(2, low=330)).verdict == verdict
