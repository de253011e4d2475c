"""The same constants under several substances."""

import pytest

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.core.records.substance import Substance
from tests.audit.cases import BOILING_K, TOLUENE, a_set, codes, finding, first


def test_shared_constants_are_suspect_where_nothing_supports_them():
    shared = SharedConstants(
        [(Substance(1, "x"), TOLUENE), *((Substance(n, f"copy {n}"), TOLUENE.to("ln,bar,degC")) for n in range(2, 132))]
    )
    result = first(a_set(), shared=shared)
    assert (result.verdict, finding(result, "shared_constants").numbers) == ("suspect", {"substances": 130})
    assert first(a_set(), shared=shared, boiling_K=BOILING_K).verdict == "ok"
    assert codes(first(a_set(), shared=SharedConstants([(Substance(1, "x"), TOLUENE)] * 2))) == []


@pytest.mark.parametrize(("boiling_K", "verdict"), [(383.75, "ok"), (382.7, "ok"), (380.7, "suspect")])
def test_only_a_close_boiling_point_shows_whose_constants_they_are(boiling_K, verdict):
    shared = SharedConstants([(Substance(2, "another"), TOLUENE)])
    assert first(a_set(), shared=shared, boiling_K=boiling_K).verdict == verdict


def test_the_message_names_three_of_the_other_substances():
    shared = SharedConstants((Substance(number, f"copy {number}"), TOLUENE) for number in range(1, 6))
    message = "The same constants are given for 4 other substances, among them copy 2, copy 3 and copy 4."
    assert shared.check(Substance(1, "copy 1"), TOLUENE).message == message


def codes_in_group(*members):
    """The finding's code for each of these (name, formula), which all have one set of constants."""
    substances = [Substance(number, name, formula=formula) for number, (name, formula) in enumerate(members, 1)]
    shared = SharedConstants((substance, TOLUENE) for substance in substances)
    return [shared.check(substance, TOLUENE).code.removesuffix("_constants") for substance in substances]


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        ([("a", "C8H18"), ("b", "(CH3)3CCH2CH(CH3)2")], ["estimated", "estimated"]),
        ([("a", "C8H18"), ("b", "C8H18"), ("c", "C8H18O")], ["estimated", "estimated", "shared"]),
        ([("octane", "C8H18"), ("nonane", "C9H20")], ["shared", "shared"]),
        ([("hydrogen", "H2"), ("deuterium", "D2")], ["shared", "shared"]),
        ([("a", "C8H18"), ("b", "C8H18"), ("c", None)], ["estimated"] * 3),
        ([("a", "C8H18"), ("b", None)], ["shared", "shared"]),
        ([("cis-2-octene", None), ("trans-3-octene", "C8H16")], ["estimated", "estimated"]),
        ([("cis-2-octene", None), ("cis-2-nonene", None)], ["shared", "shared"]),
    ],
)
def test_isomers_share_an_estimate_and_others_a_mistake(members, expected):
    assert codes_in_group(*members) == expected


def test_an_estimate_for_isomers_is_only_a_note():
    shared = SharedConstants([(Substance(2, "cycloheptatriene", formula="C7H8"), TOLUENE)])
    result = first(a_set(), shared=shared, formula="C7H8")
    assert (result.verdict, codes(result, "note")) == ("unchecked", ["estimated_constants"])
