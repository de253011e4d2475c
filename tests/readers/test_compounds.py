"""CAS numbers and fixed points here are those of the NIST Chemistry WebBook."""

import csv
import math
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.identity.compounds import boiling_point, cas_of_name, identify, same_formula
from antoine_db.readers.records import SubstanceRef as Ref

ETHANOL = "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3"
BUTENE = "InChI=1S/C4H8/c1-3-4-2/h3-4H,1-2H3"


@pytest.mark.parametrize(
    "ref",
    [
        Ref("ethanol"),
        Ref("ethyl-alcohol", formula="C2H6O"),
        Ref(" ETHYL  ALCOHOL", formula="C2H5OH"),
        Ref("64-17-5"),
        Ref(cas="CAS 000064–17–5"),
        Ref("ethanol", cas="n/a"),
        Ref(inchi=ETHANOL),
        Ref("EtOH", inchi=ETHANOL),
    ],
)
def test_every_way_to_name_ethanol_meets(ref):
    found = identify(ref)
    assert (found.cas, found.formula, found.inchi, found.warnings) == ("64-17-5", "C2H6O", ETHANOL, ())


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
            "MEK",
            "Falcon",
            "R1234ze",
            "C2H6O",
            "CCO",
            "CO",
            "alcohol",
        ),
        *("benzene (D6)", "hexane (mixed isomers)", "2-butanol (S)", "methylphenyl acetate"),
    ],
)
def test_codes_formulas_and_qualified_names_stay_themselves(name):
    found = identify(Ref(name))
    assert (found.name, found.given_name, found.cas, found.synonyms) == (name, name, None, ())


def test_a_formula_alone_matches_nothing():
    assert identify(Ref("my solvent", formula="C6H6")).cas is None
    with pytest.raises(AntoineDBError, match="nothing names"):
        identify(Ref(formula="C6H6"))


def test_a_stated_formula_must_agree_with_the_name():
    found = identify(Ref("ethanol", formula="C3H8O"))
    assert (found.cas, found.formula) == (None, "C3H8O")
    assert "C2H6O" in found.warnings[0]
    assert identify(Ref("Water", formula="H20")).cas == "7732-18-5"


def test_an_inchi_tells_stereoisomers_apart():
    found = [identify(Ref("2-butene", inchi=BUTENE + layer)).cas for layer in ("/b4-3-", "/b4-3+", "")]
    assert found == ["590-18-1", "624-64-6", "107-01-7"]
    assert identify(Ref("2-hexene", inchi="InChI=1S/C6H12/c1-3-5-6-4-2/h3,5H,4,6H2,1-2H3/b5-3+")).cas != "592-43-8"


def test_stereoisomers_never_share_an_inchi():
    inchis = [identify(Ref(cas=cas)).inchi for cas in ("493-01-6", "493-02-7", "91-17-8")]
    assert max(Counter(filter(None, inchis)).values(), default=1) == 1


def test_the_number_wins_over_another_compounds_name():
    found = identify(Ref("methanol", cas="64-17-5"))
    assert (found.name, found.cas, found.given_name, found.name_belongs_to) == ("ethanol", "64-17-5", None, "67-56-1")
    assert "67-56-1" in found.warnings[0]


@pytest.mark.parametrize("ref", [Ref(cas="64-17-5", formula="C6H6"), Ref(cas="64-17-5", inchi=BUTENE)])
def test_the_number_wins_over_a_formula_or_an_inchi(ref):
    found = identify(ref)
    assert (found.formula, found.inchi) == ("C2H6O", ETHANOL)
    assert "the number was followed" in found.warnings[0]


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


def test_a_wrong_check_digit_falls_back_to_the_name():
    found = identify(Ref("ethanol", cas="64-17-6"))
    assert found.cas == "64-17-5"
    assert "check digit" in found.warnings[0]


@pytest.mark.parametrize("ref", [Ref(cas="64-17-6"), Ref("64-17-6"), Ref(cas="1975-09-04"), Ref(inchi="CCO")])
def test_a_wrong_identifier_alone_is_refused(ref):
    with pytest.raises(AntoineDBError, match="was not used"):
        identify(ref)
    assert boiling_point(ref) is None


@pytest.mark.parametrize(
    "date",
    ["1975-09-02", "1975-09-02 00:00:00", "9/2/1975", "02.09.1975", "2/9/75", "75/09/02", "2-Sep-75", "Sep 2, 1975"],
)
def test_a_number_turned_into_a_date_is_recovered(date):
    found = identify(Ref(cas=date))
    assert found.cas == "75-09-2"
    assert "date" in found.warnings[0]


def test_a_date_with_two_readings_needs_the_name():
    assert identify(Ref(cas="8/5/1975")).cas == "75-05-8"
    # 79-03-8 and 79-08-3 both have a right check digit.
    with pytest.raises(AntoineDBError, match="79-03-8 or 79-08-3"):
        identify(Ref(cas="3/8/1979"))
    assert identify(Ref("bromoacetic acid", cas="3/8/1979")).cas == "79-08-3"


def test_a_number_without_dashes_is_read_with_a_warning():
    found = identify(Ref(cas="7732185"))
    assert found.cas == "7732-18-5"
    assert "no dashes" in found.warnings[0]


def test_fixed_points_are_the_measured_ones():
    water = identify(Ref("water"))
    assert (water.melting_K, water.boiling_K, water.critical_K) == pytest.approx((273.15, 373.12, 647.1), abs=0.1)
    assert water.critical_Pa == pytest.approx(22.064e6, rel=1e-3)
    assert boiling_point(Ref("benzene")) == pytest.approx(353.3, abs=0.2)
    # Sucrose decomposes long before; `chemicals` has estimates of both.
    sucrose = identify(Ref("sucrose"))
    assert (sucrose.cas, sucrose.boiling_K, sucrose.critical_K) == ("57-50-1", None, None)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("(CH3)2CO", "C3H6O", True),
        ("CCL4", "CCl4", True),
        ("H₂O", "OH2", True),
        ("C6D6", "C6H6", False),
        ("CO", "Co", False),
        *((text, "H2O", None) for text in ("H20", "H20s", "C02", "water", "", "H2)O(", "Xx2")),
    ],
)
def test_same_formula(one, other, same):
    assert same_formula(one, other) is same


TEXT = st.none() | st.text("InChI=1S/chtb 0123456789-,.()[]+;|é\ud800", max_size=20) | st.text(max_size=8)


@given(st.builds(Ref, TEXT, TEXT, TEXT, TEXT))
def test_any_text_gives_a_name_or_a_clear_error(ref):
    try:
        outcome = identify(ref).name
    except AntoineDBError as error:
        outcome = error.hint
    assert outcome


def test_the_corpus_has_740_substances(real_data):
    with (real_data / "corpus" / "points.csv").open(encoding="utf-8") as stream:
        refs = {Ref(row["substance"], row["cas"] or None) for row in csv.DictReader(stream)}
    assert len({found.cas or found.name for found in map(identify, refs)}) == 740
    assert [ref for ref in refs if ref.cas and cas_of_name(ref.name) not in (ref.cas, None)] == []


def test_no_two_of_yaws_700_names_meet(real_data):
    lines = (real_data / "constants" / "preamble-and-aligned-columns.dat").read_text().splitlines()
    rows = [line.split() for line in lines[7:] if line.strip()]
    found = [identify(Ref(row[2], formula=row[1])) for row in rows]
    assert len({each.cas or each.name for each in found}) == 700
    assert sum(each.cas is not None for each in found) > 650
    misses = [
        abs(float(row[4]) / (float(row[3]) - math.log10(760)) - float(row[5]) + 273.15 - each.boiling_K)
        for row, each in zip(rows, found, strict=True)
        if each.boiling_K
    ]
    assert sum(miss < 4 for miss in misses) > 0.9 * len(misses)


def test_fixed_points_that_contradict_each_other_are_left_out():
    # The tables give 0.869 K for the one's critical point, and have the other melt 143 K above its boiling point.
    phenanthrene, fluoropropane = (identify(Ref(cas=cas)) for cas in ("85-01-8", "420-26-8"))
    assert phenanthrene.boiling_K == pytest.approx(612, abs=2)
    assert phenanthrene.critical_K is None or phenanthrene.critical_K > 800
    assert fluoropropane.melting_K is None or fluoropropane.melting_K < 200
