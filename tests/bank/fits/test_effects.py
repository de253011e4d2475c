import pytest

from tests.samples import points_csv


def test_a_set_that_still_answers_is_named_with_its_temperatures(bank, add):
    add()
    add(points_csv(range(300, 341, 10)))
    bank.fit(datasets=[2])
    [finding] = bank.fit("K-12").fits[0].findings
    assert (finding.code, finding.set_id) == ("outranked", 1)
    assert (finding.Tmin_K, finding.Tmax_K) == pytest.approx((300, 340))


def test_a_refit_that_covers_less_says_so(bank, add):
    add()
    bank.fit("K-12")
    bank.dataset_exclude(1, points=[9], why="leak")
    [finding] = bank.fit("K-12").fits[0].findings
    assert (finding.code, finding.numbers) == ("range_lost", {"old_Tmin_K": 290, "old_Tmax_K": 370})


def test_the_move_is_negative_when_the_new_answers_are_lower(bank, add):
    add()
    add(points_csv(factor=0.8))
    bank.fit(datasets=[1])
    assert bank.fit(datasets=[2]).fits[0].moved == pytest.approx(-20)


def test_segments_that_miss_the_boiling_point_give_one_finding(bank, add):
    add(points_csv(factor=10), "benzene")
    [fit] = bank.fit("benzene", breaks=[330]).fits
    assert [finding.code for finding in fit.findings].count("boiling_point") == 1
