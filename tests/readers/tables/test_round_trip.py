"""Tables in the layout of the bank's exports come back without loss."""

import csv
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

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
    assert [record.substance.name for record in sets] == NAMES
    for record in sets:
        assert record.equation.constants == {"A": A, "B": 1.234, "C": -1e-7}
        assert (record.Tmin_K, record.Tmax_K, record.phase, record.form) == (None, limit, "solid", "crystal 2")
        assert (record.status, record.priority, record.source) == ("draft", -3, SOURCE)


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
    assert [dataset.substance.name for dataset in datasets] == NAMES
    for dataset in datasets:
        assert (dataset.label, dataset.source, dataset.calculated, dataset.u_T_K) == ("1", SOURCE, True, None)
        np.testing.assert_array_equal([dataset.T_K, dataset.P_Pa, dataset.u_P_Pa], [[T, T], [P, P], [P, np.nan]])
