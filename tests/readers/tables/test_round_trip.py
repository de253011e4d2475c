"""Tables in the layout of the bank's exports come back without loss, and nothing but a clear error escapes."""

import contextlib
import csv
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antoine_db.core.equations.units import find_unit, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.numbers import read_number, split_range

NAMES = ["NA", "+-limonene", "-x", "=1+1", "@home", "'quoted'", "#1 oil", "Total", "1,2-a", 'a "b"', "007", "CO", "Co"]
SOURCE = "Müller; J. Chem. 12, 34, 56\n(2nd  line), 1, 2"
positive = st.floats(1e-200, 1e200)


def as_csv(rows):
    def guarded(value):
        return f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@\t\r'")) else value

    writer = csv.writer(text := io.StringIO())
    writer.writerows([rows[0], *([guarded(value) for value in row.values()] for row in rows)])
    return text.getvalue()


@pytest.mark.parametrize("write", [as_csv, json.dumps])
@settings(max_examples=15)
@given(A=st.floats(-1e6, 1e6), limit=positive)
def test_sets(constants, write, A, limit):
    rows = [
        {"substance": name, "cas": None, "formula": None, "inchi": None, "A": A, "B": 1.234, "C": -1e-7}
        | {"convention": "log10,mmHg,degC", "Tmin_K": None, "Tmax_K": limit, "phase": "solid", "form": "crystal 2"}
        | {"status": "draft", "priority": -3, "source": SOURCE, "id": 7, "criterion": "LAC", "norm": 0.1}
        for name in NAMES
    ]
    sets = constants(write(rows)).sets
    assert [each.substance.name for each in sets] == NAMES
    assert {
        (s.equation.A, s.equation.B, s.equation.C, s.Tmin_K, s.Tmax_K, s.phase, s.form, s.status, s.priority, s.source)
        for s in sets
    } == {(A, 1.234, -1e-7, None, limit, "solid", "crystal 2", "draft", -3, SOURCE)}


@pytest.mark.parametrize("write", [as_csv, json.dumps])
@settings(max_examples=15)
@given(T=positive, P=positive)
def test_points(data, write, T, P):
    rows = [
        {"substance": name, "cas": None, "formula": None, "inchi": None, "dataset": "1", "phase": "liquid"}
        | {"form": None, "source": SOURCE, "calculated": True, "T_K": T, "P_Pa": P, "u_T_K": None, "u_P_Pa": u}
        for name in NAMES
        for u in (P, None)
    ]
    datasets = data(write(rows)).datasets
    assert [each.substance.name for each in datasets] == NAMES
    for each in datasets:
        assert (each.label, each.source, each.calculated, each.u_T_K) == ("1", SOURCE, True, None)
        np.testing.assert_array_equal([each.T_K, each.P_Pa, each.u_P_Pa], [[T, T], [P, P], [P, np.nan]])


HEADERS = "T p A B C D Tmin Tmax T/K p/kPa T/°C ln(p/Pa) u(p) u(T)/% name CAS phase convention range unit status"
VALUES = "water ethanol liquid Total K °C bar barg ln,Pa,K 1 0 -5 1,5 1,234 1.234 1e999 1e-320 1e308 3±1 5K 20-30 7(2)"
MARKS = "2×10-3 - n/a # % \" ' ( ) / = : to 10^3 \x00 ٣ ² sep=;"
WORDS = f"{HEADERS} {VALUES} {MARKS}".split()
cells = st.one_of(st.sampled_from(WORDS), st.sampled_from(["", "300", "3.5", "12"]), st.text(max_size=4))
tables = st.builds(
    lambda header, rows, separator: "\n".join(separator.join(row) for row in [header.split(), *rows]),
    st.sampled_from(["", "T/K p/kPa u(p)", "name A B C Tmin Tmax", "T p T p", "name range A B C convention"]),
    st.lists(st.lists(cells, max_size=7), max_size=7),
    st.sampled_from([",", ";", "\t", " ", "  ", "|", "&"]),
)


@settings(max_examples=150)
@given(
    content=st.one_of(tables.map(lambda text: text.encode(errors="ignore")), st.binary(max_size=60)),
    is_told=st.booleans(),
)
def test_any_table_is_read_or_refused(data, constants, content, is_told):
    told = {"substance": "water", "skip_bad_rows": True} if is_told else {}
    with contextlib.suppress(AntoineDBError):
        for each in data(content, **told, **({"t_unit": "K", "p_unit": "kPa"} if is_told else {})).datasets:
            assert each.T_K.size == each.P_Pa.size > 0
            assert all(((values > 0) & (values < np.inf)).all() for values in (each.T_K, each.P_Pa))
    with contextlib.suppress(AntoineDBError):
        assert constants(content, **told, convention="ln,Pa,K" if is_told else None).sets


@settings(max_examples=300)
@given(st.lists(cells, max_size=5).map("".join))
def test_any_cell_is_read_or_refused(text):
    assert read_header(text).unit is None or find_unit(read_header(text).unit.name)
    assert all(map(read_number, split_range(text) or ()))
    if written := read_number(text):
        assert any(written.value(mark) is not None for mark in ".,")
    with contextlib.suppress(AntoineDBError):
        assert parse_quantity(text)[0] > 0
