import pytest

from antoine_db.core.equations.antoine import Antoine
from tests.writers.exports.samples import DOUBLED, WATER, a_set, codes, entry, export, judged
from tests.writers.exports.targets import parsed


def test_a_hidden_set_is_no_segment_but_its_disagreement_is_reported():
    result = export("aspen", judged(entry(a_set(1, priority=40), a_set(2, 300.0, 400.0, DOUBLED))))
    assert parsed(result)[0].pressure(373.15) == pytest.approx(101047.25357)
    assert [(note.code, note.percent) for note in result.notes] == [("sets_disagree", pytest.approx(50))]


def test_a_fall_at_a_join_is_reported_only_if_both_sides_are_exported():
    water = entry(a_set(1, 300.0, 350.0, DOUBLED), a_set(2, 350.0, 400.0))
    assert "falls_at_join" in codes(export("thermo", water))
    assert "falls_at_join" in codes(export("aspen", water, fit=True))
    assert "falls_at_join" not in codes(export("aspen", water, sets=frozenset([2])))


def test_a_range_that_is_covered_in_part_is_not_widened():
    result = export("aspen", entry(a_set(1)), Tmin_K=200.0, Tmax_K=300.0)
    assert (parsed(result)[0].limits, codes(result)) == ((273.2, 300), ["range_not_covered"])


@pytest.mark.parametrize(
    ("water", "code"),
    [
        (entry(a_set(1, None, None)), "no_range"),
        (entry(a_set(1, phase="solid")), "solid"),
        (entry(a_set(1, equation=Antoine(WATER.A, WATER.B, WATER.C, "log10,bar,K"))), "impossible_pressure"),
        (entry(a_set(1), critical_K=400.0), "above_critical"),
    ],
)
def test_doubts_are_written_in_the_file(water, code):
    result = export("chemsep", water)
    assert codes(result) == [code]
    assert result.notes[0].message in result.content.decode()
    assert parsed(result)[0].limits[0] > WATER.pole


def test_a_liquid_exported_below_its_melting_point_is_reported():
    water = entry(a_set(1, 250.0, 400.0), melting_K=273.15)
    result = export("chemsep", water)
    [finding] = result.findings
    assert (finding.code, finding.substance, finding.set_id) == ("below_melting_point", "water", 1)
    assert (finding.Tmin_K, finding.Tmax_K) == (250, 273.15)
    assert finding.message in result.content.decode()
    assert not export("chemsep", water, Tmin_K=280.0).findings


def test_the_one_limit_given_for_a_set_without_a_range_is_checked():
    result = export("chemsep", entry(a_set(1, None, None), melting_K=273.15), Tmin_K=250.0)
    assert codes(result) == ["no_range", "below_melting_point"]
    assert "stand-in" in result.warnings[0]
