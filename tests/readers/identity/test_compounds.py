"""CAS numbers and fixed points here are those of the NIST Chemistry WebBook."""

import csv
import math
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.identity.compounds import cas_of_name, identify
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
def test_every_way_to_name_ethanol_gives_one_identity(ref):
    found = identify(ref)
    assert (found.cas, found.formula, found.inchi, found.warnings) == ("64-17-5", "C2H6O", ETHANOL, ())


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


TEXT = st.none() | st.text("InChI=1S/chtb 0123456789-,.()[]+;|é\ud800", max_size=20) | st.text(max_size=8)
CODE_NAMES = st.from_regex(r"[KQX]-[0-9]{1,4}[a-z]?", fullmatch=True)
REFUSAL = ("unknown_substance", "nothing names the substance", "Give its name, or correct the CAS number.")


def name_or_refusal(ref):
    try:
        return identify(ref).name
    except AntoineDBError as error:
        return error.code, error.message.partition(".")[0], error.hint


@given(st.builds(Ref, TEXT, TEXT, TEXT, TEXT))
def test_any_text_gives_a_name_or_the_one_refusal(ref):
    outcome = name_or_refusal(ref)
    is_a_name = isinstance(outcome, str) and outcome.strip() != ""
    assert is_a_name or outcome == REFUSAL


@given(CODE_NAMES, TEXT, TEXT)
def test_a_code_name_is_kept_whatever_formula_or_inchi_stands_beside_it(name, formula, inchi):
    assert identify(Ref(name, None, formula, inchi)).given_name == name


@given(TEXT, TEXT, TEXT)
def test_a_right_cas_number_is_followed_whatever_stands_beside_it(name, formula, inchi):
    found = identify(Ref(name, "64-17-5", formula, inchi))
    assert (found.cas, found.formula, found.inchi) == ("64-17-5", "C2H6O", ETHANOL)


@given(st.none() | st.text(" \t\n", max_size=3), TEXT)
def test_a_blank_name_is_refused_whatever_the_formula(name, formula):
    assert name_or_refusal(Ref(name, formula=formula)) == REFUSAL


def test_a_whole_paragraph_is_refused_as_a_name():
    assert name_or_refusal(Ref("a" * 1000)) == "a" * 1000
    with pytest.raises(AntoineDBError, match="over 1000 characters") as refusal:
        identify(Ref("a" * 1001))
    assert (refusal.value.code, refusal.value.hint) == ("too_large", "Check the name column.")


@pytest.mark.parametrize(
    ("ref", "code"),
    [
        (Ref("ethanol", cas="64-17-6"), "invalid_identifier"),
        (Ref("ethanol", inchi="CCO"), "invalid_identifier"),
        (Ref(cas="7732185"), "cas_recovered"),
        (Ref(cas="1975-09-02"), "cas_recovered"),
        (Ref("methanol", cas="64-17-5"), "identifier_conflict"),
        (Ref("ethanol", formula="C3H8O"), "identifier_conflict"),
        (Ref("ethanol", inchi="InChI=1S/C99H200/c1"), "identifier_conflict"),
        (Ref(cas="64-17-5", formula="C6H6"), "identifier_conflict"),
        (Ref("xylene"), "isomer_not_stated"),
    ],
)
def test_each_doubt_has_its_code(ref, code):
    assert [finding.code for finding in identify(ref).findings] == [code]


def test_the_corpus_has_740_substances(real_data):
    with (real_data / "corpus" / "points.csv").open(encoding="utf-8") as stream:
        refs = {Ref(row["substance"], row["cas"] or None) for row in csv.DictReader(stream)}
    assert len({found.cas or found.name for found in map(identify, refs)}) == 740
    assert [ref for ref in refs if ref.cas and cas_of_name(ref.name) not in (ref.cas, None)] == []


def test_yaws_700_names_are_700_substances(real_data):
    lines = (real_data / "constants" / "preamble-and-aligned-columns.dat").read_text().splitlines()
    rows = [line.split() for line in lines[7:] if line.strip()]
    found = [identify(Ref(name, formula=formula)) for _, formula, name, *_ in rows]
    assert len({identity.cas or identity.name for identity in found}) == 700
    assert len([identity for identity in found if identity.cas]) > 650
    errors_K = []
    for row, identity in zip(rows, found, strict=True):
        A, B, C = map(float, row[3:6])  # log10,mmHg,degC
        if identity.boiling_K:
            errors_K.append(abs(B / (A - math.log10(760)) - C + 273.15 - identity.boiling_K))
    assert len([error for error in errors_K if error < 4]) > 0.9 * len(errors_K)
