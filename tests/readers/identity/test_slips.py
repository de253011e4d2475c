import pytest

from antoine_db.core.resources import seed_rows
from antoine_db.readers.identity.catalogue import Entry
from antoine_db.readers.identity.compounds import cas_of_name, identify
from antoine_db.readers.identity.slips import is_misfiled
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.records import SubstanceRef as Ref


@pytest.mark.parametrize(
    ("slip", "cas", "name"),
    [
        ("Dodecanol", "112-54-9", "dodecanal"),
        ("Dibutyl malate", "105-76-0", "dibutyl maleate"),
        ("2-Ethyl-2-hexenol", "645-62-5", "2-ethyl-2-hexenal"),
        ("Propyl carbonate", "627-12-3", "propyl carbamate"),
        ("ethylene fluoride", "75-37-6", "1,1-difluoroethane"),
        ("dibromodiiodononatetraene", "71-43-2", "benzene"),
    ],
)
def test_a_slip_does_not_become_a_name(slip, cas, name):
    found = identify(Ref(slip, cas))
    assert (found.name, found.given_name) == (name, None)
    assert [finding.code for finding in found.findings] == ["identifier_conflict"]


@pytest.mark.parametrize("name", ["thiophene-free benzene", "chloro batch 7", "Benzol"])
def test_a_label_is_no_slip(name):
    found = identify(Ref(name, "71-43-2"))
    assert (found.given_name, found.findings) == (name, ())


@pytest.mark.parametrize(
    ("name", "cas"), [("Heptafluorodi-methyl amine", "359-62-6"), ("N,N-Difluoromethanamine", "753-58-2")]
)
def test_another_compound_under_the_same_number_gives_no_facts(name, cas):
    found = identify(Ref(name, cas))
    assert (found.name, found.cas, found.formula, found.inchi, found.synonyms) == (name, cas, None, None, ())


@pytest.mark.parametrize(
    ("name", "stated", "cas"),
    [
        ("DL-1,2-Propanediol", "4254-16-4", "57-55-6"),
        ("Methyl lactate", "2155-30-8", "547-64-8"),
        ("Dieldrin", "60-57-1", "60-57-1"),
        ("Thorium", "7440-29-1", "7440-29-1"),
    ],
)
def test_a_retired_number_joins_its_substance_and_one_in_use_does_not(name, stated, cas):
    assert identify(Ref(name, stated)).cas == cas


def test_an_unlisted_number_is_misfiled_if_the_name_states_an_element_that_it_lacks():
    entry = Entry("1234-56-6", formula="C36H56O14")
    assert is_misfiled(entry, "heptafluorodimethylamine")
    assert not is_misfiled(entry, "a glycoside")


def test_no_listed_wrong_name_leads_to_its_number_and_no_right_name_to_another():
    for row in seed_rows("wrong-names.csv"):
        assert cas_of_name(row["name"]) != row["cas"], row
        assert cas_of_name(row["right_name"]) in (row["cas"], None), row


def test_a_name_of_several_isomers_is_no_synonym_and_no_slip():
    found = identify(Ref("dihydroxybenzene", "123-31-9"))
    assert (found.given_name, found.findings, cas_of_name("dihydroxybenzene")) == (None, (), None)


def test_the_end_of_a_formula_is_no_part_of_a_library_name():
    readings = read_reference(cas_numbers=("104-75-6", "586-78-7"))
    names = {record.substance.name for reading in readings for record in reading.sets}
    assert names - {None} == {"2-Ethylhexylamine", "4-Bromo-1-nitrobenzene"}
