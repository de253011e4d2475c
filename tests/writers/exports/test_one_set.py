import re

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.exports.formats import ONE_SET
from tests.writers.exports.samples import DOUBLED, WATER, a_set, codes, entry, export, webbook_water
from tests.writers.exports.targets import parsed


@pytest.mark.parametrize("format", ONE_SET)
def test_several_segments_need_a_choice(format):
    with pytest.raises(AntoineDBError, match=r"(?s)water has 8 segments.*--set.*--from.*--fit"):
        export(format, webbook_water())


@pytest.mark.parametrize(("neighbour", "reported"), [(WATER, False), (DOUBLED, True)])
def test_a_shared_end_is_no_segment(neighbour, reported):
    result = export("aspen", entry(a_set(1, 300.0, 400.0), a_set(2, 400.0, 410.0, neighbour)), Tmax_K=400.0)
    assert parsed(result)[0].limits == pytest.approx((300, 400))
    assert ("point_left_out" in codes(result)) == reported


def test_a_set_of_one_temperature_is_written_alone_and_named_otherwise():
    point = a_set(2, 350.0, 350.0, DOUBLED)
    assert parsed(export("aspen", entry(point)))[0].limits == (350, 350)
    result = export("aspen", entry(a_set(1), point))
    assert parsed(result)[0].limits == (273.2, 473.2)
    assert (result.notes[0].code, result.notes[0].percent) == ("point_left_out", pytest.approx(50))


def test_a_fit_leaves_out_the_solid_and_sets_without_a_range_and_says_so():
    result = export("aspen", entry(a_set(1), a_set(2, 200.0, 273.2, phase="solid"), a_set(3, None, None)), fit=True)
    assert parsed(result)[0].limits == (273.2, 473.2)
    assert [re.findall(r"set \d", line) for line in result.warnings] == [["set 3"], ["set 2"]]


def test_open_ended_sets_are_fitted_only_over_a_given_range():
    water = entry(a_set(1, None, 350.0), a_set(2, 350.0, None))
    with pytest.raises(AntoineDBError, match="--from and --to"):
        export("aspen", water, fit=True)
    assert parsed(export("aspen", water, fit=True, Tmin_K=300.0, Tmax_K=400.0))[0].limits == (300, 400)
