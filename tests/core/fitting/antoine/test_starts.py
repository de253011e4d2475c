from itertools import product

import numpy as np
import pytest

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.fitting.antoine.starts import compare_starts
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.points import Points
from tests.core.made import constants_of, noisy_points, plain_residuals

KPA = parse_convention("ln,kPa,K")


def test_each_start_is_reported_with_the_norm_of_its_constants():
    T, P = noisy_points(0)
    trials = compare_starts(Points(T, P), KPA)
    starts = ("null", "clapeyron", "mlae", "optimum")
    assert [(trial.criterion, trial.start) for trial in trials] == list(product(CRITERIA, starts))
    least = {trial.criterion: trial.norm for trial in trials if trial.start == "optimum"}
    for trial in trials:
        r = plain_residuals(constants_of(trial.equation), T, P / 1000, trial.criterion)
        assert trial.norm == pytest.approx(np.linalg.norm(r), rel=1e-6)
        assert trial.at_optimum == (trial.norm == pytest.approx(least[trial.criterion], rel=1e-6))
        assert trial.at_optimum or trial.start == "null"
        assert (trial.evaluations is None) == (trial.start == "optimum")


def test_the_starts_on_dibe_end_at_floquets_table(dibe):
    trials = {(trial.criterion, trial.start): trial for trial in compare_starts(Points(*dibe), KPA)}
    for start in ("clapeyron", "mlae", "optimum"):
        assert trials["LAC", start].norm ** 2 == pytest.approx(0.010927486)
        assert trials["AC", start].norm ** 2 == pytest.approx(0.23581622)
        assert trials["BC", start].norm ** 2 == pytest.approx(995.40911)
