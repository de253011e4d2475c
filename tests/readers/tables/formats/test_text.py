"""Separators, encodings and JSON: each form of the file gives the same cells."""

import io
import json

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.progress import no_progress
from antoine_db.readers.options import DataOptions
from antoine_db.readers.tables import read_data_table
from antoine_db.readers.tables.formats.text.splitting import split_text
from tests.readers.tables.water import (
    GERMAN,
    HEAD,
    P_PA,
    ROWS,
    SPACED,
    T_K,
    TABBED,
    UNITS,
    assert_only_water,
    assert_water,
    each_row,
    is_water,
)

FORMS = {
    "tabs": "T/°C\tp/kPa\n" + TABBED,
    "semicolons and decimal commas": "T/°C;p/kPa\n" + GERMAN,
    "tabs and decimal commas": "T/°C\tp/kPa\n" + GERMAN.replace(";", "\t"),
    "spaces and decimal commas": "T/°C p/kPa\n" + GERMAN.replace(";", " "),
    "quoted decimal commas": HEAD + '20,"2,339"\n50,"12,35"\n80,"47,41"\n',
    "old Mac line ends": (HEAD + ROWS).replace("\n", "\r"),
    "declared separator": "sep=;\nT/°C;p/kPa\n" + GERMAN,
    "markdown": "| T (°C) | **p** (kPa) |\n|---|--:|\n| 20 | 2.339 |\n| 50 | 12.35 |\n| 80 | 47.41 |\n",
    "latex": "\\toprule\n$T$ / $^\\circ$C & $p$ / kPa \\\\\n\\midrule\n"
    "20 & 2.339 \\\\\n50 & 12.35 \\\\\n80 & 47.41 \\\\\n",
    "aligned": "Temperature (°C)   Vapor pressure (kPa)\n      20      2.339\n      50     12.35\n      80     47.41\n",
    "tabs as padding": "T/°C\t\tp/kPa\n20\t\t2.339\n50\t12.35\n80\t\t\t47.41\n",
    "tabs and spaces mixed": "T/°C p/kPa\n20\t2.339\n50   12.35\n80 47.41\n",
    "json by column": json.dumps({"T_K": T_K, "P_Pa": P_PA}),
    "remark between spaces": "T/°C p/kPa\n20 2.339\n50 12.35 done twice\n80 47.41\n",
    "powers of ten between spaces": "T/°C p/MPa\n20 2.339 × 10-3\n50 1.235D-2\n80 4.741 x 10^-2\n",
    "json": json.dumps([{"T_K": T, "P_Pa": P} for T, P in zip(T_K, P_PA, strict=True)]),
    "byte-order mark": (HEAD + ROWS).encode("utf-8-sig"),
    **{name: (HEAD + ROWS).encode(name) for name in ("utf-16", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman")},
    **{
        f"Russian in {name}": ("Температура, °С;Давление пара, кПа\n" + GERMAN).encode(name)
        for name in ("utf-8", "cp1251", "cp866", "koi8_r")
    },
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_points(data, content):
    assert_only_water(data(content))


HABITS = {
    "lines saved as one cell": '"T/°C,p/kPa"\n' + each_row('"{},{}"'),
    "empty cells of another separator": "T/°C,p/kPa;;\n" + each_row("{},{};;"),
    "pandas JSON": json.dumps({"T_C": {0: 20, 1: 50, 2: 80}, "p_kPa": {0: 2.339, 1: 12.35, 2: 47.41}}),
    "short Russian header": ("t, °С;Р, кПа\n" + GERMAN).encode("cp1251"),
    "DOS Russian": ("Температура, °С;Давление насыщенного пара, кПа\n" + GERMAN).encode("cp866"),
    "DOS German": ("Temperatur / °C;Sättigungsdampfdruck / kPa\n" + GERMAN).encode("cp850"),
}


@pytest.mark.parametrize("content", HABITS.values(), ids=HABITS)
def test_a_habit_of_programs_or_people_is_read_without_a_warning(data, content):
    reading = data(content)
    assert is_water(reading)
    assert not reading.warnings


REFUSED = {
    "word before a value": ("about 10 1.2\n" + SPACED, UNITS, "line 1"),
    "short row between spaces": ("T/K p/Pa T/K p/Pa\n300 1 400.5 2\n1000.25 7\n310 10 410 30\n", {}, "line 3"),
    "empty": ("", {}, "is empty"),
    "binary": (bytes(range(256)) * 9, {}, "neither text nor a workbook"),
    "unknown encoding": (HEAD + ROWS, {"encoding": "klingon"}, "unknown encoding"),
}


@pytest.mark.parametrize(("content", "options", "expected"), REFUSED.values(), ids=REFUSED)
def test_refusal_names_the_cause(data, content, options, expected):
    with pytest.raises(AntoineDBError, match=f"(?s){expected}"):
        data(content, **options)


def test_a_sign_apart_from_its_digits_is_kept(data):
    assert list(data("T/°C   p/Pa\n- 10    260\n   0    611\n").datasets[0].T_K) == [263.15, 273.15]


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO((HEAD + ROWS).encode("utf-16"))))
    assert_water(read_data_table("-", DataOptions()))


@pytest.mark.parametrize("title", ["# 1,4-dioxane\n", "1,4-dioxane,\n", "Vapor pressure of 1,4-dioxane\n"])
def test_a_title_keeps_its_commas(data, title):
    assert data(title + HEAD + ROWS).datasets[0].substance.name == "1,4-dioxane"


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ('"a, b",300,5', ("a, b", "300", "5")),
        ("1,4-dioxane,,", ("1,4-dioxane",)),
        (" a , 300 ,5", ("a", "300", "5")),
        ("a,300", ("a", "300")),
    ],
)
def test_an_unusual_line_deep_in_a_long_file_is_split_by_itself(line, row):
    lines = ["name,T/K,P/Pa", *(f"a,{T},5" for T in range(1000))]
    lines[500] = line
    grid = split_text("\n".join(lines), "long.csv", no_progress)
    assert grid.rows[499:502] == [("a", "498", "5"), row, ("a", "500", "5")]
    assert list(grid.lines) == list(range(1, 1002))
