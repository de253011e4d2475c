import pytest

from antoine_db import AntoineDBError


def test_storing_a_conversion_changes_no_answer_or_interval(starter):
    starter.fit("pyridine")
    questions = [("pyridine", "350K"), ("water", "298.15K"), ("water", "340K")]
    before = [starter.query(*question)[0] for question in questions]
    starter.convert(all=True, to="log10,psia,degF,+B", store=True)
    after = [starter.query(*question)[0] for question in questions]
    for old, new in zip(before, after, strict=True):
        assert (new.set.parent_id, new.set.equation.convention) == (old.set_id, "log10,psia,degF,+B")
        assert (new.P_Pa, new.interval) == (pytest.approx(old.P_Pa, rel=1e-12), pytest.approx(old.interval))
    changes = len(starter.history())
    starter.convert(all=True, to="log10,psia,degF,+B", store=True)
    assert len(starter.history()) == changes


@pytest.mark.parametrize("choices", [{}, {"substance": "water", "all": True}, {"set_id": 1, "all": True}])
def test_exactly_one_choice_is_needed(starter, choices):
    with pytest.raises(AntoineDBError, match="not clear what to convert") as refusal:
        starter.convert(**choices)
    assert refusal.value.code == "invalid_argument"


def test_no_conversion_of_a_rejected_set_is_stored(starter):
    starter.set_reject(1, why="wrong")
    with pytest.raises(AntoineDBError, match="set 1 is rejected") as refusal:
        starter.convert(set_id=1, to="ln,psia,degF", store=True)
    assert refusal.value.code == "conflict"
