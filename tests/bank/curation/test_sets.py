import pytest

from antoine_db import Antoine, AntoineDBError
from tests.samples import CONSTANTS, points_csv


def test_priority_and_rejection_decide_who_answers(starter):
    starter.set_priority(7, 11, why="one equation")
    assert starter.query("water", "298.15K")[0].set_id == 7
    starter.set_reject(7, 2, why="old")
    assert starter.query("water", "298.15K")[0].set_id == 6
    with pytest.raises(AntoineDBError, match="needs a reason"):
        starter.set_reject(6, why=" ")
    with pytest.raises(AntoineDBError, match="no set 99"):
        starter.set_reject(6, 99, why="slip")
    assert starter.query("water", "298.15K")[0].set_id == 6


def test_the_same_set_is_not_added_by_hand_twice(starter):
    equation = Antoine(*CONSTANTS, "ln,Pa,K")
    starter.set_add("pyridine", equation)
    with pytest.raises(AntoineDBError, match="already, as set 11"):
        starter.set_add("pyridine", equation)


@pytest.mark.parametrize(("set_id", "code"), [(99, "not_found"), (2**70, "not_found"), (1.5, "invalid_argument")])
def test_a_wrong_id_has_its_code(starter, set_id, code):
    with pytest.raises(AntoineDBError) as refusal:
        starter.set_priority(set_id, 5, why="slip")
    assert refusal.value.code == code


def test_the_segments_of_a_converted_fit_come_back_in_one_convention(bank, write):
    bank.import_data(write("a.csv", points_csv(range(290, 371, 5), scatter=0.002)), substance="K-12")
    bank.fit("K-12", breaks=[330], convention="ln,Pa,K")
    bank.convert("K-12", to="log10,bar,K", store=True)
    bank.set_activate(1, why="as first fitted")
    assert [stored.id for stored in bank.show("K-12").sets if stored.status == "active"] == [1, 2]
