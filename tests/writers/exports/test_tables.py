import csv
import io
import json
import math
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.datasets import Dataset
from antoine_db.writers.exports.formats import TABLES
from tests.equations import ANILINE, TOLUENE_DIPPR
from tests.writers.exports.samples import HOSTILE, a_set, codes, entry, export, hostile_entries

for_every_table = pytest.mark.parametrize("format", TABLES)


def rows(result):
    if result.format == "json":
        return json.loads(result.content)
    if result.format == "csv":
        cells = csv.reader(io.StringIO(result.content.decode(), newline=""))
        header, *body = ([cell.removeprefix("'") for cell in row] for row in cells)
    else:
        header, *body = CalamineWorkbook.from_filelike(io.BytesIO(result.content)).get_sheet_by_index(0).to_python()
    return [{name: None if cell == "" else cell for name, cell in zip(header, row, strict=True)} for row in body]


def dataset(number, T, point_excluded=None, **fields):
    T = np.array(T, float)
    unknown, excluded = np.full(len(T), math.nan), np.array(point_excluded or [False] * len(T))
    arrays = {"point_ids": np.arange(len(T)), "T_K": T, "P_Pa": T / 7, "u_T_K": unknown, "u_P_Pa": T / 1e7}
    return Dataset(id=number, substance="water", point_excluded=excluded, **arrays, **fields)


@for_every_table
def test_floats_keep_every_bit(format):
    T = np.random.default_rng(0).uniform(200, 600, 200)
    found = rows(export(format, entry(datasets=(dataset(1, T),)), measurements=True))
    assert [(float(row["T_K"]), float(row["P_Pa"]), row["u_T_K"]) for row in found] == [(t, t / 7, None) for t in T]


@for_every_table
def test_hostile_text_comes_back_as_it_was(format):
    found = rows(export(format, *hostile_entries()))
    assert [row["substance"] for row in found] == [row["source"] for row in found] == HOSTILE


def constants_of(row):
    """JSON has them as an object, and the other tables as its text."""
    return json.loads(row["constants"]) if isinstance(row["constants"], str) else row["constants"]


def test_no_text_cell_is_a_formula_or_an_error():
    sheet = openpyxl.load_workbook(io.BytesIO(export("xlsx", *hostile_entries()).content)).active
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert {cell.data_type for cell in sheet["E"][1:]} == {"n"}
    table = list(csv.reader(io.StringIO(export("csv", *hostile_entries()).content.decode(), newline="")))
    assert [row[0] for row in table[1:5]] == ["'=cmd()", "'+1", "'@x", "''quoted"]
    assert table[1][6] == "-42.98"


def test_text_too_long_for_a_cell_is_not_cut():
    with pytest.raises(AntoineDBError, match="longer than a cell"):
        export("xlsx", entry(a_set(1, source="x" * 40000)))


@for_every_table
def test_sets_in_another_convention(format):
    water = entry(a_set(1, 379.0, None, Antoine(3.55959, 643.748, -198.043, "log10,bar,K")))
    [row] = rows(export(format, water, convention="ln,psia,degF"))
    assert [float(row[name]) for name in "ABC"] == pytest.approx([10.870668, 2668.1122, 103.1926], rel=1e-6)
    assert (row["convention"], float(row["Tmin_K"]), row["Tmax_K"]) == ("ln,psia,degF", 379, None)


@for_every_table
def test_another_model_has_no_a_b_or_c_and_keeps_its_convention(format):
    mixed = entry(a_set(1), a_set(2, equation=TOLUENE_DIPPR), a_set(3, 488.15, 673.15, ANILINE))
    result = export(format, mixed, convention="log10,bar,K")
    antoine, dippr, extended = rows(result)
    assert list(antoine)[18:24] == [
        "norm_convention",
        "model",
        "constants",
        "verdict",
        "expected_error_percent",
        "own_name",
    ]
    assert constants_of(antoine) == pytest.approx({"A": 5.11564, "B": 1687.537, "C": -42.98})
    assert constants_of(dippr) == {"C1": 76.945, "C2": -6729.8, "C3": -8.179, "C4": 5.3017e-6, "C5": 2}
    assert [row[name] for row in (dippr, extended) for name in "ABC"] == [None] * 6
    assert (dippr["model"], dippr["convention"], extended["convention"]) == ("dippr101", "ln,Pa,K", "log10,Pa,K")
    assert codes(result) == ["not_converted"]
    assert "sets 2 and 3" in result.warnings[0]


def test_the_set_that_wins_a_tie_comes_last():
    water = entry(a_set(1, recency=9), a_set(2), a_set(3, recency=9), a_set(4, recency=1))
    assert [row["id"] for row in rows(export("json", water))] == [4, 2, 3, 1]
    assert water.curve().segments[0].set.id == 1


def test_inactive_sets_are_counted_or_written():
    water = entry(a_set(1), a_set(2, status="rejected"), a_set(3, status="draft", phase="solid"))
    assert export("json", water).warnings == (
        "water: left out without --all-statuses: 1 rejected set and 1 draft set.",
    )
    assert [row["status"] for row in rows(export("json", water, all_statuses=True))] == ["active", "rejected", "draft"]
    assert [row["id"] for row in rows(export("json", water, all_statuses=True, phase="solid"))] == [3]


def test_excluded_points_are_left_out_and_counted():
    water = entry(datasets=(dataset(1, [300, 310], [False, True]), dataset(2, [320, 330], excluded=True)))
    result = export("json", water, measurements=True)
    assert ([row["T_K"] for row in rows(result)], codes(result)) == ([300], ["excluded_left_out"])
    assert "3 excluded points" in result.warnings[0]


def test_datasets_that_look_alike_are_kept_apart():
    alike = dataset(1, [300], source="a paper")
    datasets = (alike, replace(alike, id=2), replace(alike, id=3, label="dataset #1"), replace(alike, id=4, source="b"))
    labels = [row["dataset"] for row in rows(export("json", entry(datasets=datasets), measurements=True))]
    assert labels == ["dataset #1 #1", "dataset #2", "dataset #1", None]


def test_nothing_to_write_is_refused():
    with pytest.raises(AntoineDBError, match="--all-statuses"):
        export("csv", entry(a_set(1, status="draft")))
    with pytest.raises(AntoineDBError, match="no active sets of tar"):
        export("csv", entry(a_set(1)), entry(name="tar"), named=True)
    with pytest.raises(AntoineDBError, match="no measurements"):
        export("csv", entry(a_set(1)), measurements=True)
