import csv
import io
import math

import pytest

from tests.samples import CONSTANTS, constants_csv, points_csv, true_pressure

SET_KEYS = {"id", "A", "B", "C", "convention", "Tmin_K", "Tmax_K", "phase", "status", "criterion", "norm"}
HOSTILE = "benzo[a]\x1b[31m=cmd() {0} 'x'; --"


def test_the_main_job_gives_the_fixed_json_keys(run, write):
    run("init")
    added = run("import", "data", write("a.csv", points_csv()), "--substance", "benzene", "--json").json
    assert [added[key] for key in ("substances", "datasets", "points", "sets")] == [1, 1, 9, 0]
    [fitted] = run("fit", "benzene", "--json").json
    assert set(fitted) >= SET_KEYS
    assert [fitted[key] for key in "ABC"] == pytest.approx(CONSTANTS)
    [answer] = run("query", "71-43-2", "60C", "--json").json
    expected = {"substance": "benzene", "T_K": 333.15, "set_id": 1, "phase": "liquid", "in_range": True}
    assert {key: answer[key] for key in expected} == expected
    assert answer["P_Pa"] == pytest.approx(true_pressure(333.15))
    assert [(listing["name"], listing["cas"]) for listing in run("list", "--json").json] == [("benzene", "71-43-2")]
    shown = run("show", "benzene", "--json").json
    assert (shown["cas"], shown["datasets"][0]["points"][0]["T_K"]) == ("71-43-2", 290)
    assert set(shown["sets"][0]) >= SET_KEYS


def test_loose_constants_convert_with_no_bank(run):
    words = ("convert", 3.55959, 643.748, -198.043, "--from", "log10,bar,K", "--to", "ln,psia,degF")
    converted = run(*words, "--json").json
    assert [converted[key] for key in "ABC"] == pytest.approx([10.870668, 2668.1122, 103.1926], rel=1e-7)
    assert "2668.1122/(T/degF + 103.1926)" in run(*words).stdout
    assert ",+B" in run("convert", 14, -2700, -52, "--from", "ln,kPa,K").stderr
    run("convert", 1, 2, 3, status=2)


def test_printed_constants_give_back_the_curve(starter, run):
    A, B, C = (float(word) for word in run("convert", "--set", 1).stdout.splitlines()[1].split()[1:4])
    assert math.exp(A - B / (379 + C)) == pytest.approx(1e5 * 10 ** (3.55959 - 643.748 / (379 - 198.043)), rel=1e-6)


def test_an_answer_names_its_set_range_and_source(starter, run):
    result = run("query", "water", "-5C", "25", "C", "--unit", "kPa")
    for text in ("-5 degC", "3.166749 kPa", "set 2: -0.15 to 29.85 degC", "log10(P/bar) = 5.40221", "WebBook"):
        assert text in result.stdout
    assert "below the melting point" in result.stderr


def test_a_table_includes_both_ends(starter, run):
    text = run("query", "water", "--from", "20C", "--to", "305.15K", "--step", 5, "--csv").stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["T_degC"] for row in rows] == ["20", "25", "30", "32"]
    assert float(rows[1]["P_Pa"]) == pytest.approx(3166.749)
    falling = run("query", "water", "--from", "0.3bar", "--to", "0.1bar", "--step", "10kPa", "--json").json
    assert [answer["P_Pa"] for answer in falling] == pytest.approx([30000, 20000, 10000])


@pytest.mark.parametrize("text", ["25C\n# hot\n\n340 K\n", "T/K\r\n298.15\r\n340\r\n", "\ufeff25 °C, 340K"])
def test_values_come_from_a_file_or_standard_input(starter, run, write, text):
    for answers in (
        run("query", "water", "-", "--json", input=text),
        run("query", "water", "--file", write("v", text), "--json"),
    ):
        assert [answer["P_Pa"] for answer in answers.json] == pytest.approx([3166.749, 27167.38])


def test_show_draws_the_gap(starter, run):
    [gap] = [line.split() for line in run("show", "water").stdout.splitlines() if line.endswith("gap")]
    assert gap[:4] == ["373", "K", "379", "K"]


def test_refusals_are_one_error_and_change_nothing(starter, run, write):
    refusals = {
        "covers 373.15 K": ("query", "water", "25C", "373.15K"),
        "has no unit": ("query", "water", "300"),
        "above 0 K": ("query", "water", "-300C"),
        "above 0 Pa": ("query", "water", "0bar"),
        "'nanK' is not": ("query", "water", "nanK"),
        "unknown unit 'furlong'": ("query", "water", "25C", "--unit", "furlong"),
        "line 2": ("query", "water", "--file", write("values", "25C\n1,5bar\n")),
        "absent.txt": ("query", "water", "--file", "absent.txt"),
        "more than 1,000,000": ("query", "water", "--from", "20C", "--to", "30C", "--step", "1e-9"),
        "fit them": ("query", "pyridine", "350K"),
        "no measurements": ("fit", "pristane"),
        "percent sign": ("fit", "water", "--tolerance", "0.1"),
        "cannot be reached": ("fit", "pyridine", "--tolerance", "0.001%"),
        "no dataset 99999999999": ("fit", "--dataset", 99999999999),
        "absent.csv": ("import", "data", "absent.csv"),
        "finite number": ("set", "add", "water", "nan", 1, 1, "--convention", "ln,Pa,K"),
    }
    for message, words in refusals.items():
        result = run(*words, status=1)
        assert (result.stdout, result.stderr.count("Error:")) == ("", 1)
        assert message in result.stderr
    assert len(starter.history()) == 2


def test_only_init_makes_a_bank(run, write, tmp_path):
    assert "there is no bank" in run("list", status=1).stderr
    notes = write("notes.txt", "not a database, but long enough to be taken for one\n" * 9)
    for command in ("list", "init"):
        assert "is not a bank" in run(command, "--db", notes, status=1).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
    assert notes.read_text().count("\n") == 9


def test_a_hostile_name_stays_text(bank, run, write):
    run("import", "constants", write("a.csv", constants_csv(("K-12", *CONSTANTS, 290, 370))))
    run("substance", "rename", "K-12", HOSTILE, "--why", HOSTILE)
    assert run("list", "--json").json[0]["name"] == HOSTILE
    for words in (["list"], ["show", HOSTILE], ["query", HOSTILE, "300K"], ["history"]):
        assert HOSTILE.replace("\x1b", "\\x1b") in run(*words).stdout


def test_curation_from_the_command_line(starter, run):
    run("fit", "pyridine")
    assert "fit --stale" in run("dataset", "exclude", 2, "--point", 12, "--why", "unsteady").stderr
    assert "active, stale" in run("show", "pyridine").stdout
    assert [point["id"] for point in run("dataset", "show", 2, "--json").json["points"] if point["excluded"]] == [12]
    assert "Supersedes set 11" in run("fit", "--stale").stdout
    assert run("set", "recompute", 11, "--json").json["difference"] < 1e-9
    run("substance", "add", "K-12", "--melting", "-40C")
    words = ("set", "add", "K-12", *CONSTANTS, "--convention", "ln,Pa,K", "--tmin", "-10C", "--tmax", "370K", "--json")
    assert run(*words).json["sets"][0]["Tmin_K"] == 263.15
    run("substance", "edit", "K-12", "--melting", "none", "--why", "a guess")
    assert run("show", "K-12", "--json").json["melting_K"] is None
    run("set", "reject", 13, status=2)
    assert [change["why"] for change in run("history", "--last", 1, "--json").json] == ["a guess"]
    assert run("query", "pyridine", "350K", "--as-of", 3, "--json").json[0]["set_id"] == 11


def test_fit_file_needs_no_bank(run, real_data):
    path = real_data / "published" / "dibe.csv"
    [fitted] = run("fit", "--file", path, "--criterion", "bc", "--convention", "ln,kPa,K", "--json").json
    assert [fitted[key] for key in "ABC"] == pytest.approx([12.882446, 3483.9375, -169.70858], rel=1e-6)
    assert fitted["norm"] ** 2 == pytest.approx(995.40911)


def test_a_name_that_the_locale_could_not_decode_is_not_stored_mangled(bank, run):
    assert "PYTHONUTF8" in run("substance", "add", "L\udcc3\udcb6sung", status=2).stderr
    assert bank.list() == []
