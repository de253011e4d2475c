"""CAS numbers here are those of the NIST Chemistry WebBook."""

import pytest

from antoine_db.readers.identity.compounds import cas_of_name, identify
from antoine_db.readers.records import SubstanceRef as Ref


@pytest.mark.parametrize(
    ("name", "cas"),
    [
        ("2-butene,cis", "590-18-1"),
        ("2-butene,trans", "624-64-6"),
        ("2-butene", "107-01-7"),
        ("(E)-2-hexene", "4050-45-7"),
        ("2-hexene", "592-43-8"),
        ("pent-1-ene", "109-67-1"),
        ("t-1,2-dimethylcyclohexane", "6876-23-9"),
        ("d-limonene", "5989-27-5"),
        ("limonene", "138-86-3"),
        ("α-pinene", "80-56-8"),
        ("n-butanol", "71-36-3"),
        ("butyl-alcohol", "71-36-3"),
        ("isobutanol", "78-83-1"),
        ("cyclohexane", "110-82-7"),
        ("methyl cyclopentane", "96-37-7"),
        ("acetylene(ethyne)", "74-86-2"),
        ("tetrahydrofuran (THF)", "109-99-9"),
        ("Difluoromethane [R32]", "75-10-5"),
        ("112trichlorotrifluoroethane", "76-13-1"),
        ("1-phenylheptane", "1078-71-3"),
        ("carbon disulphide", "75-15-0"),
        ("methyl phenylacetate", "101-41-7"),
        ("1,4-diethylbenzene", "105-05-5"),
        ("R32", "75-10-5"),
        ("R1234ze(Z)", "29118-25-0"),
        ("R-134a", "811-97-2"),
        ("Neon", "7440-01-9"),
        ("Wasser", "7732-18-5"),
    ],
)
def test_a_name_means_its_own_isomer(name, cas):
    assert cas_of_name(name) == cas


@pytest.mark.parametrize("name", ["xylene", "propanol", "trichloroethane", "methylaniline", "decalin"])
def test_a_name_that_fits_several_isomers_is_none_of_them(name):
    found = identify(Ref(name))
    assert (found.name, found.cas) == (name, None)
    assert "which isomer" in found.warnings[0]


@pytest.mark.parametrize(
    "name",
    [
        *(
            "CHF",
            "CHOL",
            "CPF",
            "MBuOH",
            "DIBE",
            "X-17",
            "NA",
            "Falcon",
            "R1234ze",
            "C2H6O",
            "CCO",
            "alcohol",
        ),
        *("benzene (D6)", "hexane (mixed isomers)", "2-butanol (S)", "methylphenyl acetate"),
    ],
)
def test_codes_formulas_and_qualified_names_stay_themselves(name):
    found = identify(Ref(name))
    assert (found.name, found.given_name, found.cas, found.synonyms) == (name, name, None, ())
