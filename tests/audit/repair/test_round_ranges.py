"""A range that ends at round pressures is evidence on the constants."""

import math

import pytest

from antoine_db.audit.repair.antoine_curves import AntoineCurves
from antoine_db.audit.repair.round_ranges import support_from_range
from tests.audit.cases import TOLUENE, a_dataset, a_set, first, scaled, slipped


def test_a_set_that_ends_at_round_pressures_was_not_mistyped():
    # Poling's limits are where toluene has 0.02 and 2 bar, which no slip in A would leave so.
    result = first(a_set(), a_dataset(factor=2))
    assert (result.verdict, result.repair) == ("suspect", None)


def test_round_pressures_at_the_limits_pick_the_digit():
    # Points that lie 2 % low over a short stretch are not enough by themselves.
    points = a_dataset(factor=0.98, low=370.0, high=390.0)
    assert first(a_set(slipped(B=1387.62)), points).repair.equation.B == 1327.62
    assert first(a_set(slipped(B=1387.62), Tmin_K=295.0, Tmax_K=402.0), points).repair is None


@pytest.mark.parametrize(
    ("limit", "P", "times_commoner"),
    [
        ("Tmin", 2e3, 1 + 6),
        ("Tmin", 2e3 * math.exp(0.02), 1 + 6 * (3 / 4) ** 2),
        ("Tmax", 2e5, 1 + 20),
        ("Tmax", 2e5 * math.exp(0.01), 1 + 20 * (3 / 4) ** 2),
    ],
)
def test_the_support_for_a_repair_that_brings_a_round_pressure_back(limit, P, times_commoner):
    limits = {"Tmin": None, "Tmax": None, limit: TOLUENE.temperature(P)}
    [support] = support_from_range(scaled(3), repaired=AntoineCurves.of([TOLUENE.canonical]), **limits)
    assert support == pytest.approx(0.15 + 0.85 * times_commoner, rel=1e-3)
