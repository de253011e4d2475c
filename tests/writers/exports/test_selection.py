import math
import re

import numpy as np
import pytest

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.deviation import worst_difference
from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.exports.formats import ONE_SET
from tests.writers.exports.samples import WATER, a_set, codes, entry, export, webbook_water
from tests.writers.exports.targets import parsed

DOUBLED = Antoine(WATER.A + math.log10(2), WATER.B, WATER.C, "log10,Pa,K")


@pytest.mark.parametrize("format", ONE_SET)
def test_several_segments_need_a_choice(format):
    with pytest.raises(AntoineDBError, match=r"(?s)water has 8 segments.*--set.*--from.*--fit"):
        export(format, webbook_water())


def test_a_hidden_set_is_no_segment_but_its_disagreement_is_told():
    result = export("aspen", entry(a_set(1, priority=40), a_set(2, 300.0, 400.0, DOUBLED)))
    assert parsed(result)[0].pressure(373.15) == pytest.approx(101047.25357)
    assert [(note.code, note.percent) for note in result.notes] == [("sets_disagree", pytest.approx(100))]


def test_a_chosen_set_is_written_whole_and_the_rest_are_named():
    result = export("aspen", webbook_water(), sets=frozenset([1]))
    [water] = parsed(result)
    assert (water.pressure(450), water.limits) == (pytest.approx(1010644.6), (379, 573))
    assert codes(result) == ["segments_left_out", "sets_disagree"]
    assert "set 5 (344 to 373 K)" in result.warnings[0]


def test_a_range_within_one_segment_takes_its_set():
    result = export("aspen", webbook_water(), Tmin_K=280.0, Tmax_K=300.0)
    [water] = parsed(result)
    assert (water.pressure(298.15), water.limits) == (pytest.approx(3166.749, rel=1e-6), (280, 300))


def test_a_range_that_is_covered_in_part_is_not_widened():
    result = export("aspen", entry(a_set(1)), Tmin_K=200.0, Tmax_K=300.0)
    assert (parsed(result)[0].limits, codes(result)) == ((273.2, 300), ["range_not_covered"])


def test_a_range_in_a_gap_is_refused():
    with pytest.raises(AntoineDBError, match="no set of water covers"):
        export("aspen", webbook_water(), named=True, Tmin_K=374.0, Tmax_K=378.0)


@pytest.mark.parametrize(("neighbour", "told"), [(WATER, False), (DOUBLED, True)])
def test_a_shared_end_is_no_segment(neighbour, told):
    result = export("aspen", entry(a_set(1, 300.0, 400.0), a_set(2, 400.0, 410.0, neighbour)), Tmax_K=400.0)
    assert parsed(result)[0].limits == pytest.approx((300, 400))
    assert ("point_left_out" in codes(result)) == told


def test_a_set_of_one_temperature_is_written_alone_and_named_otherwise():
    point = a_set(2, 350.0, 350.0, DOUBLED)
    assert parsed(export("aspen", entry(point)))[0].limits == (350, 350)
    result = export("aspen", entry(a_set(1), point))
    assert parsed(result)[0].limits == (273.2, 473.2)
    assert (result.notes[0].code, result.notes[0].percent) == ("point_left_out", pytest.approx(50))


@pytest.mark.parametrize("format", ONE_SET)
@pytest.mark.parametrize("limits", [{}, {"Tmin_K": 260.0, "Tmax_K": 370.0}])
def test_the_stated_error_of_a_fit_is_its_worst(format, limits):
    result = export(format, webbook_water(), fit=True, **limits)
    [water], curve = parsed(result), webbook_water().curve()
    low, high = limits.values() or (255.9, 573)
    T = np.concatenate([np.linspace(each.Tmin_K, each.Tmax_K, 300) for each in curve.segments]).clip(low, high)
    worst = 100 * np.abs([water.pressure(each) for each in T] / curve.pressure(T) - 1).max()
    stated = float(re.search(r"worst\W+error\W+is\W+([\d.]+)", result.content.decode())[1])
    assert worst <= stated <= 1.02 * worst
    assert result.notes[0].percent == pytest.approx(worst, rel=1e-4)
    assert ("gap_bridged" in codes(result), "gap" in codes(result)) == (not limits, False)


def test_a_fit_to_pieces_of_one_equation_gives_it_back():
    result = export("chemsep", entry(a_set(1, 280.0, 330.0), a_set(2, 330.0, 450.0)), fit=True)
    assert parsed(result)[0].pressure(373.15) == pytest.approx(101047.25357, rel=1e-8)


def test_the_worst_difference_may_lie_between_the_ends():
    other = Antoine(3.55959, 643.748, -198.043, "log10,bar,K")
    T = np.linspace(430, 490, 60001)
    sampled = 100 * np.abs(other.pressure(T) / WATER.pressure(T) - 1)
    assert 0 < sampled.argmax() < len(T) - 1
    assert worst_difference(other, WATER, 430, 490) == pytest.approx((sampled.max(), T[sampled.argmax()]), rel=1e-5)


def test_a_fit_leaves_out_the_solid_and_sets_without_a_range_and_says_so():
    result = export("aspen", entry(a_set(1), a_set(2, 200.0, 273.2, phase="solid"), a_set(3, None, None)), fit=True)
    assert parsed(result)[0].limits == (273.2, 473.2)
    assert [re.findall(r"set \d", line) for line in result.warnings] == [["set 3"], ["set 2"]]


def test_sets_that_fall_with_temperature_are_not_fitted():
    low = Antoine(WATER.A - 6, WATER.B, WATER.C, "log10,Pa,K")
    with pytest.raises(AntoineDBError, match="rising curve"):
        export("aspen", entry(a_set(1, 300.0, 310.0), a_set(2, 310.0, 320.0, low)), fit=True)


def test_open_ended_sets_are_fitted_only_over_a_given_range():
    water = entry(a_set(1, None, 350.0), a_set(2, 350.0, None))
    with pytest.raises(AntoineDBError, match="--from and --to"):
        export("aspen", water, fit=True)
    assert parsed(export("aspen", water, fit=True, Tmin_K=300.0, Tmax_K=400.0))[0].limits == (300, 400)


@pytest.mark.parametrize(
    ("water", "code"),
    [
        (entry(a_set(1, None, None)), "no_range"),
        (entry(a_set(1, phase="solid")), "solid"),
        (entry(a_set(1, equation=Antoine(WATER.A, WATER.B, WATER.C, "log10,bar,K"))), "impossible_pressure"),
        (entry(a_set(1), critical_K=400.0), "above_critical"),
    ],
)
def test_doubts_travel_in_the_file(water, code):
    result = export("chemsep", water)
    assert codes(result) == [code]
    assert result.notes[0].message in result.content.decode()
    assert parsed(result)[0].limits[0] > WATER.pole


def test_a_draft_is_written_only_when_chosen_and_a_rejected_set_never():
    water = entry(a_set(1, status="draft"), a_set(2, status="rejected", reason="a slip"))
    assert codes(export("aspen", water, sets=frozenset([1]))) == ["not_active"]
    with pytest.raises(AntoineDBError, match="a slip"):
        export("aspen", water, sets=frozenset([2]))
    with pytest.raises(AntoineDBError, match="no active set"):
        export("aspen", water)


def test_a_substance_without_sets_is_noted_in_a_whole_bank_and_refused_by_name():
    entries = (entry(a_set(1)), entry(name="tar", number=2))
    assert export("aspen", *entries).warnings == ("tar: left out, as tar has no active set.",)
    with pytest.raises(AntoineDBError, match="tar has no active set"):
        export("aspen", *entries, named=True)


def test_skipping_is_asked_for_and_every_skipped_substance_is_noted():
    split = [entry(*webbook_water().sets, name=f"s{n}", number=n) for n in range(2, 22)]
    with pytest.raises(AntoineDBError, match=r"(?s)s3, s4.* and 12 more.*--skip"):
        export("aspen", entry(a_set(1)), *split)
    result = export("aspen", entry(a_set(1)), *split, skip=True)
    assert (result.substances, codes(result)) == (1, ["skipped"] * 20)
    assert result.warnings[-1].startswith("and 17 more")
