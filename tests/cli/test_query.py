import csv
import io

import pytest

from antoine_db import OutOfRangeError

# The starter's sets for water leave a gap from 373 to 379 K.
OVER_THE_GAP = ("query", "water", "--from", "95C", "--to", "110C", "--step", 5)


def test_a_table_marks_the_rows_that_it_cannot_answer(starter, run):
    result = run(*OVER_THE_GAP)
    rows = [" ".join(line.split()) for line in result.stdout.splitlines()[2:6]]
    assert rows[1:3] == ["100 degC no answer out of range", "105 degC no answer out of range"]
    assert [" Pa " in row for row in rows] == [True, False, False, True]
    assert "2 rows have no answer. The first: no set for water covers 100 degC" in result.stderr
    assert "no answer 100 bar" in " ".join(run("query", "water", "--from", "10bar", "--to", "100bar").stdout.split())


def test_single_values_empty_tables_and_programs_are_still_refused(starter, run):
    for words in (
        ("query", "water", "25C", "100C"),
        ("query", "water", "100C", "--from", "20C", "--to", "30C"),
        ("query", "water", "--from", "101C", "--to", "104C"),
        ("query", "water", "100C", "--partial"),
    ):
        assert run(*words, status=1).stdout == ""
    for format in ("--json", "--csv"):
        refusal = run(*OVER_THE_GAP, format, status=1)
        assert refusal.stdout == ""
        assert "--partial" in refusal.stderr


def test_a_program_that_asks_gets_no_number_in_a_missing_row(starter, run):
    answered, missing, *_ = run(*OVER_THE_GAP, "--partial", "--json").json
    assert (answered["set_id"], answered["error"]) == (5, None)
    assert (missing["T_K"], missing["P_Pa"], missing["error"]["code"]) == (373.15, None, "out_of_range")
    rows = list(csv.DictReader(io.StringIO(run(*OVER_THE_GAP, "--partial", "--csv").stdout)))
    assert [(row["T_degC"], bool(row["P_Pa"]), row["error"]) for row in rows[:2]] == [
        ("95", True, ""),
        ("100", False, "out_of_range"),
    ]


def test_the_library_gives_the_same_rows(starter):
    answered, missing = starter.query_table("water", "25C", "500bar")
    assert answered.set_id == 2
    assert (missing.T_K, missing.P_Pa, missing.code) == (None, 5e7, "out_of_range")
    with pytest.raises(OutOfRangeError, match=r"373\.15 K"):
        starter.query_table("water", "100C", "101C")


def test_a_name_of_two_words_needs_no_quotes(starter, run):
    assert run("query", "carbon", "tetrachloride", "25", "C", "--json").json[0]["substance"] == "carbon tetrachloride"
    assert "'warm'" in run("query", "water", "warm", status=1).stderr
