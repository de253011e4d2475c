import pytest

from antoine_db import Antoine
from antoine_db.readers.plausibility import doubts_about_limits, doubts_about_sets, suggest_convention
from antoine_db.readers.records import SetRecord, SubstanceRef

#: The usual handbook constants, in log10,mmHg,degC, for 8 to 103 °C.
BENZENE = (6.90565, 1211.033, 220.790)


def record(constants=BENZENE, convention="log10,mmHg,degC", name="benzene", limits_K=(None, None)):
    return SetRecord(SubstanceRef(name), Antoine(*constants, convention), *limits_K)


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        (record(), []),
        (record((6.9, 1211, 220.8)), ["too_few_digits"]),
        (record(convention="log10,kPa,degC"), ["wrong_convention"]),
        (record(convention="log10,mmHg,degC,+B"), ["wrong_convention"]),
        (record(convention="log10,mmHg,degC,+B", name="K-12"), ["sign_of_b"]),
        (record((0, 0, 0)), []),
    ],
)
def test_each_kind_of_misreading_has_its_code(stated, expected):
    assert [finding.code for finding in doubts_about_sets([stated])] == expected


def test_the_right_convention_is_suggested():
    [finding] = doubts_about_sets([record(convention="ln,Pa,K")])
    assert "With --convention log10,mmHg,degC the known substance boils where it should" in finding.message


@pytest.mark.parametrize("constants", [(1e308, 1e308, 1.0), (1.0, 1.0, 1.0)])
def test_no_convention_is_suggested_for_constants_that_fit_none(constants):
    assert suggest_convention([(SubstanceRef("benzene"), dict(zip("ABC", constants, strict=True)))]) is None


def test_limits_in_kelvin_that_were_read_as_celsius_are_noticed():
    assert doubts_about_limits([record(limits_K=(281.15, 376.15))]) == []
    [finding] = doubts_about_limits([record(limits_K=(281.15 + 273.15, 376.15 + 273.15))])
    assert finding.code == "range_unit"
    assert finding.message.endswith("give --range-unit K.")
