"""Findings that need no measurements, and the figures against measurements."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest

import antoine_db.audit
from antoine_db import Antoine
from antoine_db.audit.neighbours import SharedConstants
from tests.audit.cases import BOILING_K, TOLUENE, a_dataset, a_set, audited, codes, finding, first, slipped


@pytest.mark.parametrize(
    ("candidate", "known", "verdict", "code"),
    [
        (a_set(Tmin_K=410.0, Tmax_K=286.0), {}, "wrong", "reversed_range"),
        (a_set(slipped(B=-1327.62)), {}, "wrong", "sign_of_b"),
        (a_set(slipped(C=-300.5)), {}, "wrong", "pole_in_range"),
        (a_set(Tmin_K=-20.0), {}, "wrong", "impossible_value"),
        (a_set(Tmax_K=650.0), {"critical_K": 591.75}, "suspect", "past_critical_point"),
        (a_set(), {"melting_K": 400.0}, "suspect", "below_melting_point"),
        (a_set(phase="solid"), {"melting_K": 178.15}, "suspect", "above_melting_point"),
        (a_set(slipped(A=6.05043)), {}, "suspect", "implausible_heat"),
        (a_set(Tmin_K=100.0), {}, "suspect", "implausible_pressure"),
        (a_set(Antoine(7, 1345, 219, "log10,mmHg,degC")), {}, "suspect", "too_few_digits"),
        (a_set(name_in_source="benzene"), {}, "suspect", "name_mismatch"),
    ],
)
def test_each_fault_has_its_code(candidate, known, verdict, code):
    result = first(candidate, **known)
    assert (result.verdict, codes(result)) == (verdict, [code])


def test_helium_is_plausible():
    helium = Antoine(6.6836, 8.1548, 0.56, "log10,Pa,K")  # Poling, Prausnitz and O'Connell (2001)
    assert first(a_set(helium, Tmin_K=1.85, Tmax_K=5.1), boiling_K=4.22).verdict == "ok"


def test_a_critical_point_below_the_boiling_point_is_not_believed():
    assert first(a_set(), boiling_K=BOILING_K, critical_K=0.59).verdict == "ok"


def test_measurements_of_the_supercooled_liquid_answer_the_melting_point():
    result = first(a_set(), a_dataset(), melting_K=400.0)
    assert (result.verdict, codes(result, "note")) == ("ok", ["below_melting_point"])


def test_shared_constants_are_suspect_where_nothing_bears_them_out():
    shared = SharedConstants([(1, "x", TOLUENE), *((n, f"copy {n}", TOLUENE.to("ln,bar,degC")) for n in range(2, 132))])
    result = first(a_set(), shared=shared)
    assert (result.verdict, finding(result, "shared_constants").numbers) == ("suspect", {"substances": 130})
    assert first(a_set(), shared=shared, boiling_K=BOILING_K).verdict == "ok"
    assert codes(first(a_set(), shared=SharedConstants([(1, "x", TOLUENE)] * 2))) == []


def test_gaps_and_jumps():
    sets = a_set(Tmax_K=320.0), a_set(slipped(A=9.06043), 2, Tmin_K=320.0, Tmax_K=350.0), a_set(id=3, Tmin_K=360.0)
    middle = audited(*sets).sets[1]
    assert finding(middle, "jump").numbers == pytest.approx({"T_K": 320, "jump_percent": 100 * (10**0.01 - 1)})
    assert finding(middle, "gap").numbers == pytest.approx({"Tmin_K": 350, "Tmax_K": 360})


def test_a_large_jump_makes_both_segments_suspect():
    audit = audited(a_set(Tmax_K=350.0), a_set(slipped(A=9.17321), 2, Tmin_K=350.0))
    assert [each.verdict for each in audit.sets] == ["suspect", "suspect"]


def test_deviations_and_coverage():
    T = np.array([250.0, 300.0, 310.0, 320.0])
    points = a_dataset(count=4, T_K=T, P_Pa=TOLUENE.pressure(T) / [2, 1.01, 0.97, 1.005])
    result = first(a_set(Tmin_K=300.0, Tmax_K=400.0), points)
    [each] = result.comparisons
    assert (each.points, each.bias, each.mean, each.worst) == pytest.approx((3, -0.5, 1.5, -3))
    assert (result.coverage, codes(result)) == (pytest.approx(0.2), ["thin_coverage"])


def test_the_norms_of_floquets_table_2(real_data):
    with (real_data / "published/dibe.csv").open(encoding="utf-8") as file:
        T, P = np.array([(row["T_K"], row["P_kPa"]) for row in csv.DictReader(file)], float).T
    literature = a_set(Antoine(12.866, 3471.6, -170.35, "ln,kPa,K"), Tmin_K=T.min(), Tmax_K=T.max())
    norms = first(literature, a_dataset(count=len(T), T_K=T, P_Pa=1000 * P)).norms
    assert [each.criterion for each in norms] == ["LAC", "LRC", "AC", "RC", "BC"]
    assert [each.of_set for each in norms] == pytest.approx(
        [0.106375, 0.179702, 0.696287, 0.105353, 31.56043], rel=1e-5
    )
    least = [0.010927486, 0.013155790, 0.23581622, 0.010712682, 995.40911]
    assert [each.of_refit**2 for each in norms] == pytest.approx(least, rel=1e-6)


def test_every_code_is_in_the_manual():
    package = Path(antoine_db.audit.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in package.rglob("*.py"))
    found = set(re.findall(r'(?:Finding\(|code, numbers = )"(\w+)"', source))
    manual = (Path(__file__).parents[2] / "docs/auditing.md").read_text(encoding="utf-8")
    assert len(found) > 20
    assert [code for code in found if f"`{code}`" not in manual] == []
