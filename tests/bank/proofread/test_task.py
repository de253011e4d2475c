import csv

import openpyxl
import pytest

from antoine_db import AntoineDBError, audit_file
from tests.equations import TOLUENE_ANTOINE

# Lange's Handbook, but for two swapped digits in toluene's B, which is 1342.31, and the last two rows.
TABLE = """\
Solvent,A,B,C,Tmin/°C,Tmax/°C
Benzene,6.90565,1211.033,220.79,8,103
Toluene,6.95087,1432.31,219.187,-27,111
=K-14,7.1,1400,210,20,90
hexane,6.87,,224,-25,92
"""
CONVENTION = ["--convention", "log10,mmHg,degC"]


@pytest.fixture
def table(write, monkeypatch):
    monkeypatch.delenv("ANTOINE_DB", raising=False)
    return write("ours.csv", TABLE)


def test_each_row_is_judged_and_the_slip_is_repaired_in_the_files_convention(table, tmp_path):
    audit = audit_file(table, convention="log10,mmHg,degC")
    assert [(row.line, row.name, row.audited and row.audited.verdict, row.unchecked_because) for row in audit.rows] == [
        (2, "Benzene", "ok", None),
        (3, "Toluene", "wrong", None),
        (4, "=K-14", "unchecked", "the name is not known"),
        (5, None, None, "a value is missing"),
    ]
    repaired = audit.sets[1].repair.equation
    assert (repaired.B, repaired.convention) == (1342.31, "log10,mmHg,degC")
    assert "REFPROP fits" in audit.sets[0].supported_by
    assert list(tmp_path.iterdir()) == [table]


def test_the_command_prints_a_line_for_the_slip_and_one_of_counts(table, starter, run):
    slip, counts = run("audit", "--file", table, *CONVENTION, "--strict", status=3).stdout.splitlines()
    assert slip.startswith("line 3, Toluene: wrong")
    assert "B is 1432.31 for 1342.31" in slip
    assert counts == (
        "4 rows: 1 wrong, 0 suspect, 1 ok, 2 not checked (line 4 =K-14: the name is not known; "
        "line 5: a value is missing)."
    )
    printed = run("audit", "--file", table, *CONVENTION, "--json").json
    assert [(row["line"], row["set_id"], row["verdict"]) for row in printed["sets"]][1] == (3, None, "wrong")
    assert [row["line"] for row in printed["not_checked"]] == [4, 5]


def test_a_named_bank_adds_its_code_names_and_measurements_and_is_not_changed(table, bank, location, write):
    points = "".join(f"{T},{TOLUENE_ANTOINE.pressure(float(T))}\n" for T in range(300, 360, 5))
    bank.import_data(write("points.csv", "T/K,P/Pa\n" + points), substance="=K-14")
    history = bank.history()
    judged = audit_file(table, db=location, convention="log10,mmHg,degC").sets[2]
    assert judged.doubts[0].code == "disagrees_with_data"
    assert bank.history() == history


def test_the_findings_and_the_report_are_written(table, tmp_path):
    for suffix in ("csv", "xlsx"):
        audit_file(table, convention="log10,mmHg,degC", output=tmp_path / f"f.{suffix}")
    with (tmp_path / "f.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["verdict"] for row in rows] == ["ok", "wrong", "unchecked", "unchecked"]
    assert "1342.31/(T/degC + 219.187)" in rows[1]["repaired_equation"]
    name = openpyxl.load_workbook(tmp_path / "f.xlsx").active["B4"]
    assert (name.value, name.data_type) == ("=K-14", "s")
    assert b'"alias":"line 3"' in audit_file(table, convention="log10,mmHg,degC", html=True).html


def test_the_findings_never_take_the_files_place(table):
    with pytest.raises(AntoineDBError, match="being audited"):
        audit_file(table, convention="log10,mmHg,degC", output=table, overwrite=True)
    assert table.read_text(encoding="utf-8") == TABLE


@pytest.mark.parametrize("words", [["--file", "a.csv", "--apply"], ["--file", "a.csv", "water"], ["--sheet", "x"]])
def test_options_that_do_not_go_together(run, words):
    assert "--file" in run("audit", *words, status=2).stderr


def test_a_slip_of_units_is_corrected_in_the_files_own_convention(write, run, monkeypatch):
    monkeypatch.delenv("ANTOINE_DB", raising=False)
    # Benzene's A is for bar: 6.90565 - log10(750.0617).
    path = write("bar.csv", "Solvent,A,B,C,Tmin/°C,Tmax/°C\nBenzene,4.03055,1211.033,220.79,8,103\n")
    [row] = audit_file(path, convention="log10,mmHg,degC").to_frame().to_dict("records")
    assert "for bar, not mmHg. In log10,mmHg,degC, that makes A = 6.90564" in row["repair"]
    assert row["repaired_equation"].startswith("log10(P/mmHg) = 6.90564")


def test_a_row_with_another_rows_constants_is_told_whose_they_are_in_the_files_degrees(write, starter, run):
    rows = "".join(f"{name},6.89677,1264.90,216.54,-2,124\n" for name in ("Hexane", "Heptane"))
    path = write("copied.csv", f"Solvent,A,B,C,Tmin/°C,Tmax/°C\n{rows}")
    hexane = run("audit", "--file", path, *CONVENTION).stdout.splitlines()[0]
    assert "from -2 to 124 degC" in hexane
    assert "They fit the boiling point of Heptane" in hexane


def test_constants_that_the_library_has_for_a_substance_outside_the_file_are_named_as_its_own(write):
    # Poling's toluene.
    path = write("mixed-up.csv", "name,A,B,C,Tmin/K,Tmax/K\nethylbenzene,9.05043,1327.62,-55.525,286.44,409.61\n")
    [audited] = audit_file(path, convention="log10,Pa,K").sets
    assert (audited.verdict, audited.repair) == ("wrong", None)
    assert any("the boiling point of toluene" in finding.message for finding in audited.doubts)


def test_a_row_without_a_name_is_named_by_its_line(write, bank):
    rows = "toluene,,9.05043,1327.62,-55.525,286.44,409.61\n,108-88-4,9,1300,-50,290,400\n"
    path = write("unnamed.csv", f"name,cas,A,B,C,Tmin/K,Tmax/K\n{rows}")
    first, second = audit_file(path, convention="log10,Pa,K").rows
    assert (first.audited.verdict, second.line) == ("ok", 3)
    assert second.unchecked_because == "it has no name or valid CAS number"
    with pytest.raises(AntoineDBError, match=r"unnamed\.csv, line 3: nothing names"):
        bank.import_constants(path, convention="log10,Pa,K")


@pytest.mark.parametrize(("convention", "is_blamed"), [("log10,mmHg,degC", False), ("ln,mmHg,degC", True)])
def test_the_convention_is_not_blamed_for_rows_with_slips_of_their_own(write, convention, is_blamed):
    rows = "Toluene,6.95087,1432.31,219.187,-27,111\nMethanol,8.08097,1582.271,293.726,15,84\n"
    path = write("two.csv", f"Solvent,A,B,C,Tmin/°C,Tmax/°C\n{rows}")
    findings = audit_file(path, convention=convention).findings
    assert any(finding.code == "wrong_convention" for finding in findings) == is_blamed
