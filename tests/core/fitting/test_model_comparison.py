import numpy as np
import pytest

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.model_comparison import compare_models
from antoine_db.core.fitting.points import Points
from tests.core.made import noisy_points, true_pressure

KPA = parse_convention("ln,kPa,K")


def test_models_are_judged_on_the_points_that_they_did_not_see():
    T = np.arange(300.0, 420, 10)
    P = true_pressure(T)
    trials = {trial.model: trial for trial in compare_models(Points(T, P), KPA, 3, 330, 370)}
    assert {(trial.fitted_at, trial.inside.points, trial.outside.points) for trial in trials.values()} == {
        ((330, 350, 370), 2, 7)
    }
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


def test_a_model_with_no_value_at_a_point_is_wrong_there_by_100_percent():
    T = np.array([200.0, 300, 320, 340])
    # The pole of the curve through the last three points is at 250 K.
    P = np.array([1.0, *true_pressure(T[1:], 14, 300, -250)])
    trials = {trial.model: trial for trial in compare_models(Points(T, P), KPA, 3, 300, 340)}
    assert trials["antoine"].outside.worst == 100
