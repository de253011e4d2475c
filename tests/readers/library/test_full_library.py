"""Every table of the full library, against its package's own loading and evaluation."""

import hashlib
import json
from dataclasses import astuple

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.library import LOWEST_TABLE_PRIORITY, TABLES, table_of
from antoine_db.core.records.sets import DEFAULT_PRIORITY
from antoine_db.readers.chemicals_files import read_file
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.library import chemsep_tables, thermo_fits
from antoine_db.readers.library.reference import read_reference

# For each file: its sets, and a digest of all that is read of them. When a new version of chemicals or thermo changes
# one, look at what changed, run benchmarks/reference_ranking.py, and store the new figures.
EXPECTED = {
    "Poling": (325, "44e52e4a1300"),
    "Landolt–Börnstein liquid": (6346, "7f0e6e1825d2"),
    "Landolt–Börnstein solid": (1084, "279196bf9b5f"),
    "WebBook": (1387, "9582c8407026"),
    "Poling, Wagner": (104, "8ea77e5ad8da"),
    "VDI Heat Atlas": (274, "7baa52e3d415"),
    "McGarry": (245, "32b7af85c4a7"),
    "Perry's": (339, "2149ef5e8d9d"),
    "Poling, extended Antoine": (97, "4c5855b4baa3"),
    "Alcock liquid": (43, "19c6d127384f"),
    "Alcock solid": (51, "4532428fa087"),
    "REFPROP fits": (145, "78746151181a"),
    "CoolProp fits": (105, "d3b9b1d60fa5"),
    "ChemSep": (428, "0c650d8a0879"),
    "ChemSep, Antoine": (429, "4a8ecb870383"),
    "Wagner and Pruss": (1, "87a39e01c228"),
    "Murphy and Koop": (1, "1e9787f627dc"),
}


@pytest.fixture(scope="module")
def tables():
    return {reading.file.partition(": ")[2]: reading.sets for reading in read_reference(full=True)}


def digest(sets):
    rows = [(astuple(row.substance), row.equation.constants, row.Tmin_K, row.Tmax_K) for row in sets]
    return hashlib.sha256(repr(rows).encode()).hexdigest()[:12]


def test_no_file_has_moved_or_changed(tables):
    assert {title: (len(sets), digest(sets)) for title, sets in tables.items()} == EXPECTED


@pytest.mark.parametrize(
    ("title", "method"),
    [
        ("Poling, Wagner", "WAGNER_POLING"),
        ("VDI Heat Atlas", "VDI_PPDS"),
        ("McGarry", "WAGNER_MCGARRY"),
        ("Perry's", "DIPPR_PERRY_8E"),
        ("Poling, extended Antoine", "ANTOINE_EXTENDED_POLING"),
        ("Alcock liquid", "ALCOCK_ELEMENTS"),
        ("Alcock solid", "ALCOCK_ELEMENTS"),
        ("REFPROP fits", "HEOS_FIT"),
    ],
)
def test_a_sample_gives_thermos_pressures_and_ranges(tables, title, method):
    from thermo import SublimationPressure, VaporPressure

    compared = 0
    for row in tables[title][::5]:
        theirs = (SublimationPressure if row.phase == "solid" else VaporPressure)(CASRN=row.substance.cas)
        # thermo makes up a missing limit, and does not know a refiled row by its right number.
        if row.Tmin_K is None or method not in theirs.T_limits:
            continue
        assert (row.Tmin_K, row.Tmax_K) == pytest.approx(theirs.T_limits[method])
        for share in (0.1, 0.5, 0.9):
            T = row.Tmin_K + share * (row.Tmax_K - row.Tmin_K)
            assert row.equation.pressure(T) == pytest.approx(theirs.calculate(T, method), rel=1e-7, abs=0)
        compared += 1
    assert compared >= 8


def test_the_coolprop_fits_give_thermos_pressures(tables):
    from thermo import VaporPressure

    # thermo ships this file without loading it, so it is given each entry.
    entries = json.loads(read_file("Misc/coolprop_correlations.json", "thermo"))
    for row in tables["CoolProp fits"]:
        theirs = VaporPressure(load_data=False, **entries[row.substance.cas]["VaporPressure"])
        T = (row.Tmin_K + row.Tmax_K) / 2
        assert row.equation.pressure(T) == pytest.approx(theirs(T), rel=1e-9)


@pytest.mark.parametrize("title", ["ChemSep", "ChemSep, Antoine"])
@pytest.mark.parametrize(("cas", "boiling_K"), [("71-43-2", 353.2), ("67-64-1", 329.2), ("141-43-5", 443.5)])
def test_chemseps_curves_boil_where_they_should(tables, title, cas, boiling_K):
    # No package evaluates ChemSep's file. Ethanolamine's main curve is one of those in equation 10.
    [row] = [row for row in tables[title] if row.substance.cas == cas]
    assert row.equation.temperature(101325.0) == pytest.approx(boiling_K, abs=1.5)


def test_water_and_ice_give_their_check_values(tables):
    [water], [ice] = tables["Wagner and Pruss"], tables["Murphy and Koop"]
    assert water.equation.pressure(373.15) == pytest.approx(101417.994, abs=1e-3)
    assert ice.equation.pressure(263.15) == pytest.approx(259.892, abs=1e-3)


@pytest.mark.parametrize("title", ["Poling, Wagner", "VDI Heat Atlas", "McGarry", "Perry's", "ChemSep"])
def test_no_row_is_filed_under_another_compounds_number(tables, title):
    assert [row.substance for row in tables[title] if identify(row.substance).name_belongs_to] == []


def test_every_set_names_its_table_and_ranks_between_the_starter_and_imports(tables):
    found = {(table_of(row.source), row.priority) for sets in tables.values() for row in sets}
    assert found == {(table, table.priority) for table in TABLES}
    for table in TABLES:
        assert DEFAULT_PRIORITY["starter"] < table.suspect_priority < LOWEST_TABLE_PRIORITY
        assert LOWEST_TABLE_PRIORITY <= table.priority < DEFAULT_PRIORITY["imported"]


def test_cas_numbers_pick_those_substances_sets(tables):
    wanted = {"7732-18-5", "100-41-4", "7440-50-8"}
    picked = [row for reading in read_reference(full=True, cas_numbers=wanted) for row in reading.sets]
    assert picked == [row for sets in tables.values() for row in sets if row.substance.cas in wanted]


@pytest.mark.parametrize(("module", "package"), [(thermo_fits, "thermo"), (chemsep_tables, "chemicals")])
def test_a_file_with_another_layout_is_a_clear_error(monkeypatch, module, package):
    monkeypatch.setattr(module, "read_file", lambda *_: b'{"71-43-2": {"VaporPressure": {}}}')
    with pytest.raises(AntoineDBError, match=f"of the {package} package is not laid out as expected"):
        read_reference(full=True, cas_numbers=["71-43-2"])
