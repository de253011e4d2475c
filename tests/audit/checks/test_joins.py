"""Gaps and jumps between the sets of one curve."""

import pytest

from tests.audit.cases import a_set, audited, codes, finding, first, scaled, slipped


def test_gaps_and_jumps():
    sets = a_set(Tmax_K=320.0), a_set(slipped(A=9.06043), 2, Tmin_K=320.0, Tmax_K=350.0), a_set(id=3, Tmin_K=360.0)
    middle = audited(*sets).sets[1]
    assert finding(middle, "jump").numbers == pytest.approx({"T_K": 320, "jump_percent": 100 * (10**0.01 - 1)})
    assert finding(middle, "gap").numbers == pytest.approx({"Tmin_K": 350, "Tmax_K": 360})


def test_a_large_jump_makes_both_segments_suspect():
    audit = audited(a_set(Tmax_K=350.0), a_set(slipped(A=9.17321), 2, Tmin_K=350.0))
    assert [result.verdict for result in audit.sets] == ["suspect", "suspect"]


@pytest.mark.parametrize(("factor", "found"), [(1.008, []), (1.012, ["jump"])])
def test_a_jump_of_under_one_percent_is_not_noted(factor, found):
    assert codes(first(a_set(Tmax_K=350.0), a_set(scaled(factor), 2, Tmin_K=350.0))) == found


def test_limits_that_differ_only_by_rounding_leave_no_gap():
    assert codes(first(a_set(Tmax_K=350.0), a_set(scaled(1.001), 2, Tmin_K=350.0 + 5e-7))) == []
