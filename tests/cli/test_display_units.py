import ast
import re
from pathlib import Path

import pytest

import antoine_db
from antoine_db.core.display.units import SI, converted
from antoine_db.core.equations.units import UNITS
from tests.samples import points_csv

CELSIUS_AND_KPA = SI.overridden_by([UNITS["degC"], UNITS["kPa"]])


@pytest.fixture
def prefer(monkeypatch):
    return lambda units: monkeypatch.setenv("ANTOINE_DB_UNITS", units)


@pytest.mark.parametrize(
    ("unit", "text", "expected"),
    [
        ("degC", "set 5 (273.15 to 373 K), at 233.15 K.", "set 5 (0 to 99.85 degC), at -40 degC."),
        ("degC", "cannot be 373.15 and 283.15 K", "cannot be 100 and 10 degC"),
        ("degC", "from set 5 to 283.15 K", "from set 5 to 10 degC"),
        ("degC", "solvent 12, 283.15 K", "solvent 12, 10 degC"),
        ("degF", "310.927778 K and 273.15 to 373.15 K", "100 degF and 32 to 212 degF"),
        ("kPa", "101325 Pa, 2e+07 Pa, 1.23e-05 Pa at 300 K", "101.325 kPa, 20000 kPa, 1.23e-08 kPa at 300 K"),
        ("mmHg", "101325 Pa and 119990.1 Pa", "760 mmHg and 900 mmHg"),
    ],
)
def test_quantities_are_converted(unit, text, expected):
    assert converted(text, SI.overridden_by([UNITS[unit]])) == expected


@pytest.mark.parametrize(
    "text",
    [
        "ln(P/(4106000 Pa)) = (-7.316*t)/(1 - t), t = 1 - T/(591.8 K)",
        "the nearest is 25 K away, typically 3 K, within 2 K, 4.7 K (24 % in P), 0.3 K in T, 5 K too high",
        "'300 K' is not a number; C is held at 0 K; the range is -20 to 100 K",
        "line 4 K-14, line 5 K salt, 188.9 Pa/K, p/(10^5 Pa), 12 Karl Fischer",
    ],
)
def test_equations_differences_and_quotations_stay(text):
    assert converted(text, CELSIUS_AND_KPA) == text


def test_every_message_words_its_differences_so_that_they_stay():
    # A temperature is printed with four digits or more, and a difference with fewer.
    sentences = []
    for file in Path(antoine_db.__file__).parent.rglob("*.py"):
        source = file.read_text("utf-8")
        if re.search(r":\.(?:[123]g|[01]f)\} K\b", source):
            strings = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.JoinedStr)]
            sentences += ["".join(map(sample_text, string.values)) for string in strings]
    differences = [sentence for sentence in sentences if "7.5 K" in sentence]
    assert len(differences) > 5
    assert [sentence for sentence in differences if converted(sentence, CELSIUS_AND_KPA) != sentence] == []


def sample_text(part):
    if isinstance(part, ast.Constant):
        return part.value
    is_short = part.format_spec and re.search(r"\.(?:[123]g|[01]f)", ast.unparse(part.format_spec))
    return "7.5" if is_short else "x"


def test_typed_units_come_before_preferred_ones(starter, run, prefer):
    assert "covers 100 degC. Nearest: set 5 (70.85 to 99.85 degC)" in run("query", "water", 100, "C", status=1).stderr
    assert "covers 373.15 K" in run("query", "water", "373.15K", status=1).stderr
    prefer("°F, kPa")
    assert "set 2: 31.73 to 85.73 degF" in run("query", "water", "3kPa").stdout
    answer = run("query", "water", "25C").stdout
    assert "3.166749 kPa" in answer
    assert "set 2: -0.15 to 29.85 degC" in answer
    assert "set 2: 273 to 303 K" in run("query", "water", "25C", "--unit", "K").stdout
    added = run("set", "add", "water", 8.07131, 1730.63, 233.426, "--convention", "log10,mmHg,degC", "--tmin=1C")
    assert "from 1 degC" in added.stdout


def test_what_programs_read_and_what_is_stored_ignore_the_preference(starter, run, prefer):
    commands = [
        ("query", "water", "1atm", "--json"),
        ("show", "water", "--json"),
        ("query", "water", "1atm", "--csv"),
        ("export", "water", "--format", "thermo"),
        ("dataset", "show", 2),
    ]
    before = [run(*command).stdout for command in commands]
    prefer("degC,kPa")
    assert [run(*command).stdout for command in commands] == before
    assert "covers 373.15 K" in run("query", "water", "100C", "--json", status=1).stderr
    assert "boiling point is 99.97 degC" in run("audit", "water").stdout
    run("audit", "--apply", "--why", "Checked")
    run("set", "correct", 2, "--tmax", "25C", "--why", "Only up to 298.15 K")
    stored = [change.summary + (change.why or "") for change in starter.history()]
    stored += [candidate.reason or "" for candidate in starter.show("water").sets]
    assert not [text for text in stored if "degC" in text]
    assert "Only up to 298.15 K" in run("history").stdout


def test_names_and_citations_keep_their_kelvin(bank, run, write, prefer):
    prefer("degC,kPa")
    name, source = "cut 300 K", "Pressures from 290 to 370 K and over 500 Pa, by the ebulliometer of the second floor"
    file = write("a.csv", f"substance,T/K,P/Pa\n{name},290,8600\n{name},300,13800\n{name},370,165000\n")
    imported = run("import", "data", file, "--source", source).stdout
    assert name in imported
    assert "16.85 to 96.85 degC" in imported
    run("fit", name)
    run("substance", "synonyms", name, "--add", "oil", "--why", "Shorter")
    answer = run("query", "oil", "30C").stdout
    assert answer.startswith(f"{name}\n")
    assert source in answer
    assert "set 1: 16.85 to 96.85 degC" in answer
    assert f"no set for {name} covers 126.85 degC" in run("query", "oil", "126.85C", status=1).stderr
    assert name in run("query", "cut 30 K", "30C", status=1).stderr
    run("set", "reject", 1, "--why", "Poor above 350 K")
    for command in (("show", "oil"), ("list",), ("dataset", "list"), ("audit", "oil"), ("history",)):
        text = run(*command).stdout
        assert name in text
        assert "cut 26.85" not in text
        assert "from 16.85" not in text
    assert "Poor above 350 K" in run("show", "oil").stdout


@pytest.mark.parametrize("units", ["celsius;kPa", "degC,degF", "mpa"])
def test_an_unreadable_preference_is_one_error_and_nothing_is_stored(bank, run, write, prefer, units):
    prefer(units)
    refusal = run("import", "data", write("a.csv", points_csv()), "--substance", "benzene", status=1)
    assert refusal.stderr.startswith(f"Error: $ANTOINE_DB_UNITS is {units!r}")
    assert run("list", "--json").json == []
    run("list", "--help")
