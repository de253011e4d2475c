"""The knots give back the curve, by SciPy's cubic Hermite interpolation."""

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

from antoine_db.writers.report.knots import knots_of
from tests.audit.cases import TOLUENE, WAGNER, slipped


@pytest.mark.parametrize(("equation", "low", "high"), [(TOLUENE, 200, 600), (TOLUENE, 286, 410), (WAGNER, 180, 591.8)])
def test_a_few_knots_give_the_curve_to_a_hundredth_of_a_percent(equation, low, high):
    knots = knots_of(equation, low, high)
    T, ln_P, slope = np.array(knots)[::-1].T
    between = np.linspace(low, high, 500)
    assert CubicHermiteSpline(1 / T, ln_P, slope)(1 / between) == pytest.approx(equation.ln_pressure(between), abs=1e-4)
    assert len(knots) < 25


def test_the_knots_end_where_the_equation_does():
    assert knots_of(WAGNER, 300, 700)[-1].T == 591.8
    assert 300 < knots_of(slipped(C=-300), 250, 400)[0].T < 305
    assert knots_of(slipped(C=-450), 290, 400) == []


def test_a_curve_that_rises_without_bound_at_its_pole_keeps_its_other_part():
    knots = knots_of(slipped(B=-1327.62, C=-300), 250, 400)
    assert 300 < knots[0].T < 310
    assert knots[-1].T == 400
