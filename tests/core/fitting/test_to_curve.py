from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import linprog, minimize_scalar

from antoine_db import Antoine, AntoineDBError
from antoine_db.core.curves.segments import Segment
from antoine_db.core.fitting.any_model import parse_method
from antoine_db.core.fitting.to_curve import fit_segments_to_curve, fit_to_curve
from antoine_db.core.records.sets import ParameterSet
from tests.equations import TOLUENE_ANTOINE, WATER

T = np.linspace(280, 640, 721)


def stretch(equation, low, high):
    return Segment(low, high, ParameterSet(id=round(low), substance="x", equation=equation, Tmin_K=low, Tmax_K=high))


def least_worst_percent(*columns, offset=0.0):
    """By linear programming."""
    terms, y = np.linalg.qr(np.column_stack(columns))[0], WATER.ln_pressure(T) - offset
    bound = -np.ones((len(T), 1))
    cost = [0] * len(columns) + [1]
    return 100 * linprog(cost, np.block([[terms, bound], [-terms, bound]]), [*y, *-y], bounds=(None, None)).fun


def measured_percent(found):
    grid = np.linspace(found.Tmin_K, found.Tmax_K, 2001)
    return 100 * np.abs(found.equation.pressure(grid) / WATER.pressure(grid) - 1).max()


def least_for(model):
    if model == "antoine":
        options = {"bounds": (-80, 0), "options": {"xatol": 0.01}}
        return minimize_scalar(lambda C: least_worst_percent(T**0, 1 / (T + C)), **options).fun
    if model == "dippr101":
        return min(least_worst_percent(T**0, 1 / T, np.log(T), (T / 600) ** C5) for C5 in (1, 2, 6))
    Tr = T / WATER.Tc
    return least_worst_percent(*((1 - Tr) ** n / Tr for n in (1, 1.5, 2.5, 5)), offset=np.log(WATER.Pc))


@pytest.mark.parametrize("model", ["antoine", "dippr101", "wagner"])
def test_the_worst_error_is_the_least_possible_and_is_stated(model):
    critical = {"Tc": WATER.Tc, "Pc": WATER.Pc} if model == "wagner" else {}
    found = fit_to_curve([stretch(WATER, 280.0, 640.0)], parse_method(model, **critical))
    assert found.worst_percent == pytest.approx(least_for(model), rel=0.03)
    assert found.worst_percent == pytest.approx(measured_percent(found), rel=2e-3)


def test_an_antoine_set_is_converted_exactly():
    found = fit_to_curve([stretch(TOLUENE_ANTOINE, 300.0, 301.0)], parse_method(convention="log10,bar,degC"))
    assert found.equation.constants == pytest.approx({"A": 4.05043, "B": 1327.62, "C": 217.625})


def test_segments_are_continuous_and_within_the_tolerance():
    fits = fit_segments_to_curve([stretch(WATER, 280.0, 640.0)], parse_method(), 0.1)
    assert (fits[0].Tmin_K, fits[-1].Tmax_K, len(fits)) == (280, 640, 4)
    assert max(map(measured_percent, fits)) <= 0.1
    for below, above in pairwise(fits):
        join = below.Tmax_K
        assert above.Tmin_K == join
        assert above.equation.pressure(join) == pytest.approx(below.equation.pressure(join), rel=1e-9)


def test_a_jump_that_no_continuous_curve_can_follow_is_named():
    low, high = Antoine(21, 3000, -50, "ln,Pa,K"), Antoine(21 + np.log(1.04), 3000, -50, "ln,Pa,K")
    stretches = [stretch(low, 300.0, 350.0), stretch(high, 350.0, 400.0)]
    with pytest.raises(AntoineDBError, match="jumps by 4 % at 350 K"):
        fit_segments_to_curve(stretches, parse_method(), 1.0)
    assert fit_to_curve(stretches, parse_method()).worst_percent == pytest.approx(2, rel=0.03)
