import pytest

from antoine_db import convert_constants


def test_water_in_other_units():
    conversion = convert_constants(3.55959, 643.748, -198.043, "log10,bar,K", "ln,psia,degF")
    assert list(conversion.equation.constants.values()) == pytest.approx([10.870668, 2668.1122, 103.1926], rel=1e-7)
    # log10 of 1.01325 bar is 0.0057166.
    assert conversion.boiling_K == pytest.approx(643.748 / (3.55959 - 0.0057166) + 198.043)
    assert conversion.findings == ()


def test_a_curve_that_stays_below_one_atmosphere_has_no_boiling_point():
    assert convert_constants(10, 2700, -52, "ln,Pa,K").boiling_K is None


def test_a_negative_b_is_a_finding_that_names_the_other_sign_convention():
    [finding] = convert_constants(14, -2700, -52, "ln,kPa,K").findings
    assert (finding.code, finding.severity) == ("sign_of_b", "wrong")
    assert ",+B" in finding.message
