"""The optimum, against published values and against searches that share no code with the fitter."""

import math

import numpy as np
import pandas as pd
import pytest

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.antoine.residuals import residuals
from antoine_db.core.fitting.any_model import fit
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from tests.core.made import constants_of, noisy_points, piperidine, plain_residuals, true_pressure

# In ln,kPa,K: A, B, C, Σr², and the norm of the literature set.
DIBE = {
    "LAC": (13.394390, 3817.6032, -154.95390, 0.010927486, 0.106375),
    "LRC": (9.605656, 1768.0666, -256.00323, 0.013155790, 0.179702),
    "AC": (13.253628, 3681.1226, -163.12770, 0.23581622, 0.696287),
    "RC": (13.409921, 3824.0144, -154.88745, 0.010712682, 0.105353),
    "BC": (12.882446, 3483.9375, -169.70858, 995.40911, 31.560431),
}


@pytest.mark.parametrize("criterion", CRITERIA)
def test_dibe(dibe, criterion):
    *constants, sum_of_squares, literature_norm = DIBE[criterion]
    result = fit(*dibe, criterion, "ln,kPa,K")
    assert constants_of(result.equation) == pytest.approx(constants, rel=1e-6)
    assert result.sum_of_squares == pytest.approx(sum_of_squares, rel=1e-7)
    literature = Antoine(12.866, 3471.6, -170.35, "ln,kPa,K").canonical
    r = residuals(literature, *dibe, criterion, parse_convention("ln,kPa,K"))
    assert np.linalg.norm(r) == pytest.approx(literature_norm, abs=1e-6)


def test_piperidine():
    result = fit(*piperidine(), convention="ln,kPa,K")
    assert constants_of(result.equation) == pytest.approx((11.86970, 1889.196, -119.6025), rel=1e-6)
    assert result.sum_of_squares == pytest.approx(2.246804e-5, rel=1e-6)
    assert result.standard_errors == pytest.approx((0.8124, 373.19, 22.663), rel=1e-4)


def test_nist_mgh10(real_data):
    lines = (real_data / "published" / "MGH10.dat").read_text().splitlines()
    certified, deviations = np.array([line.split()[-2:] for line in lines[40:43]], float).T
    y, x = np.loadtxt(lines[60:76]).T
    result = fit(x, y, "AC")
    A, B, C = constants_of(result.equation)
    assert [math.exp(A), -B, C] == pytest.approx(certified, rel=1e-8)
    assert result.standard_errors * [math.exp(A), 1, 1] == pytest.approx(deviations, rel=1e-6)
    assert result.sum_of_squares == pytest.approx(8.7945855171e01, rel=1e-9)
    assert Flag.PRESSURE_FALLS in result.flags


@pytest.fixture(scope="module")
def corpus(real_data):
    points = pd.read_csv(real_data / "corpus" / "points.csv")
    T, P = points["T/K"].to_numpy(), 1000 * points["P/kPa"].to_numpy()
    return {name: (T[rows], P[rows]) for name, rows in points.groupby("dataset").indices.items()}


@pytest.mark.parametrize("criterion", CRITERIA)
def test_every_optimum_of_the_corpus(real_data, corpus, criterion):
    rows = pd.read_csv(real_data / "corpus" / "optima.csv").query("criterion == @criterion")
    assert len(rows) > 1000
    for row, batched in zip(
        rows.itertuples(), fit_many([corpus[name] for name in rows.dataset], criterion), strict=True
    ):
        T, P = corpus[row.dataset]
        if row.outcome == "singular":
            assert batched.flags == (Flag.LRC_SINGULAR,)
            continue
        for result in (batched, fit(T, P, criterion)):
            assert (Flag.NO_FINITE_OPTIMUM in result.flags) == (row.outcome == "none"), row
            if row.outcome == "optimum":
                r = plain_residuals(result.equation.canonical, T, P, criterion)
                assert max(r @ r, result.sum_of_squares) <= row.sum_of_squares * (1 + 1e-6), row
                assert result.equation.pole < T.min()
            elif row.outcome == "exact":
                assert result.equation.pressure(T) == pytest.approx(P, rel=1e-6)


def least_by_brute_force(T, P, criterion):
    """The least Σr² over a dense grid of poles, and whether it lies inside the grid. Arrays are (poles, points)."""
    y = np.log(P)
    above_pole = T - T.min() + np.ptp(T) * np.geomspace(2e-7, 1e4, 300)[:, None]
    # For a fixed pole, ln P is a straight line in g.
    g = (T - T.min()) / above_pole
    w = np.ones_like(g) * {"LAC": 1, "LRC": y**-2, "AC": P**2, "RC": 1, "BC": above_pole**2}[criterion]

    def regression_line(values, weights):
        centred = g - np.average(g, 1, weights, keepdims=True)
        slope = (weights * centred * values).sum(1, keepdims=True) / (weights * centred**2).sum(1, keepdims=True)
        return np.average(np.broadcast_to(values, g.shape), 1, weights, keepdims=True) + slope * centred

    f = regression_line(y, (w / w.max()) ** 2 if criterion == "AC" else w)
    d = f - y
    if criterion in ("AC", "RC"):
        # Gauss–Newton from that line, with steps that are cut to a safe length.
        for _ in range(12):
            ratio = np.exp(np.maximum(f - y, -100))
            step = regression_line(1 / ratio - 1, w * ratio**2)
            length = np.abs(step * ratio * np.sqrt(w / w.max())).max(1, keepdims=True)
            f += step / np.maximum(length, 1)
        d = np.expm1(f - y)
    costs = (w * d**2).sum(1)
    return np.nanmin(costs), 0 < np.nanargmin(costs) < len(costs) - 1


def awkward_datasets(count, most_scatter):
    """Narrow and wide ranges, bunched points, scatter, a stray point, and two sources that disagree."""
    rng = np.random.default_rng(1)
    for _ in range(count):
        size, low = rng.integers(4, 20), rng.uniform(60, 500)
        T = low * (1 + rng.choice([0.02, 0.1, 0.3, 1]) * rng.random(size) ** rng.choice([1, 3]))
        y = 22 - low * rng.uniform(8, 16) / (T - low * rng.uniform(0, 0.3))
        y += rng.normal(0, most_scatter * rng.choice([1e-3, 0.03, 0.2, 1]), size)
        y[rng.random(size) < rng.choice([0, 0.1, 0.4])] += rng.normal(0, 5 * most_scatter)
        yield T, np.exp(y)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_no_search_finds_a_lower_optimum(criterion):
    # With gross scatter, AC's least is a spike through the two highest pressures, which nobody wants.
    datasets = list(awkward_datasets(120, 0.03 if criterion == "AC" else 0.2))
    finite = 0
    for (T, P), result in zip(datasets, fit_many(datasets, criterion), strict=True):
        with np.errstate(all="ignore"):
            least, inside = least_by_brute_force(T, P, criterion)
        if inside or Flag.NO_FINITE_OPTIMUM not in result.flags:
            finite += 1
            r = plain_residuals(result.equation.canonical, T, P, criterion)
            assert r @ r <= least * (1 + 1e-6)
    assert 40 < finite < 120


def test_rc_ignores_the_point_that_costs_least():
    T = np.array([139.47, 199.24, 200.35, 201.36, 207.46, 239.69])
    P = np.array([0.005245, 0.006096, 0.007752, 0.009621, 0.03295, 4.848])
    without_the_first = plain_residuals(fit(T[1:], P[1:], hold_c=800).equation.canonical, T, P, "RC")
    assert fit(T, P, "RC").sum_of_squares <= without_the_first @ without_the_first < 1.1


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize("count", [3, 4, 50, 40_000])
def test_exact_points_give_back_their_constants(criterion, count):
    T = np.linspace(420, 280, count)
    assert fit(T, true_pressure(T), criterion).equation.canonical == pytest.approx((21, 2800, -50), rel=1e-8)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_norm_is_that_of_the_convention(criterion):
    T, P = noisy_points(0)
    result = fit(T, P, criterion, "log10,mmHg,degF")
    r = plain_residuals(constants_of(result.equation), T * 1.8 - 459.67, P / 133.322387415, criterion, base=10)
    assert result.norm == pytest.approx(np.linalg.norm(r), rel=1e-9)
    same_curve = result.equation.canonical == pytest.approx(fit(T, P, criterion).equation.canonical, rel=1e-8)
    assert same_curve == (criterion != "LRC")


@pytest.mark.parametrize("criterion", CRITERIA)
def test_with_no_finite_optimum_c_is_held_at_zero_kelvin(criterion):
    T = np.linspace(300, 340, 9)
    P = np.exp(T / 30 + ((T - 320) / 100) ** 2)  # Bent the wrong way.
    result = fit(T, P, criterion, "ln,Pa,degC")
    assert Flag.NO_FINITE_OPTIMUM in result.flags
    assert result.equation.C == 273.15
    assert result.norm == pytest.approx(fit(T, P, criterion, hold_c=0).norm)
