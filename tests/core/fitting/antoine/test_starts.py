import numpy as np
import pytest

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.starts import compare_starts
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.model_comparison import compare_models
from antoine_db.core.fitting.points import Points
from tests.core.made import constants_of, noisy_points, plain_residuals, true_pressure

KPA = parse_convention("ln,kPa,K")


def test_each_start_is_reported_with_the_norm_of_its_constants():
    T, P = noisy_points(0)
    trials = compare_starts(Points(T, P), KPA)
    starts = ("null", "clapeyron", "mlae", "optimum")
    assert [(each.criterion, each.start) for each in trials] == [(name, start) for name in CRITERIA for start in starts]
    least = {each.criterion: each.norm for each in trials if each.start == "optimum"}
    for each in trials:
        r = plain_residuals(constants_of(each.equation), T, P / 1000, each.criterion)
        assert each.norm == pytest.approx(np.linalg.norm(r), rel=1e-6)
        assert each.at_optimum == (each.norm == pytest.approx(least[each.criterion], rel=1e-6))
        assert each.at_optimum or each.start == "null"
        assert (each.evaluations is None) == (each.start == "optimum")


def test_the_starts_on_dibe_end_at_floquets_table(dibe):
    trials = {(each.criterion, each.start): each for each in compare_starts(Points(*dibe), KPA)}
    for start in ("clapeyron", "mlae", "optimum"):
        assert trials["LAC", start].norm ** 2 == pytest.approx(0.010927486)
        assert trials["AC", start].norm ** 2 == pytest.approx(0.23581622)
        assert trials["BC", start].norm ** 2 == pytest.approx(995.40911)


def test_models_are_judged_on_the_points_that_they_did_not_see():
    T = np.arange(300.0, 420, 10)
    P = true_pressure(T)
    trials = {each.model: each for each in compare_models(Points(T, P), KPA, 3, 330, 370)}
    assert {(t.fitted_at, t.inside.points, t.outside.points) for t in trials.values()} == {((330, 350, 370), 2, 7)}
    few, inside, outside = [3, 5, 7], [4, 6], [0, 1, 2, 8, 9, 10, 11]
    predicted = {
        "antoine": P,
        "august": np.exp(np.polyval(np.polyfit(1 / T[few], np.log(P[few]), 1), 1 / T)),
        "parabola": np.polyval(np.polyfit(T[few], P[few], 2), T),
        "linear interpolation": P[5] + (T - 350) * np.where(T < 350, P[5] - P[3], P[7] - P[5]) / 20,
    }
    for model, pressures in predicted.items():
        percent = 100 * abs(pressures / P - 1)
        for errors, rows in ((trials[model].inside, inside), (trials[model].outside, outside)):
            assert (errors.mean, errors.worst) == pytest.approx((percent[rows].mean(), percent[rows].max()), abs=1e-6)


@pytest.mark.parametrize("arguments", [(2,), (8,), (4, 390, 400), (4, 400, 300)])
def test_models_need_points_to_fit_and_points_to_test(arguments):
    with pytest.raises(AntoineDBError, match="distinct temperatures"):
        compare_models(Points(*noisy_points(0, 8)), KPA, *arguments)
