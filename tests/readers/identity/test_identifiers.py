"""CAS numbers here are those of the NIST Chemistry WebBook."""

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.identity.compounds import boiling_point, identify
from antoine_db.readers.records import SubstanceRef as Ref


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
