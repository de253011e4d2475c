"""An audit as a whole."""

import json
import re
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from antoine_db import Antoine
from tests.audit.cases import BOILING_K, a_dataset, a_set, audited, slipped

ANY = st.floats(-1e299, 1e299) | st.floats(-3000, 3000)
LIMIT = st.none() | ANY
POSITIVE = st.floats(1e-30, 1e30) | st.floats(100, 1000)


@given(ANY, ANY, ANY, LIMIT, LIMIT, st.lists(st.tuples(POSITIVE, POSITIVE), min_size=1, max_size=5), st.booleans())
def test_any_numbers_get_a_verdict_with_finite_figures(A, B, C, low, high, points, alone):
    T, P = np.array(points).T
    odd = a_set(Antoine(A, B, C, "log10,mmHg,degC"), Tmin_K=low, Tmax_K=high)
    others = [] if alone else [a_set(id=2), a_dataset(1), a_dataset(3)]
    audit = audited(odd, replace(a_dataset(2, count=len(T)), T_K=T, P_Pa=P), *others, boiling_K=BOILING_K)
    assert "nan" not in json.dumps(asdict(audit), allow_nan=False)


def test_the_worst_set_is_the_one_that_gives_no_pressure():
    sets = a_set(slipped(A=10.05043), id=1), a_set(slipped(A=6.05043), id=2), a_set(slipped(C=-5552.5), id=3)
    ranked = audited(*sets, a_dataset(1), a_dataset(2)).worst_first()
    assert [(result.set.id, result.verdict) for result in ranked] == [(3, "wrong"), (2, "wrong"), (1, "wrong")]


def test_every_code_is_in_the_manual():
    root = Path(__file__).parents[2]
    source = "".join(path.read_text(encoding="utf-8") for path in (root / "antoine_db/audit").rglob("*.py"))
    # A code starts a call that makes a finding, or is assigned to `code`.
    found = set(
        re.findall(
            r'(?:Finding\(|_describe\(|code ?= ?|code, side, other_phase = |else )"(\w+_\w+|gap|jump|overruled)"',
            source,
        )
    )
    manual = (root / "docs/auditing.md").read_text(encoding="utf-8")
    assert len(found) > 20
    assert [code for code in found if f"`{code}`" not in manual] == []
