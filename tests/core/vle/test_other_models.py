"""Mixtures whose components are not Antoine equations."""

from dataclasses import replace

import numpy as np
import pytest

from antoine_db import Antoine, AntoineDBError, OutOfRangeError, bubble_point, dew_point, fit_vle
from tests.core.vle.made import ATM, BENZENE, HEAVY, LIGHT, TOLUENE, X, curve_of, mixture, x_boiling_at

T = np.linspace(354, 383, 7)


@pytest.mark.parametrize("pair", [(LIGHT, HEAVY), (BENZENE, HEAVY), (LIGHT, TOLUENE)])
@pytest.mark.parametrize("as_curves", [False, True])
def test_bubble_and_dew_points(pair, as_curves):
    x = x_boiling_at(T, *pair)
    y = x * pair[0].pressure(T) / ATM
    components = [curve_of("liquid", (equation, 300, 400)) for equation in pair] if as_curves else pair
    liquid, vapor = bubble_point(*components, x, ATM), dew_point(*components, y, ATM)
    assert np.allclose([liquid.T_K, vapor.T_K], T, rtol=1e-11)
    assert np.allclose([liquid.y, vapor.x], [y, x], rtol=1e-9)


def test_a_curve_may_change_its_model_at_a_join():
    curve = curve_of("toluene", (TOLUENE, 300, 365), (HEAVY, 365, 400))
    x = [x_boiling_at(360.0, LIGHT, TOLUENE), x_boiling_at(375.0, LIGHT, HEAVY)]
    liquid = bubble_point(LIGHT, curve, x, ATM)
    assert liquid.T_K.tolist() == pytest.approx([360, 375])
    assert [used.equation.model for used in liquid.sets[1]] == ["antoine", "kirchhoff"]


def test_a_range_may_end_at_the_critical_point_but_nothing_boils_beyond_it():
    light, P = curve_of("light", (LIGHT, 300, LIGHT.critical_K)), 3e6
    temperatures = np.array([561.0, 562.0])
    x = x_boiling_at(temperatures, LIGHT, HEAVY, P)
    assert bubble_point(light, HEAVY, x, P).T_K.tolist() == pytest.approx(temperatures)
    with pytest.raises(OutOfRangeError, match="no bubble point"):
        bubble_point(light, HEAVY, x[1] - 0.01, P, extrapolate=True)
    assert pytest.approx(P) == HEAVY.pressure(bubble_point(light, HEAVY, 0, P).T_K)


@pytest.mark.parametrize("with_T", [True, False])
@pytest.mark.parametrize("held", [HEAVY, curve_of("heavy", (HEAVY, 300, 400))])
def test_a_held_component_keeps_its_equation_and_gives_back_the_other(held, with_T):
    y, T = mixture(pair=(BENZENE, HEAVY))
    result = fit_vle(X, y, ATM, T=T if with_T else None, held=[None, held], convention="log10,bar,K")
    fitted, kept = result.components
    assert fitted.equation.pressure(T) == pytest.approx(BENZENE.pressure(T), rel=1e-8)
    assert (kept.equation, result.findings) == (HEAVY, ())
    assert kept.boiling_point_K == pytest.approx(HEAVY.boiling_K)


def test_a_start_becomes_the_antoine_curve_that_follows_it():
    y, _ = mixture(pair=(LIGHT, HEAVY))
    result = fit_vle(X, y, ATM, starts=[LIGHT, HEAVY])
    for component, given in zip(result.components, (LIGHT, HEAVY), strict=True):
        near_boiling = given.boiling_K + np.linspace(-40, 30, 8)
        assert isinstance(component.start, Antoine)
        assert component.start.temperature(ATM) == pytest.approx(given.boiling_K)
        assert component.start.pressure(near_boiling) == pytest.approx(given.pressure(near_boiling), rel=5e-3)
    assert result.rms_y < 1e-5


def test_a_start_that_does_not_boil_at_the_pressure_is_refused():
    with pytest.raises(AntoineDBError, match="never reaches") as refusal:
        fit_vle(X, mixture()[0], ATM, starts=[replace(LIGHT, critical_K=340.0), HEAVY])
    assert refusal.value.code == "impossible_constants"
