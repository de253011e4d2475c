import csv
import io
import math
import sys

import pytest

from antoine_db.cli.export import _print
from antoine_db.writers.exports.formats import ONE_SET
from tests.writers.exports.targets import PARSERS

pytestmark = pytest.mark.usefixtures("starter")


def test_standard_output_is_the_file_and_warnings_stay_out_of_it(run, tmp_path):
    printed = run("export", "water", "--format", "thermo")
    written = run("export", "7732-18-5", "--format", "THERMO", "--output", "psat.py")
    assert printed.stdout_bytes == (tmp_path / "psat.py").read_bytes()
    gap, melting, against_data, *_ = printed.stderr.splitlines()
    assert gap.startswith("Warning: water: no set covers 373 to 379 K. thermo will interpolate there")
    assert melting.startswith("Warning: water: 255.9 to 273 K is below the melting point of water, 273.15 K")
    assert "it is between 18 % below and 8.4 % above dataset 3" in against_data
    assert written.stdout == "Wrote 7 sets of 1 substance to psat.py.\n"


def test_a_terminal_gets_no_control_characters(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    _print(b"a\x1b[31m,b\r\n")
    assert capsys.readouterr().out == "a\\x1b[31m,b\n"


def test_an_export_gives_the_pressure_of_query(run):
    [answer] = run("query", "water", "-8C", "--json").json
    for format in ONE_SET:
        printed = run("export", "water", "--format", format, "--from", "-10C", "--to", "-5C")
        [water] = PARSERS[format](printed.stdout_bytes)
        assert water.pressure(265.15) == pytest.approx(answer["P_Pa"], rel=1e-12)


def test_a_set_alone_names_its_substance(run):
    [water] = PARSERS["aspen"](run("export", "--set", 1, "--format", "aspen").stdout_bytes)
    assert water.pressure(450) == pytest.approx(1010644.6)
    table = csv.DictReader(io.StringIO(run("export", "--set", 1, "--set", 3, "--format", "csv").stdout))
    assert [row["id"] for row in table] == ["1", "3"]


def test_the_report_lists_every_note(run):
    report = run("export", "--format", "openfoam", "--fit", "--output", "antoine", "--json").json
    assert (report["file"], report["substances"], report["sets"], report["points"]) == ("antoine", 4, 4, 0)
    notes = {(note["substance"], note["code"]): note["percent"] for note in report["notes"]}
    assert {("piperidine", "nothing_to_export"), ("pristane", "no_range"), ("water", "gap_bridged")} <= set(notes)
    assert [finding["code"] for finding in report["findings"]] == [note["code"] for note in report["notes"]]
    # Set 1 is 19 % low at its cold end, so no smooth curve can follow both it and the sets below.
    assert 5 < notes["water", "fitted"] < 30


def test_a_file_is_replaced_only_when_asked_and_only_by_a_whole_export(run, write, tmp_path):
    path = write("out.inp", "mine")
    assert "--overwrite" in run("export", "--format", "aspen", "--fit", "--output", path, status=1).stderr
    assert "--fit" in run("export", "--format", "aspen", "--output", path, "--overwrite", status=1).stderr
    assert path.read_text() == "mine"
    assert not list(tmp_path.glob("*partial*"))
    run("export", "--format", "aspen", "--fit", "--output", path, "--overwrite")
    assert "PVAL WATER" in path.read_text()


REFUSALS = [
    ("watr --format csv", "Near matches: water"),
    ("piperidine --format thermo", "piperidine has no active set"),
    ("pristane --format csv --measurements", "no measurements in use of pristane"),
    ("--format csv --phase solid", "no active solid sets"),
    ("--format csv --convention log,bar,K", "ambiguous"),
    ("--format csv --output nowhere/a.csv", "cannot be written"),
    ("--format csv --fit", "--fit does not apply to csv"),
    ("--format csv --from 20C", "--from does not apply"),
    ("--format csv --measurements --all-statuses", "does not apply to csv measurements"),
    ("--format aspen --convention ln,kPa,K", "--convention does not apply"),
    ("--format thermo --measurements", "--measurements does not apply"),
    ("--format aspen --set 99", "no set 99"),
    ("--format aspen --set 1 --phase solid", "for the liquid"),
    ("pristane --format aspen --set 1", "not of a substance that was named"),
    ("water --format aspen --from 90C --to 20C", "reversed"),
    ("water --format aspen --from 1bar", "not of temperature"),
    ("water --format aspen --skip", "water has 8 segments"),
]


def test_refusals(run):
    for words, message in REFUSALS:
        result = run("export", *words.split(), status=1)
        assert message in result.stderr
        assert not result.stdout


def test_a_report_needs_a_file(run):
    assert "--output" in run("export", "--format", "csv", "--json", status=2).stderr


def test_a_converted_table_gives_the_same_pressure(run):
    text = run("export", "--set", 1, "--format", "csv", "--convention", "ln,kPa,degC").stdout
    [row] = csv.DictReader(io.StringIO(text))
    assert 1e3 * math.exp(float(row["A"]) - float(row["B"]) / (176.85 + float(row["C"]))) == pytest.approx(1010644.6)


def test_the_suffix_of_the_output_chooses_the_format(starter, run, tmp_path):
    for name, start in (("a.XLSX", b"PK"), ("a.json", b"["), ("a.xml", b"<compounds")):
        run("export", "water", "-o", name, *(["--set", 2] if name == "a.xml" else []))
        assert (tmp_path / name).read_bytes().startswith(start)
    run("export", "water", "-o", "a.csv")
    assert (tmp_path / "a.csv").read_bytes() == starter.export("water", format="csv", output=tmp_path / "b").content
    assert "--format" in run("export", "water", "-o", "a.txt", status=1).stderr
    assert not (tmp_path / "a.txt").exists()
    run("export", "water", status=2)
