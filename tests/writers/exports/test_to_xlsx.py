import io
import json

import openpyxl
import pytest

from antoine_db import Antoine, AntoineDBError, Databank
from antoine_db.core.curves.answers import answer
from antoine_db.core.records.entries import known_from
from tests.equations import PUBLISHED
from tests.writers.exports.samples import (
    HOSTILE,
    a_set,
    entry,
    export,
    hostile_entries,
    judged,
    published,
    webbook_water,
)
from tests.writers.exports.spreadsheets import in_libreoffice, interpreted

in_both = pytest.mark.parametrize("calculate", [interpreted, in_libreoffice])


def opened(result):
    return openpyxl.load_workbook(io.BytesIO(result.content))


@in_both
def test_the_calculator_answers_as_a_query_does(calculate, tmp_path):
    entries = [published(key, name=key, number=number) for number, key in enumerate(PUBLISHED, 2)]
    entries += [webbook_water(), entry(a_set(1, None, None), name="no range", number=99, melting_K=273.15)]
    entries = [judged(unjudged) for unjudged in entries]
    # Among these are the ends of ranges, the joins of water's sets, its gap, and a critical point.
    temperatures = [200.0, 255.9, 273.0, 303.0, 303.5, 344.0, 363.0, 375.0, 379.0, 495.0, 591.8, 650.0]
    cases = [(round(T - 273.15, 2), "degC", "Pa") for T in temperatures]
    results = calculate(export("xlsx", *entries).content, cases, tmp_path)
    for T, rows in zip(temperatures, results, strict=True):
        for exported, row in zip(entries, rows, strict=True):
            curve = exported.curve()
            try:
                expected = answer(curve, known_from(exported, curve), T, "K", extrapolate=False)
            except AntoineDBError:
                assert (row["pressure"], row["set"], row["error"]) == ("out of range", "", "")
                continue
            assert row["pressure"] == pytest.approx(expected.P_Pa, rel=1e-11)
            assert (row["set"], row["verdict"]) == (expected.set.name, expected.verdict)
            assert row["error"] == pytest.approx(expected.expected_error_percent, rel=0.05)
            assert set(row["warnings"].split()) == {finding.code for finding in expected.findings}


@in_both
def test_units_and_bad_input(calculate, tmp_path):
    # NIST's water boils at 373.15 K. The other set gives 1e12 Pa there.
    water = entry(a_set(1, 344.0, 380.0, Antoine(5.08354, 1663.125, -45.622, "log10,bar,K")))
    absurd = entry(a_set(2, 344.0, 380.0, Antoine(12.08354, 1663.125, -45.622, "log10,bar,K")), name="absurd")
    cases = {
        (212, "degF", "mmHg"): pytest.approx(760, rel=1e-4),
        (671.67, "degR", "MPa"): pytest.approx(0.101325, rel=1e-4),
        (373.15, "K", "mPa"): pytest.approx(101325e3, rel=1e-4),
        (None, "K", "Pa"): "type a number",
        ("100C", "degC", "Pa"): "type a number",
        (100, "degC", "mpa"): "unknown unit",
        (100, "C", "Pa"): "unknown unit",
    }
    results = calculate(export("xlsx", water, absurd).content, list(cases), tmp_path)
    assert [rows[0]["pressure"] for rows in results] == list(cases.values())
    assert results[0][1]["pressure"] == "impossible pressure"


def test_users_text_is_in_no_formula():
    workbook = opened(export("xlsx", *hostile_entries()))
    for name in ("calculator", "segments"):
        names = workbook[name]["A"][5:]
        assert len(names) == len(HOSTILE)
        assert {cell.data_type for cell in names} == {"s"}


def test_only_active_sets_that_are_in_the_table_answer(tmp_path):
    water = entry(a_set(1), a_set(2, priority=99), a_set(3, priority=100, status="rejected"))
    for options, expected in (({"all_statuses": True}, "set 2"), ({"sets": frozenset([1])}, "set 1")):
        [[row]] = interpreted(export("xlsx", water, **options).content, [(300, "K", "Pa")], tmp_path)
        assert row["set"] == expected
    assert opened(export("xlsx", water, sets=frozenset([3]))).sheetnames == ["sets"]


def test_limits_in_the_conventions_unit_and_no_noise():
    water = entry(a_set(1, 273.2, None, Antoine(10.1, 1687.5, -45.09, "log10,Pa,K")))
    workbook = opened(export("xlsx", water, convention="log10,Pa,degC"))
    row = dict(zip(*workbook["sets"].values, strict=True))
    assert list(row.items())[-2:] == [("Tmin_in_convention", 0.05), ("Tmax_in_convention", None)]
    assert row["C"] == json.loads(row["constants"])["C"] == 228.06
    assert [cell.value for cell in workbook["calculator"]["B"][:3]] == [25, "degC", "Pa"]


@pytest.fixture
def converted(tmp_path):
    with Databank.init(tmp_path / "a.db") as bank:
        bank.substance_add("α-pinène")
        bank.set_add("α-pinène", Antoine(9.1, 1687.5, -45.09, "log10,Pa,K"), Tmin_K=280, Tmax_K=400)
        bank.convert(all=True, to="log10,Pa,degC", store=True)
        yield bank


def test_a_set_without_its_noise_is_still_a_repeat(converted, tmp_path):
    assert converted.sets_frame()["C"][0] != 228.06
    converted.export(output=tmp_path / "sets.xlsx")
    report = converted.import_constants(tmp_path / "sets.xlsx")
    assert (report.sets, report.repeats) == (0, 1)


def test_a_workbook_that_was_used_and_saved_still_gives_only_its_sets(tmp_path):
    content = export("xlsx", *(judged(published(key, name=key)) for key in PUBLISHED)).content
    in_libreoffice(content, [(350, "K", "kPa")], tmp_path)
    with Databank.init(tmp_path / "a.db") as bank:
        assert bank.import_constants(tmp_path / "saved" / "0.xlsx").sets == len(PUBLISHED)
        with pytest.raises(AntoineDBError):
            bank.import_data(tmp_path / "saved" / "0.xlsx")
