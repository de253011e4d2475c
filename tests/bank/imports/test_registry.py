import pytest

from antoine_db import AntoineDBError
from tests.samples import points_csv, true_pressure


def test_names_and_the_cas_number_give_one_substance_and_an_isomer_another(bank, write):
    for index, name in enumerate(["ethanol", "ethyl-alcohol", "64-17-5", "dimethyl ether"]):
        bank.import_data(write("a.csv", points_csv(factor=1 + index / 100)), substance=name)
    assert [(listed.cas, listed.datasets) for listed in bank.list()] == [("115-10-6", 1), ("64-17-5", 3)]


def test_another_compounds_name_stays_on_the_set_and_is_no_synonym(bank, write):
    path = write("a.csv", "substance,cas,A,B,C\ntoluene,71-43-2,6.9,1211,220.8\n")
    assert any("toluene" in warning for warning in bank.import_constants(path, convention="log10,mmHg,degC").warnings)
    assert bank.show("benzene").sets[0].name_in_source == "toluene"
    with pytest.raises(AntoineDBError, match="no substance 'toluene'"):
        bank.show("toluene")


def test_a_code_name_gains_its_cas_number_and_keeps_working(bank, write):
    bank.import_data(write("a.csv", points_csv()), substance="K-12")
    path = write("b.csv", "substance,cas,A,B,C\nK-12,71-43-2,6.9,1211,220.8\n")
    assert bank.import_constants(path, convention="log10,mmHg,degC").substances == 0
    assert bank.import_data(write("c.csv", points_csv(factor=1.01)), substance="K-12").substances == 0
    assert len(bank.show("benzene").datasets) == 2


def test_a_name_with_the_wrong_formula_does_not_take_the_compounds_name(bank, write):
    path = write("a.csv", "substance,formula,A,B,C\nethanol,C6H6,6.9,1211,220.8\n")
    for _ in range(2):
        bank.import_constants(path, convention="log10,mmHg,degC")
    bank.import_data(write("b.csv", points_csv()), substance="ethanol")
    assert [(listed.name, listed.active_sets) for listed in bank.list()] == [("ethanol", 0), ("ethanol (C6H6)", 1)]


def test_marks_in_a_code_name_lose_and_merge_nothing(bank, write):
    def imported(*names):
        rows = "".join(f"{name},{T},{true_pressure(T):.1f}\n" for name in names for T in (300, 320))
        return bank.import_data(write("a.csv", f"substance,T/K,P/Pa\n{rows}"), dry_run=True)

    assert imported("HTF-1", "HTF-1*", "benzene*").names == ("HTF-1", "HTF-1*", "benzene (71-43-2)")
    assert imported("K-1", '"#2 oil"').names == imported('"#2 oil"', "K-1").names[::-1] == ("K-1", "#2 oil")
    for names in (("K-1", "#2 oil"), ("#2 oil", "K-1")):
        assert "comment mark" in imported(*names).warnings[0]


def test_a_name_means_what_the_bank_has_made_it_mean(bank, write):
    bank.import_data(write("a.csv", points_csv()), substance="K-12")
    bank.substance_synonyms("K-12", add=["benzene"], why="Our name for it")
    report = bank.import_data(write("b.csv", points_csv(factor=1.01)), substance="benzene")
    assert (report.substances, report.names) == (0, ("K-12",))
    assert [finding.code for finding in report.findings] == ["name_of_another_compound"]
