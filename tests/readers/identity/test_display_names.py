"""CAS numbers here are those of the NIST Chemistry WebBook."""

import pytest

from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.records import SubstanceRef as Ref


@pytest.mark.parametrize(("name", "cas"), [("xylene", "106-42-3"), ("2-butene", "590-18-1")])
def test_a_vague_name_beside_a_number_is_no_synonym_and_no_fault(name, cas):
    found = identify(Ref(name, cas))
    assert found.name != name
    assert (found.given_name, found.name_belongs_to, found.warnings) == (None, None, ())


@pytest.mark.parametrize(
    ("name", "cas", "shown"),
    [
        ("Ethyl alcohol", "64-17-5", "Ethyl alcohol"),
        ("ethyl-alcohol", None, "ethyl alcohol"),
        ("CHOL", "108-93-0", "cyclohexanol"),
        ("r12~|~dichlorodifluoromethane", "75-71-8", "dichlorodifluoromethane"),
        ("X-17", "9999999-99-5", "X-17"),
    ],
)
def test_the_display_name_is_the_files_only_if_it_is_a_proper_one(name, cas, shown):
    found = identify(Ref(name, cas))
    assert (found.name, found.given_name) == (shown, name)
