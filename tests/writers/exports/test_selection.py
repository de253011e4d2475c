import pytest

from antoine_db.core.errors import AntoineDBError
from tests.writers.exports.samples import a_set, codes, entry, export, webbook_water
from tests.writers.exports.targets import parsed


def test_a_chosen_set_is_written_whole_and_the_rest_are_named():
    result = export("aspen", webbook_water(), sets=frozenset([1]))
    [water] = parsed(result)
    assert (water.pressure(450), water.limits) == (pytest.approx(1010644.6), (379, 573))
    assert codes(result) == ["segments_left_out"]
    assert "set 5 (344 to 373 K)" in result.warnings[0]


def test_a_range_within_one_segment_takes_its_set():
    result = export("aspen", webbook_water(), Tmin_K=280.0, Tmax_K=300.0)
    [water] = parsed(result)
    assert (water.pressure(298.15), water.limits) == (pytest.approx(3166.749, rel=1e-6), (280, 300))


def test_a_range_in_a_gap_is_refused():
    with pytest.raises(AntoineDBError, match="no set of water covers"):
        export("aspen", webbook_water(), named=True, Tmin_K=374.0, Tmax_K=378.0)


def test_a_draft_is_written_only_when_chosen_and_a_rejected_set_never():
    water = entry(a_set(1, status="draft"), a_set(2, status="rejected", reason="a slip"))
    assert codes(export("aspen", water, sets=frozenset([1]))) == ["not_active"]
    with pytest.raises(AntoineDBError, match="a slip"):
        export("aspen", water, sets=frozenset([2]))
    with pytest.raises(AntoineDBError, match="no active set"):
        export("aspen", water)
