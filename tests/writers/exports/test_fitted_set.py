import re

import numpy as np
import pytest

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.deviation import worst_difference
from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.exports.formats import ONE_SET
from tests.equations import PUBLISHED
from tests.writers.exports.samples import WATER, a_set, codes, entry, export, published, webbook_water
from tests.writers.exports.targets import parsed


@pytest.mark.parametrize("format", ONE_SET)
@pytest.mark.parametrize("limits", [{}, {"Tmin_K": 260.0, "Tmax_K": 370.0}])
def test_the_stated_error_of_a_fit_is_its_worst(format, limits):
    result = export(format, webbook_water(), fit=True, **limits)
    [water], curve = parsed(result), webbook_water().curve()
    low, high = limits.values() or (255.9, 573)
    T = np.concatenate([np.linspace(segment.Tmin_K, segment.Tmax_K, 300) for segment in curve.segments]).clip(low, high)
    worst = 100 * np.abs([water.pressure(value) for value in T] / curve.pressure(T) - 1).max()
    stated = float(re.search(r"worst\W+error\W+is\W+([\d.]+)", result.content.decode())[1])
    assert worst <= stated <= 1.02 * worst
    assert result.notes[0].percent == pytest.approx(worst, rel=1e-4)
    assert ("gap_bridged" in codes(result), "gap" in codes(result)) == (not limits, False)


def test_a_fit_to_pieces_of_one_equation_gives_it_back():
    result = export("chemsep", entry(a_set(1, 280.0, 330.0), a_set(2, 330.0, 450.0)), fit=True)
    assert parsed(result)[0].pressure(373.15) == pytest.approx(101047.25357, rel=1e-8)


@pytest.mark.parametrize(
    ("format", "model"),
    [("aspen", "dippr101"), ("chemsep", "dippr101"), ("idaes", "wagner36"), ("openfoam", "antoine")],
)
@pytest.mark.parametrize("key", ["wagner", "six terms"])
def test_a_fit_is_of_the_targets_best_model_and_keeps_within_its_stated_error(format, model, key):
    equation, low, high = PUBLISHED[key]
    result = export(format, published(key), fit=True)
    T = np.linspace(low, high, 2000).tolist()
    [written] = parsed(result)
    worst = 100 * np.abs([written.pressure(value) for value in T] / equation.pressure(T) - 1).max()
    assert (result.exported[0].model, result.findings[0].code) == (model, "fitted")
    assert result.findings[0].percent == pytest.approx(worst, rel=1e-3)
    assert worst <= result.findings[0].percent * (1 + 1e-9)


@pytest.mark.parametrize("format", ONE_SET)
def test_antoine_sets_are_fitted_with_antoines_equation(format):
    water = entry(*webbook_water().sets, critical_K=647.096, critical_Pa=22.064e6)
    assert export(format, water, fit=True).exported[0].model == "antoine"


@pytest.mark.parametrize(
    ("substance", "model"),
    [
        ({}, "antoine"),
        ({"critical_K": 591.8, "critical_Pa": 4.108e6}, "wagner36"),
        # The curve passes this critical point by 0.05 K, so its own end is taken.
        ({"critical_K": 591.7, "critical_Pa": 4.108e6}, "wagner36"),
        ({"critical_K": 500.0, "critical_Pa": 4.108e6}, "antoine"),
    ],
)
def test_a_wagner_fit_needs_a_critical_point(substance, model):
    assert export("idaes", published("dippr101", **substance), fit=True).exported[0].model == model


def test_the_worst_difference_may_lie_between_the_ends():
    other = Antoine(3.55959, 643.748, -198.043, "log10,bar,K")
    T = np.linspace(430, 490, 60001)
    sampled = 100 * np.abs(other.pressure(T) / WATER.pressure(T) - 1)
    assert 0 < sampled.argmax() < len(T) - 1
    assert worst_difference(other, WATER, 430, 490) == pytest.approx((sampled.max(), T[sampled.argmax()]), rel=1e-5)


def test_sets_that_fall_with_temperature_are_not_fitted():
    low = Antoine(WATER.A - 6, WATER.B, WATER.C, "log10,Pa,K")
    with pytest.raises(AntoineDBError, match="rising curve"):
        export("aspen", entry(a_set(1, 300.0, 310.0), a_set(2, 310.0, 320.0, low)), fit=True)
