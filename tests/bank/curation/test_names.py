import pytest

from antoine_db import AntoineDBError
from tests.samples import points_csv


def test_names_can_be_changed_but_not_shared(starter):
    starter.substance_rename("pyridine", "K-5", why="house style")
    starter.substance_synonyms("K-5", add=["base 5"], remove=["pyridine"], why="tidy")
    assert starter.show("Base-5").substance.name == "K-5"
    with pytest.raises(AntoineDBError, match="no substance"):
        starter.show("pyridine")
    with pytest.raises(AntoineDBError, match="is a name of K-5"):
        starter.substance_rename("water", "base 5", why="slip")
    with pytest.raises(AntoineDBError, match="own name"):
        starter.substance_synonyms("K-5", remove=["k 5"], why="slip")


def test_another_compounds_name_is_given_and_used_with_a_warning(starter, write):
    assert "71-43-2" in starter.substance_synonyms("pyridine", add="benzene", why="slip").warnings[0]
    report = starter.import_data(write("a.csv", points_csv()), substance="benzene")
    assert report.names == ("pyridine (110-86-1)",)
    assert any("in this bank it means pyridine" in warning for warning in report.warnings)
