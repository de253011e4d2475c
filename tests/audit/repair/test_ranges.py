"""Repairs of a range."""

import pytest

from tests.audit.cases import RANGE, TOLUENE, a_dataset, a_set, first, mislabelled, toluene_pressure


@pytest.mark.parametrize(
    ("equation", "limits", "kind"),
    [
        (TOLUENE, (409.61, 286.44), "range_reversed"),
        (TOLUENE, (13.29, 136.46), "range_unit"),
        (TOLUENE, (559.59, 682.76), "range_unit"),
        (mislabelled("log10,Pa,degC"), (13.29, 136.46), "temperature_unit"),
        (mislabelled("log10,mmHg,degF"), (55.922, 277.628), "convention"),
    ],
)
def test_a_range_is_repaired(equation, limits, kind):
    repair = first(a_set(equation, Tmin_K=limits[0], Tmax_K=limits[1]), a_dataset(), critical_K=591.75).repair
    assert (repair.kind, repair.Tmin_K, repair.Tmax_K) == (kind, pytest.approx(286.44), pytest.approx(409.61))
    assert repair.equation.pressure(RANGE) == pytest.approx(toluene_pressure(RANGE))


def test_a_truncated_limit_is_not_taken_for_a_reversed_range():
    result = first(a_set(Tmax_K=40.0), a_dataset(low=250))
    assert (result.verdict, result.repair) == ("wrong", None)


@pytest.mark.parametrize(("critical_K", "is_repaired"), [(645.0, True), (660.0, False)])
def test_a_range_is_taken_for_another_unit_only_far_past_the_critical_point(critical_K, is_repaired):
    result = first(a_set(Tmin_K=559.59, Tmax_K=682.76), a_dataset(), critical_K=critical_K)
    assert (result.repair is not None) == is_repaired


@pytest.mark.parametrize(("P", "is_repaired"), [(1.5, True), (0.7, False)])
def test_a_repaired_range_starts_at_a_pressure_that_tables_have(P, is_repaired):
    result = first(a_set(Tmin_K=409.61, Tmax_K=TOLUENE.temperature(P)), a_dataset())
    assert (result.repair is not None) == is_repaired


@pytest.mark.parametrize(("P", "is_repaired"), [(7e6, True), (1.5e7, False)])
def test_a_repaired_range_ends_at_a_pressure_that_tables_have(P, is_repaired):
    result = first(a_set(Tmin_K=TOLUENE.temperature(P), Tmax_K=286.44), a_dataset())
    assert (result.repair is not None) == is_repaired
