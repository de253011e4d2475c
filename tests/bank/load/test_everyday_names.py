"""Abbreviations, usual names and own names, in a bank with a few of the library's substances."""

import csv
import io
from functools import partial

import pytest

from antoine_db import Antoine, AntoineDBError, Databank
from antoine_db.bank.imports import create
from antoine_db.readers.library.reference import read_reference
from tests.store.banks import sql

THF, ACETONE, CO2, DODECANAL = "109-99-9", "67-64-1", "124-38-9", "112-54-9"
O_XYLENE, HEXENE, HEXAFLUOROETHANE = "95-47-6", "592-41-6", "76-16-4"
OUR_SHEET = "name,A,B,C,Tmin_K,Tmax_K\nTHF,4.12118,1202.9,-46.818,296,373\n"


@pytest.fixture
def library(location, monkeypatch):
    wanted = (THF, ACETONE, CO2, DODECANAL, O_XYLENE, HEXENE, HEXAFLUOROETHANE, "57-55-6", "4254-16-4")
    monkeypatch.setattr(create, "read_reference", partial(read_reference, cas_numbers=wanted))
    with Databank.init(location, reference=True) as bank:
        yield bank


def test_the_output_says_once_how_a_name_was_read(starter, run):
    result = run("query", "H2O", "90C", "--json")
    assert result.stderr == "'H2O' is read as water (7732-18-5).\n"
    assert (result.json[0]["read_as"], result.json[0]["warnings"]) == ("'H2O' is read as water (7732-18-5)", [])
    assert run("show", "water", "--json").json["read_as"] is None


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("DME", "ambiguous_substance", "dimethyl ether .* or 1,2-dimethoxyethane"),
        ("C2H6O", "ambiguous_substance", "ethanol .* and dimethyl ether"),
        ("R-410A", "mixture", "a blend of R32 and R125"),
        ("THF", "unknown_substance", "read as tetrahydrofuran"),
    ],
)
def test_a_refusal_says_what_the_name_means(bank, name, code, words):
    with pytest.raises(AntoineDBError, match=words) as refusal:
        bank.show(name)
    assert refusal.value.code == code


def test_the_banks_own_code_wins(library, write):
    assert "usually means tetrahydrofuran" in library.substance_add("THF").warnings[0]
    library.import_constants(write("ours.csv", OUR_SHEET), convention="log10,bar,K")
    entry = library.show("THF")
    assert (entry.substance.cas, len(entry.sets), entry.read_as) == (None, 1, None)


def test_ice_is_the_solid_for_every_task(starter):
    starter.set_add("ice", Antoine(28.868, 6132.9, 0, "ln,Pa,K"), Tmin_K=200, Tmax_K=273.16)
    # IAPWS gives 195.8 Pa over ice at 260 K. Supercooled water has 222.6 Pa.
    [over_ice] = starter.query("ice", "260K")
    assert (over_ice.phase, over_ice.P_Pa) == ("solid", pytest.approx(195.8, rel=0.01))
    assert set(starter.sets_frame(name for name in ["ice"])["phase"]) == {"solid"}
    with pytest.raises(AntoineDBError, match="no set for water covers"):
        starter.query("ice", "20C")
    with pytest.raises(AntoineDBError, match="is a solid"):
        starter.query("ice", "260K", phase="liquid")
    with pytest.raises(AntoineDBError, match="not all the names"):
        starter.sets_frame("ice", "pyridine")


def test_a_row_for_ice_is_stored_as_the_solids(bank, write):
    sheet = write("ice.csv", "name,A,B,C,Tmin_K,Tmax_K\nice,28.868,6132.9,0,200,273.16\n")
    bank.import_constants(sheet, convention="ln,Pa,K")
    assert [stored.phase for stored in bank.show("water").sets] == ["solid"]


def test_dry_ice_sublimes_where_it_should_and_is_never_the_liquid(library):
    assert library.query("dry ice", "1atm")[0].T_K == pytest.approx(194.69, abs=0.1)
    with pytest.raises(AntoineDBError, match="no set"):
        library.query("dry ice", "250K")


def test_the_library_goes_by_usual_names_and_the_old_ones_find_them(library):
    assert library.show("propanone").substance.name == "acetone"
    assert library.show("1,2-dimethylbenzene").substance.name == "o-xylene"
    assert library.show("4254-16-4").substance.cas == "57-55-6"


def test_a_groups_name_stays_on_its_sets_and_in_its_exports(library, write):
    report = library.import_constants(write("ours.csv", OUR_SHEET), convention="log10,bar,K")
    assert (report.substances, report.warnings) == (0, ())
    assert "'THF' is read as tetrahydrofuran (109-99-9)" in report.understood[0][1]
    assert b"PVAL THF " in library.export(format="aspen", own=True).content
    [row] = csv.DictReader(io.StringIO(library.export(format="csv", own=True).content.decode("utf-8-sig")))
    assert (row["substance"], row["own_name"]) == ("tetrahydrofuran", "THF")


def test_search_puts_chance_matches_last(library, run):
    def found(text):
        return [(listing.cas, listing.within_synonym) for listing in library.list(text)]

    assert found("THF") == [(THF, None), (HEXAFLUOROETHANE, "ethforane")]
    assert found("xylene") == [(O_XYLENE, None), (HEXENE, "hexylene")]
    table = run("list", "THF").stdout
    assert "hexafluoroethane" not in table
    assert "1 more with the text only inside" in table


def test_a_slip_that_an_earlier_version_stored_finds_nothing(library, location):
    sql(location, "UPDATE names SET name = 'Dodecanol', key = 'dodecanol' WHERE key = 'dodecanal'")
    sql(location, "UPDATE substances SET name = 'Dodecanol' WHERE name = 'dodecanal'")
    with pytest.raises(AntoineDBError, match="no substance 'dodecanol'") as refusal:
        library.query("dodecanol", "400K")
    assert "which is dodecanal" in refusal.value.hint
    assert DODECANAL not in [listing.cas for listing in library.list("dodecanol")]
    entry = library.show("dodecanal")
    assert (entry.substance.name, entry.sets[0].substance) == ("dodecanal", "dodecanal")
    assert "Dodecanol" not in entry.synonyms


def test_a_wrong_synonym_in_an_earlier_bank_finds_nothing_unless_the_user_wants_it(library, location):
    library.substance_add("2-propylthiophene")
    library.substance_synonyms("2-propylthiophene", add=["isopropylthiophene"], why="our label")
    assert library.show("isopropylthiophene").substance.cas == "1551-27-5"
    sql(location, "UPDATE names SET from_catalogue = true WHERE key = 'isopropylthiophene'")
    with pytest.raises(AntoineDBError, match="no substance"):
        library.show("isopropylthiophene")


def test_another_compounds_formula_in_an_earlier_bank_is_not_shown(library, location):
    library.substance_add("N,N-difluoromethanamine", cas="753-58-2")
    sql(location, "UPDATE substances SET formula = 'C13H15NO4S2' WHERE cas = '753-58-2'")
    assert library.show("753-58-2").substance.formula is None


def test_an_earlier_banks_long_name_gives_way_to_the_everyday_one_in_aspen(library):
    library.substance_rename("acetone", "propanone", why="as version 0.1 had it")
    assert b"PVAL ACETONE " in library.export("acetone", format="aspen", Tmin_K=290, Tmax_K=300).content


def test_a_name_without_its_locant_is_offered_only_its_isomers(library):
    library.substance_add("p-xylene")
    with pytest.raises(AntoineDBError) as refusal:
        library.show("xylene")
    assert refusal.value.hint.startswith("Near matches: o-xylene (95-47-6); p-xylene (106-42-3).")


@pytest.mark.parametrize("name", ["dry THF", "THF (abs.)", "Tetrahydrofuran, HPLC grade", "tetrahydrofuran anhydrous"])
def test_a_word_for_purity_does_not_hide_a_solvent(library, name):
    assert library.query(name, "25C")[0].set.cas == THF


def test_a_solution_is_not_answered_as_its_solute(bank, write):
    header = "name,formula,A,B,C,Tmin_K,Tmax_K\n"
    gas = write("gas.csv", f"{header}hydrogen chloride,HCl,9.29,745,-14.3,137,200\n")
    bank.import_constants(gas, convention="log10,Pa,K")
    with pytest.raises(AntoineDBError, match="a solution of hydrogen chloride in water"):
        bank.query("muriatic acid", "180K")

    solution = write("solution.csv", f"{header}muriatic acid,,10.1,1690,-43,280,370\n")
    bank.import_constants(solution, convention="log10,Pa,K")
    assert bank.query("muriatic acid", "300K")[0].set.cas is None
