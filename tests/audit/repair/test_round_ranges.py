"""A range that ends at round pressures is evidence on the constants."""

from tests.audit.cases import a_dataset, a_set, first, slipped


def test_a_set_that_ends_at_round_pressures_was_not_mistyped():
    # Poling's limits are where toluene has 0.02 and 2 bar, which no slip in A would leave so.
    result = first(a_set(), a_dataset(factor=2))
    assert (result.verdict, result.repair) == ("suspect", None)


def test_round_pressures_at_the_limits_pick_the_digit():
    # Points that lie 2 % low over a short stretch are not enough by themselves.
    points = a_dataset(factor=0.98, low=370.0, high=390.0)
    assert first(a_set(slipped(B=1387.62)), points).repair.equation.B == 1327.62
    assert first(a_set(slipped(B=1387.62), Tmin_K=295.0, Tmax_K=402.0), points).repair is None
