"""CAS numbers here are those of the NIST Chemistry WebBook."""

import pytest

from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.records import SubstanceRef as Ref


@pytest.mark.parametrize(
    ("cas", "kept", "left_out"),
    [
        ("67-64-1", {"acetone", "propanone", "2-propanone"}, {"67-64-1"}),
        ("67-63-0", {"isopropanol", "isopropyl alcohol"}, {"ipa", "aluminium isopropoxide", "avantine"}),
        ("78-93-3", {"methyl ethyl ketone"}, {"mek"}),
        ("811-97-2", {"r134a", "r-134a"}, {"tetrafluoroethane"}),
        ("95-47-6", {"o-xylene"}, {"xylene"}),
        ("624-64-6", {"trans-2-butene"}, {"2-butene", "but-2-ene"}),
    ],
)
def test_synonyms_are_what_people_type_for_this_compound_only(cas, kept, left_out):
    synonyms = {name.lower() for name in identify(Ref(cas=cas)).synonyms}
    assert kept <= synonyms
    assert not left_out & synonyms
    assert len(synonyms) <= 20
