"""The rule for which set answers, against a plain reading of it that tries every set at every value."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import OutOfRangeError
from antoine_db.core.records.sets import ParameterSet
from tests.core.made import made_set

pytestmark = pytest.mark.filterwarnings("ignore::antoine_db.core.errors.AntoineDBWarning")

# Few distinct limits, so that ranges often touch, nest and tie.
LIMITS = list(range(300, 400, 10))
PROBES = sorted(T + shift for T in range(280, 420, 10) for shift in (-1e-6, 0.0, 1e-6, 3.0, 7.0))


@st.composite
def banks(draw, ranged=False):
    sets = []
    for number in draw(st.permutations(range(draw(st.integers(1, 6))))):
        low, high = sorted(float(draw(st.sampled_from(LIMITS))) for _ in "ab")
        stated = "both" if ranged else draw(st.sampled_from(["both"] * 6 + ["neither", "low", "high"]))
        sets.append(
            made_set(
                number,
                low if stated in ("both", "low") else None,
                high if stated in ("both", "high") else None,
                times=draw(st.sampled_from([0.5, 0.97, 1.0, 1.02, 1.6])),
                priority=draw(st.sampled_from([10, 30])),
                phase=draw(st.sampled_from(["liquid", "liquid", "solid"])),
            )
        )
    return sets


def best_of(sets):
    for merit in (
        lambda s: None not in (s.Tmin_K, s.Tmax_K),
        lambda s: s.phase == "liquid",
        lambda s: s.priority,
        lambda s: -math.inf if None in (s.Tmin_K, s.Tmax_K) else s.Tmin_K - s.Tmax_K,
        lambda s: s.recency,
    ):
        sets = [s for s in sets if merit(s) == max(map(merit, sets))]
    return sets[0] if sets else None


def answering(sets, T):
    return best_of([s for s in sets if (s.Tmin_K or 0) <= T <= (s.Tmax_K or math.inf)])


@given(banks())
def test_pressure_comes_from_the_set_that_the_rule_names(sets):
    curve = Curve("x", sets)
    winners = [answering(sets, T) for T in PROBES]
    expected = [s.equation.pressure(T) if s else math.nan for s, T in zip(winners, PROBES, strict=True)]
    np.testing.assert_allclose(curve.pressure(PROBES, "nan"), expected, rtol=1e-13)
    np.testing.assert_allclose([curve.pressure(T, "nan") for T in PROBES], expected, rtol=1e-13)
    for T, winner in zip(PROBES, winners, strict=True):
        assert [segment.set for segment in curve.segments if segment.Tmin_K <= T <= segment.Tmax_K] == (
            [winner] if winner else []
        )
        if winner:
            assert curve.locate(T, "K", False)[0].set is winner
        else:
            with pytest.raises(OutOfRangeError):
                curve.pressure(T)
    assert all(lower.Tmax_K < upper.Tmin_K for lower, upper in pairwise(curve.segments))


@given(banks())
def test_extrapolation_uses_the_nearest_set_and_changes_nothing_in_range(sets):
    curve = Curve("x", sets)
    covered = [T for T in map(float, LIMITS) if answering(sets, T)]
    for T, P in zip(PROBES, curve.pressure(PROBES, "extrapolate"), strict=True):
        piece, one_P = curve.locate(T, "K", True)
        assert piece.extrapolated == (answering(sets, T) is None)
        if piece.extrapolated:
            least = min(abs(limit - T) for limit in covered)
            assert piece.set in [answering(sets, limit) for limit in covered if abs(limit - T) == least]
        else:
            assert piece.set is answering(sets, T)
        assert [P, one_P] == pytest.approx([piece.set.equation.pressure(T)] * 2, rel=1e-13)


@given(banks())
def test_temperature_comes_from_the_same_segments(sets):
    curve = Curve("x", sets)
    pressures = np.geomspace(2e3, 1e6, 40)
    for P, found in zip(pressures.tolist(), curve.temperature(pressures, "nan"), strict=True):
        winner = best_of([s for s in sets if answering(sets, s.equation.temperature(P)) is s])
        joins = [T for T in LIMITS if jumps_over(sets, T, P)]
        np.testing.assert_allclose(curve.temperature(P, "nan"), found, rtol=1e-13)
        if winner:
            assert found == pytest.approx(winner.equation.temperature(P), rel=1e-12)
            assert curve.locate(P, "Pa", True)[0].set is winner
        elif joins:
            assert found in joins
            assert curve.locate(P, "Pa", False)[0].jump_from is not None
        else:
            assert math.isnan(found)
            piece, T = curve.locate(P, "Pa", True)
            assert piece.extrapolated
            assert piece.set.equation.pressure(T) == pytest.approx(P)


def jumps_over(sets, T, P):
    sides = [answering(sets, T + shift) for shift in (-1e-6, 0, 1e-6)]
    return any(a and b and a.equation.pressure(T) < P < b.equation.pressure(T) for a, b in pairwise(sides))


@given(banks(ranged=True))
def test_every_pressure_given_out_is_taken_back(sets):
    curve = Curve("x", sets)
    P = curve.pressure([T for T in PROBES if answering(sets, T)])
    np.testing.assert_allclose(curve.pressure(curve.temperature(P)), P, rtol=1e-9)


@given(
    st.lists(
        st.tuples(
            st.floats(-1000, 1000), st.floats(1e-3, 1e6), st.floats(-500, 500), *[st.none() | st.floats(1, 900)] * 2
        ),
        min_size=1,
        max_size=3,
    )
)
def test_wild_constants_give_a_finite_answer_or_a_refusal(rows):
    sets = [ParameterSet(substance="x", equation=Antoine(*r[:3], "ln,Pa,K"), Tmin_K=r[3], Tmax_K=r[4]) for r in rows]
    curve = Curve("x", sets)
    values = [1e-320, 1e-9, 1.0, 300.0, 1e5, 1e299, 1e308]
    for method in (curve.pressure, curve.temperature):
        assert not np.isinf(method(values, "nan")).any()
        for value in values:
            try:
                result = method(value, "extrapolate")
            except OutOfRangeError:
                continue
            assert 0 < result < math.inf
