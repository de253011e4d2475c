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
