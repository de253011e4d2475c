import pytest

from antoine_db import AntoineDBError
from tests.store.banks import sql


def test_an_unknown_name_gets_near_matches(starter):
    with pytest.raises(AntoineDBError, match="no substance 'pyridinne'") as refusal:
        starter.show("pyridinne")
    assert refusal.value.code == "unknown_substance"
    assert refusal.value.hint.startswith("Near matches: pyridine (110-86-1)")


def test_a_name_of_two_substances_is_not_guessed(starter, location):
    starter.substance_synonyms("pyridine", add=["base 1"], why="test")
    starter.substance_synonyms("piperidine", add=["base 2"], why="test")
    sql(location, "UPDATE names SET name = 'base 1', key = 'base 1' WHERE name = 'base 2'")
    with pytest.raises(AntoineDBError, match="is a name of 2 substances") as refusal:
        starter.show("base 1")
    assert refusal.value.code == "ambiguous_substance"
