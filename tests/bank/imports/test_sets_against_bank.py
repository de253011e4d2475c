"""The bank has the WebBook's constants for toluene and benzene, and a file brings Lange's."""

import pytest

WEBBOOK = "name,A,B,C,Tmin,Tmax\ntoluene,4.07827,1343.943,-53.773,308,385\nbenzene,4.01814,1203.835,-53.226,288,354\n"
SOUND = "name,A,B,C\nbenzene,6.90565,1211.033,220.79\nwater,8.07131,1730.63,233.426\n"


@pytest.fixture
def imported(bank, tmp_path):
    def save_and_import(name, text, convention):
        (tmp_path / name).write_text(text)
        return bank.import_constants(tmp_path / name, convention=convention)

    save_and_import("webbook.csv", WEBBOOK, "log10,bar,K")
    return lambda rows, name="new.csv": save_and_import(name, SOUND + rows, "log10,mmHg,degC")


def test_sound_sets_pass(imported):
    assert imported("toluene,6.95464,1344.8,219.482\n").findings == ()


def test_a_slip_is_reported_with_its_size(imported):
    (finding,) = imported("toluene,6.95464,1434.8,219.482\n").findings
    assert finding.code == "far_from_bank"
    assert "A constant may be mistyped" in finding.message
    # B is 90 too high, and the bank's set holds from 35 to 112 °C.
    assert 10 ** (-90 / (35 + 219.482)) < 1 + finding.percent / 100 < 10 ** (-90 / (112 + 219.482))


def test_a_row_in_another_unit_is_reported_with_that_unit(imported):
    (finding,) = imported("toluene,6.07954,1344.8,219.482\n").findings
    assert "if the constants are in log10,kPa,degC, not log10,mmHg,degC" in finding.message


def test_many_slips_are_summed_up(imported):
    findings = imported(
        "".join(f"toluene,6.95464,{1434.8 + step},219.482\nbenzene,6.9056{step},1211.03,220.79\n" for step in range(8))
    ).findings
    assert (len(findings), findings[-1].numbers) == (6, {"sets": 3})


def test_a_set_that_agrees_with_any_of_the_bank_passes(imported):
    imported("toluene,6.95464,1434.8,219.482\n", name="slip.csv")
    assert imported("toluene,6.95464,1344.8,219.482\n").findings == ()
