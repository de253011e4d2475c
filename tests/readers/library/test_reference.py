import runpy
from pathlib import Path

import pytest

from antoine_db.readers.identity.compounds import cas_of_name
from antoine_db.readers.library.reference import read_reference

RANKING = Path(__file__).parents[3] / "benchmarks" / "reference_ranking.py"


@pytest.fixture(scope="module")
def tables():
    return {reading.file.partition(": ")[2]: reading.sets for reading in read_reference()}


def set_of(sets, cas):
    return next(record for record in sets if record.substance.cas == cas)


def citation_phase_and_priority(record):
    return record.source.split()[0], record.phase, record.priority


def test_every_row_that_the_package_loads_is_read(tables):
    from chemicals import miscdata, vapor_pressure

    assert [len(sets) for sets in tables.values()] == [
        len(vapor_pressure.Psat_data_AntoinePoling),
        len(vapor_pressure.Psat_data_Landolt_Antoine),
        len(vapor_pressure.Psub_values_Landolt_Antoine),
        miscdata.webbook_data["AntoineA"].notna().sum(),
    ]


@pytest.mark.parametrize("title", ["Poling", "Landolt–Börnstein liquid", "WebBook"])
@pytest.mark.parametrize(("cas", "boiling_K"), [("71-43-2", 353.2), ("67-64-1", 329.2)])
def test_benzene_and_acetone_boil_where_they_should(tables, title, cas, boiling_K):
    assert set_of(tables[title], cas).equation.temperature(101325.0) == pytest.approx(boiling_K, abs=1.5)


def test_naphthalene_sublimes_as_it_should(tables):
    # The accepted value at 298.15 K is 11 Pa.
    naphthalene = set_of(tables["Landolt–Börnstein solid"], "91-20-3")
    assert naphthalene.equation.pressure(298.15) == pytest.approx(11, rel=0.1)


def test_each_table_has_its_citation_phase_and_priority(tables):
    found = [set(map(citation_phase_and_priority, sets)) for sets in tables.values()]
    assert found == [
        {("Poling,", "liquid", 22)},
        {("Landolt–Börnstein", "liquid", 21)},
        {("Landolt–Börnstein", "solid", 21)},
        {("NIST", "liquid", 20)},
    ]


def test_impossible_rows_come_as_they_are(tables):
    landolt = tables["Landolt–Börnstein liquid"]
    assert round(set_of(landolt, "355-25-9").equation.C) == -4087
    assert len([record for record in landolt if record.Tmin_K == record.Tmax_K]) == 448


def test_polings_names_alone_lead_to_polings_numbers(tables):
    pairs = [(cas_of_name(record.substance.name), record.substance.cas) for record in tables["Poling"]]
    assert [(found, stated) for found, stated in pairs if found not in (stated, None)] == []
    assert len([found for found, _ in pairs if found is not None]) > 310


def test_the_ranking_says_when_it_has_no_corpus(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("ANTOINE_DB_TEST_DATA", str(tmp_path))
    runpy.run_path(str(RANKING))["main"]()
    assert "No corpus" in capsys.readouterr().out


def test_priorities_follow_agreement_with_the_corpus(real_data):
    import pandas as pd

    ranking = runpy.run_path(str(RANKING))
    points = pd.read_csv(real_data / "corpus" / "points.csv")
    medians = {
        table.sets[0].priority: ranking["by_substance"](ranking["deviations"](table, points), points).median()
        for table in read_reference()
        if table.sets[0].phase == "liquid"
    }
    assert medians[22] < medians[21] < medians[20]


def test_a_placeholder_for_a_lower_limit_is_not_stated(tables):
    # The package's row for solid 2-chloroaniline runs from 3e-06 K.
    chloroaniline = set_of(tables["Landolt–Börnstein solid"], "95-51-2")
    assert (chloroaniline.Tmin_K, chloroaniline.Tmax_K) == (None, 268.73)
