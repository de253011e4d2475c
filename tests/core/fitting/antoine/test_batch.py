import math

import pandas as pd
import pint
import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.any_model import fit
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from tests.core.made import noisy_points

T, P = noisy_points(0, 10)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_a_batch_gives_what_single_fits_give(criterion):
    # The long dataset makes several blocks of the batch.
    unweighted = [noisy_points(seed, count) for seed, count in enumerate([5, 40_000, 9, 4, 30])]
    singles = [fit(*points, criterion) for points in unweighted] + [fit(T, P, criterion, u_T=0.05, u_P=P / 300)]
    batch = fit_many(iter([*unweighted, (T, P, 0.05, P / 300)]), criterion)
    for single, batched in zip(singles, batch, strict=True):
        assert batched.equation.canonical == pytest.approx(single.equation.canonical, rel=1e-9)
        assert batched.covariance == pytest.approx(single.covariance, rel=1e-6)
        assert batched.flags == single.flags


def test_bad_datasets_do_not_stop_a_batch():
    bad_datasets = [
        (([], []), Flag.TOO_FEW_TEMPERATURES),
        ((T[:2], P[:2]), Flag.TOO_FEW_TEMPERATURES),
        ((T, -P), Flag.INVALID_POINTS),
        ((T * math.nan, P), Flag.INVALID_POINTS),
        ((T, P[1:]), Flag.INVALID_POINTS),
        (None, Flag.INVALID_POINTS),
        (("a", "b"), Flag.INVALID_POINTS),
        ((T, P / P[0]), Flag.LRC_SINGULAR),
    ]
    batch = []
    for dataset, _ in bad_datasets:
        batch += [dataset, (T, P)]
    results = fit_many(batch, "LRC")
    refused, fitted = results[::2], results[1::2]
    assert [result.flags for result in refused] == [(flag,) for _, flag in bad_datasets]
    for result in refused:
        assert (result.equation, result.covariance, result.standard_errors, result.outliers) == (None, None, None, ())
        assert math.isnan(result.norm)
    assert [result.norm for result in fitted] == pytest.approx([fit(T, P, "LRC").norm] * len(bad_datasets))
    assert fit_many([]) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"T": [300, math.nan, 320], "P": [1, 2, 3]}, r"not nan K \(at index 1\)"),
        ({"T": [-20, 0, 20], "P": [1, 2, 3]}, "not -20 K"),
        ({"T": [300, 310, 320], "P": [1, 2, 0]}, "not 0 Pa"),
        ({"T": [300, 300, 320, 320], "P": [1, 2, 3, 4]}, "4 points at 2 distinct temperatures"),
        ({"T": [], "P": []}, "0 points"),
        ({"P": P[1:]}, "same length"),
        ({"T": [T], "P": [P]}, "flat lists"),
        ({"T": list("abc")}, "not real numbers"),
        ({"criterion": "OLS"}, "unknown criterion 'OLS'"),
        ({"criterion": "LRC", "convention": "ln,bar,K", "P": P / P[3] * 1e5}, "exactly 1"),
        ({"convention": "ln,stone,K"}, "unknown unit"),
        ({"hold_c": -290}, "pole at or above"),
        ({"hold_c": math.nan}, "held C must be a finite number"),
        ({"u_P": [1, 2]}, "10 points but 2 uncertainties"),
        ({"u_P": [math.nan] + [1] * 9}, "1 of the 10 points have no usable uncertainty"),
        ({"u_T": -0.1}, "no usable uncertainty"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, words):
    with pytest.raises(AntoineDBError, match=words):
        fit(**{"T": T, "P": P} | arguments)


def test_series_and_quantities():
    quantity = pint.get_application_registry().Quantity
    expected = pytest.approx(fit(T, P, u_T=0.1, u_P=50).equation.canonical)
    assert fit(pd.Series(T, index=T), list(P), u_T=0.1, u_P=50).equation.canonical == expected
    uncertainties = {"u_T": quantity(0.1, "degC"), "u_P": quantity(0.5, "mbar")}
    assert fit(quantity(T - 273.15, "degC"), quantity(P / 1e5, "bar"), **uncertainties).equation.canonical == expected


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ({"criterion": "OLS"}, "invalid_argument"),
        ({"P": P[1:]}, "invalid_argument"),
        ({"T": T[:2], "P": P[:2]}, "cannot_fit"),
        ({"hold_c": -290}, "cannot_fit"),
    ],
)
def test_the_code_of_a_refusal_tells_a_wrong_argument_from_points_that_give_no_fit(arguments, code):
    with pytest.raises(AntoineDBError) as refusal:
        fit(**{"T": T, "P": P} | arguments)
    assert refusal.value.code == code
