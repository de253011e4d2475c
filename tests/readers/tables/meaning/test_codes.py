"""Each doubt and each refusal of the table reader has its code, and says where in the file it is."""

import pytest

from antoine_db.core.errors import AntoineDBError
from tests.readers.tables.water import HEAD, ROWS, UNITS

ABC = "8.07131,1730.63,233.426"  # Water, from Lange's Handbook.
LANGE = {"convention": "log10,mmHg,degC"}


def doubts(reading):
    return [(finding.code, finding.numbers) for finding in reading.findings]


@pytest.mark.parametrize(
    ("content", "options", "code", "numbers"),
    [
        (HEAD + "x,1\n" + ROWS + "90,oops\n", {"skip_bad_rows": True}, "skipped_rows", {"line": 2, "rows": 2}),
        ("name,T/K,p/Pa\n#2 oil,300,100\nQX-1,300,200\n", {}, "row_taken_for_comment", {"line": 2, "rows": 1}),
        (HEAD + ROWS + "\nfoo,baz\n1,2\n3,4\n", {}, "table_passed_over", {"line": 7, "rows": 2}),
        ("T/°C,reading\n" + ROWS, {"p_unit": "kPa"}, "columns_guessed", {"column": 2}),
        ("2339,293.15\n12350,323.15\n47410,353.15\n", {"t_unit": "K", "p_unit": "Pa"}, "columns_guessed", {}),
        ("T/°C;p/Pa\n20;2.339\n50;12.350\n80;47.410\n", {}, "decimal_mark", {"column": 2}),
        ("T/°C,p/kPag\n100,0\n120,97.3\n", {}, "gauge_pressure", {"atmosphere_Pa": 101325}),
        ("Gauge readings\n" + HEAD + ROWS, {}, "gauge_mentioned", {}),
        ("x1,T/K,p/kPa\n0.2,300,3.5\n0.5,310,6.2\n", {}, "composition_column", {"column": 1}),
        ("T/K,p/kPa,sample\n300,3.5,q\n310,6.2,q\n300,3.6,r\n310,6.3,r\n", {}, "grouping_column", {"column": 3}),
        ("name,T/K,p/kPa\nwater,300,3.5\n,310,6.2\n", {}, "substance_filled_down", {"line": 3, "rows": 1}),
        (f"Zork\n{HEAD}{ROWS}Quux\n{HEAD}{ROWS}", {"substance": "water"}, "substance_assumed", {}),
        ("Ethanol\n" + HEAD + ROWS, {"substance": "water"}, "option_overrules_file", {}),
        ("T,p\n" + ROWS + "\n# T in °C, p in bar\n", UNITS, "option_overrules_file", {}),
        ("T/K,p/Pa,phase\n250,76,solid\n", {"phase": "liquid"}, "file_overrules_option", {}),
        ("name,T/K,p/Pa\nБензол,300,13800\n".encode("cp1251"), {}, "encoding_guessed", {}),
    ],
)
def test_a_doubt_about_measurements(data, content, options, code, numbers):
    reading = data(content, **options)
    assert doubts(reading) == [(code, numbers)]
    assert reading.warnings[0].startswith(reading.file)


@pytest.mark.parametrize(
    ("content", "code", "numbers"),
    [
        (f"water,{ABC}\n", "columns_guessed", {"column": 2}),
        (f"name,A,B,C,LL,UL\nwater,{ABC},1,100\n", "range_not_read", {"column": 5}),
        (f"name,A,B,C/K\nwater,{ABC}\n", "unit_of_c", {"column": 4}),
        (f'name,A,B,C,convention\nQX-1,{ABC},"log10,kPa,degC"\n', "file_overrules_option", {}),
    ],
)
def test_a_doubt_about_constants(constants, content, code, numbers):
    assert doubts(constants(content, **LANGE)) == [(code, numbers)]


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        ("", {}, "unreadable_file"),
        ("[{", {}, "unreadable_file"),
        (HEAD + "x,1\n" + ROWS, {}, "unreadable_file"),
        (f"name,A,B,C\nwater,{ABC}\n", {}, "unreadable_file"),
        ("T,P\n" + ROWS, {}, "needs_option"),
        ("300,4,5\n310,8,9\n", UNITS, "needs_option"),
        ("T/K,p1/Pa,p2/Pa\n300,4,5\n310,8,9\n", {}, "needs_option"),
        ("T/°C\tp/Pa\n20\t2,339\n50\t12,350\n", {}, "needs_option"),
        ("1," * 17_000, {}, "too_large"),
        ("T,P\n" + ROWS, {"t_unit": "C", "p_unit": "furlong"}, "unknown_unit"),
        (HEAD + ROWS, {"p_unit": "bar"}, "invalid_argument"),
        (HEAD + ROWS, {"t_column": 7}, "invalid_argument"),
        (HEAD + ROWS, {"decimal": ";"}, "invalid_argument"),
        (HEAD + ROWS, {"encoding": "klingon"}, "invalid_argument"),
        ("name,T/K,p/Pa\nwater,300,3500\n", {"substance": "benzene"}, "invalid_argument"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_refusal_of_measurements(data, content, options, code):
    with pytest.raises(AntoineDBError) as refusal:
        data(content, **options)
    assert refusal.value.code == code


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        (f"name,A,B,C\nwater,{ABC}\n", {}, "needs_option"),
        (f"A,B,C\n{ABC}\n", LANGE, "needs_option"),
        (f"name,A,B,-C\nwater,{ABC}\n", LANGE, "needs_option"),
        (HEAD + ROWS, LANGE, "unreadable_file"),
    ],
)
def test_a_refusal_of_constants(constants, content, options, code):
    with pytest.raises(AntoineDBError) as refusal:
        constants(content, **options)
    assert refusal.value.code == code
