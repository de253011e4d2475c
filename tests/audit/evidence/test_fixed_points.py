"""The boiling and critical points as evidence, and as the party at fault. Toluene's are from Poling and others."""

from dataclasses import replace

import pytest

from antoine_db.audit.evidence.fixed_points import estimate_sources, fixed_point_sources
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.dippr import Dippr101
from antoine_db.core.records.substance import Substance
from tests.audit.cases import BOILING_K, WAGNER, WEBBOOK, a_dataset, a_set, audited, codes, finding, first, scaled

CRITICAL = {"critical_K": 591.75, "critical_Pa": 4.108e6}
PERRY = Dippr101(76.945, -6729.8, -8.179, 5.3017e-6, 2)


def estimates(**fixed_points):
    return estimate_sources(fixed_point_sources(Substance(1, "x", **fixed_points)))


def test_the_estimate_follows_the_published_curve():
    [estimate] = estimates(boiling_K=BOILING_K, **CRITICAL)
    for T in (300.0, 350.0, 450.0, 550.0):
        assert estimate.equation.pressure(T) == pytest.approx(WAGNER.pressure(T), rel=0.03)
    assert estimate.equation.pressure(BOILING_K) == pytest.approx(101325, rel=1e-3)


@pytest.mark.parametrize(
    "known",
    [
        {"boiling_K": 629.8, "critical_K": 1750.0, "critical_Pa": 1.72e8},
        {"boiling_K": 4.22, "critical_K": 5.195, "critical_Pa": 2.28e5},
        {"boiling_K": BOILING_K, "critical_K": 318.6, "critical_Pa": 4.108e6},
        {"boiling_K": BOILING_K, "critical_K": 591.75, "critical_Pa": 41.08},
    ],
    ids=["mercury", "helium", "Tc in degC", "Pc in bar"],
)
def test_there_is_no_estimate_where_corresponding_states_do_not_hold(known):
    assert estimates(**known) == []


def test_the_estimate_speaks_against_a_set_but_never_for_it():
    between = {"Tmin_K": 440.0, "Tmax_K": 500.0}
    assert first(a_set(PERRY, **between), boiling_K=BOILING_K, **CRITICAL).verdict == "unchecked"
    high = first(a_set(replace(PERRY, C1=77.25), Tmin_K=480.0, Tmax_K=520.0), boiling_K=BOILING_K, **CRITICAL)
    assert (high.verdict, codes(high)) == ("suspect", ["disagrees_with_estimate"])


@pytest.mark.parametrize("Tmax_K", [591.75, 575.0])
def test_a_set_that_ends_far_below_the_critical_pressure_is_suspect(Tmax_K):
    limits = {"Tmin_K": 450.0, "Tmax_K": Tmax_K}
    assert first(a_set(PERRY, **limits), **CRITICAL).supported_by == ("the critical point",)
    low = first(a_set(replace(PERRY, C1=76.6), **limits), **CRITICAL)
    assert low.verdict == "suspect"
    assert finding(low, "critical_point").numbers["deviation_percent"] == pytest.approx(-29, abs=2)


def test_the_critical_point_does_not_support_an_equation_that_is_given_it():
    assert first(a_set(WAGNER, Tmax_K=591.8), **CRITICAL).verdict == "unchecked"


def test_a_boiling_point_that_the_formula_rules_out_is_at_fault():
    # Methyl undecanoate, which is listed at 344 K and boils near 520 K.
    ester = a_set(Antoine(9.25, 1810.0, -96.0, "log10,Pa,K"), Tmin_K=352.0, Tmax_K=472.0)
    assert first(ester, boiling_K=344.15).verdict == "suspect"
    audit = audited(ester, boiling_K=344.15, formula="C12H24O2")
    assert audit.sets[0].verdict == "unchecked"
    [fault] = audit.fixed_points_at_fault
    assert (fault.substance, fault.numbers) == ("x", {"boiling_K": 344.15})


def test_sources_that_agree_with_each_other_put_a_fixed_point_at_fault():
    audit = audited(a_set(), a_set(WEBBOOK[0], 2), boiling_K=360.0)
    assert [(result.verdict, codes(result)[0]) for result in audit.sets] == [("ok", "fixed_point_at_fault")] * 2
    assert len(audit.fixed_points_at_fault) == 1

    sets = a_set(PERRY, Tmax_K=591.75), a_set(WAGNER, 2, Tmax_K=591.8)
    [fault] = audited(*sets, critical_K=591.75, critical_Pa=3e6).fixed_points_at_fault
    assert fault.message.startswith("The critical point")


def test_copies_or_sources_that_differ_do_not():
    assert audited(a_set(), a_set(id=2), boiling_K=360.0).fixed_points_at_fault == []
    assert audited(a_set(scaled(0.4)), a_dataset(), boiling_K=360.0).fixed_points_at_fault == []
