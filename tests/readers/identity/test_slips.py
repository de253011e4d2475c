import pytest

from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.records import SubstanceRef as Ref


@pytest.mark.parametrize(
    ("slip", "cas", "name"),
    [
        ("Dodecanol", "112-54-9", "dodecanal"),
        ("Dibutyl malate", "105-76-0", "dibutyl maleate"),
        ("2-Ethyl-2-hexenol", "645-62-5", "2-ethyl-2-hexenal"),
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
