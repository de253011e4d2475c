import pytest

from antoine_db import AntoineDBError


def test_a_known_compound_is_filled_in_and_cannot_be_added_twice(bank):
    bank.substance_add("toluene", boiling_K="110C")
    toluene = bank.show("methylbenzene").substance
    assert (toluene.cas, toluene.formula, toluene.boiling_K) == ("108-88-3", "C7H8", 383.15)
    with pytest.raises(AntoineDBError, match="already, as toluene"):
        bank.substance_add("108-88-3")


def test_a_corrected_cas_number_takes_the_other_compounds_facts_away(bank):
    bank.substance_add("K-12", cas="71-43-2")
    bank.substance_edit("K-12", cas="108-88-3", why="wrong bottle")
    assert bank.show("methylbenzene").substance.boiling_K == pytest.approx(383.8, abs=0.2)
    with pytest.raises(AntoineDBError, match="no substance"):
        bank.show("benzene")


@pytest.mark.parametrize(
    ("facts", "message"),
    [({"cas": "64-17-6"}, "not a valid"), ({"cas": "110-86-1"}, "of pyridine"), ({"boiling_K": 700}, "critical")],
)
def test_impossible_facts_are_refused(starter, facts, message):
    with pytest.raises(AntoineDBError, match=message):
        starter.substance_edit("water", why="slip", **facts)
    assert len(starter.history()) == 2
