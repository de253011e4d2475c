import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.stats import t as students_t

from antoine_db import AntoineDBError, fit
from tests.equations import TOLUENE_DIPPR, TOLUENE_WAGNER, TOLUENE_WAGNER36, WATER

TOLUENE = {"Tc": 591.8, "Pc": 4106000}
OF_WATER = {"Tc": 647.096, "Pc": 22.064e6}
WIDE, NARROW = np.linspace(250, 585, 25), np.linspace(354, 414, 13)


def scattered(equation, T, scatter=0.002, seed=0):
    return equation.pressure(T) * np.exp(np.random.default_rng(seed).normal(0, scatter, len(T)))


def terms_and_offset(model, T):
    """For ln(P/kPa), written out apart from the fitter."""
    if model == "dippr101":
        return np.column_stack([T**0, 1 / T, np.log(T), T**2]), 0.0
    tau = 1 - T / 591.8
    exponents = (1, 1.5, 2.5, 5) if model == "wagner" else (1, 1.5, 3, 6)
    return np.column_stack([tau**n / (1 - tau) for n in exponents]), np.log(4106.0)


@pytest.mark.parametrize("published", [TOLUENE_WAGNER, TOLUENE_WAGNER36, TOLUENE_DIPPR], ids=lambda e: e.model)
@pytest.mark.parametrize("T", [WIDE, NARROW], ids=["wide", "narrow"])
def test_exact_points_give_back_the_published_constants(published, T):
    critical = {name: value for name, value in published.constants.items() if name in TOLUENE}
    result = fit(T, published.pressure(T), model=published.model, **critical)
    assert result.equation.constants == pytest.approx(published.constants, rel=1e-5)
    assert (result.flags, result.outliers) == ((), ())


@pytest.mark.parametrize("criterion", ["LAC", "LRC", "AC", "RC", "BC"])
@pytest.mark.parametrize("model", ["wagner", "wagner36", "dippr101"])
def test_wide_points_give_the_optimum_and_covariance_of_a_general_optimiser(model, criterion):
    P = scattered(TOLUENE_WAGNER, WIDE)
    (terms, offset), y = terms_and_offset(model, WIDE), np.log(P / 1000)
    basis, to_basis = np.linalg.qr(terms)

    def residuals(x):
        f = offset + basis @ x
        on_logarithms = {"LAC": y - f, "LRC": (y - f) / y, "BC": (y - f) * WIDE}
        return (on_logarithms | {"AC": np.exp(y) - np.exp(f), "RC": 1 - np.exp(f - y)})[criterion]

    peer = least_squares(residuals, basis.T @ (y - offset), jac="cs", xtol=1e-15, ftol=1e-15, gtol=1e-15)
    root = np.linalg.solve(to_basis, np.linalg.pinv(peer.jac))
    result = fit(WIDE, P, criterion, "ln,kPa,K", model=model, **({"c5": 2} if model == "dippr101" else TOLUENE))
    assert result.sum_of_squares == pytest.approx(2 * peer.cost, rel=1e-8)
    assert result.covariance == pytest.approx(root @ root.T * 2 * peer.cost / 21, rel=1e-3)


def test_dippr_is_the_same_curve_in_any_convention():
    P = scattered(TOLUENE_DIPPR, WIDE)
    si, other = (fit(WIDE, P, convention=units, model="dippr101") for units in ("ln,Pa,K", "log10,psia,degR"))
    assert other.equation.pressure(WIDE) == pytest.approx(si.equation.pressure(WIDE), rel=1e-9)
    variances = [np.dot(r.equation.gradient(400.0), r.covariance @ r.equation.gradient(400.0)) for r in (si, other)]
    assert variances[1] == pytest.approx(variances[0], rel=1e-5)


@pytest.mark.parametrize("C5", [1, 2, 6])
def test_the_exponent_is_found(C5):
    P = np.exp(70 - 6500 / WIDE - 7 * np.log(WIDE) + 1.5 * (WIDE / 600) ** C5)
    assert fit(WIDE, P, model="dippr101").equation.constants["C5"] == C5


def test_narrow_noisy_points_are_carried_to_the_critical_point_with_an_honest_interval():
    beyond, covered = np.linspace(414, 585, 10), []
    terms, _ = terms_and_offset("wagner", beyond)
    for seed in range(30):
        result = fit(NARROW, scattered(TOLUENE_WAGNER, NARROW, seed=seed), model="wagner", **TOLUENE)
        errors = np.abs(result.equation.ln_pressure(beyond) - TOLUENE_WAGNER.ln_pressure(beyond))
        margins = students_t.ppf(0.975, 9) * np.sqrt(((terms @ result.covariance) * terms).sum(axis=1))
        assert errors.max() < 0.02
        assert margins.max() < 0.04
        assert "shape_assumed" in result.flags
        covered += list(errors < margins)
    assert np.mean(covered) > 0.9


def test_a_wrong_critical_pressure_is_flagged():
    result = fit(NARROW, scattered(TOLUENE_WAGNER, NARROW), model="wagner", Tc=591.8, Pc=41060000)
    assert "critical_point_mismatch" in result.flags


def test_dippr_says_what_narrow_points_do_not_determine():
    T = np.linspace(370, 390, 9)
    assert "constants_poorly_determined" in fit(T, scattered(TOLUENE_DIPPR, T), model="dippr101").flags


def test_dippr_holds_terms_rather_than_swing_between_two_clusters():
    T, between = np.array([300, 300.1, 300.2, 300.3, 400, 400.1, 400.2]), np.linspace(300, 400, 11)
    result = fit(T, scattered(TOLUENE_DIPPR, T), model="dippr101")
    assert "terms_held" in result.flags
    assert (result.equation.C4, result.standard_errors[3]) == (0, 0)
    assert result.equation.pressure(between) == pytest.approx(TOLUENE_DIPPR.pressure(between), rel=0.1)


@pytest.mark.parametrize(("model", "options"), [("wagner", OF_WATER), ("dippr101", {})])
def test_outliers_are_judged_by_the_model(model, options):
    T = np.linspace(274, 645, 15)
    P = WATER.pressure(T)
    assert fit(T, P, model=model, **options).outliers == ()
    P[6] *= 1.02
    assert fit(T, P, model=model, **options).outliers == (6,)
    assert "pressure_falls" in fit(T, P[::-1] / 100, model=model, **options).flags


def test_uncertainties_weight_the_points():
    P = scattered(TOLUENE_WAGNER, WIDE)
    share, (terms, offset) = np.linspace(0.01, 0.001, len(WIDE)), terms_and_offset("wagner", WIDE)
    expected = np.linalg.lstsq(terms / share[:, None], (np.log(P / 1000) - offset) / share, rcond=None)[0]
    assert fit(WIDE, P, model="wagner", u_P=share * P, **TOLUENE).equation.coefficients == pytest.approx(expected)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"model": "wagner"}, "critical temperature and pressure"),
        ({"model": "wagner", "Tc": 591.8}, "needs the critical pressure"),
        ({"model": "wagner", "Tc": 500, "Pc": 4e6}, "585 K is above the critical temperature"),
        ({"model": "wagner", "Tc": 591.8, "Pc": 2e6}, "above the critical pressure"),
        ({"model": "wagner", "Tc": 591.8, "Pc": 41.06}, "below any critical pressure"),
        ({"model": "wagner", "convention": "log10,Pa,K", **TOLUENE}, "written in ln"),
        ({"model": "dippr101", "convention": "ln,Pa,degC"}, "cannot be in degC"),
        ({"model": "dippr101", "hold_c": 0}, "no Antoine C"),
        ({"model": "dippr101", "c5": 0}, "repeats another"),
        ({"model": "plxant"}, "cannot be fitted"),
        ({"c5": 2}, "no exponent"),
        (TOLUENE, "takes no critical point"),
    ],
)
def test_refusals(options, expected):
    with pytest.raises(AntoineDBError, match=expected):
        fit(WIDE, TOLUENE_WAGNER.pressure(WIDE), **options)


def test_four_temperatures_are_needed():
    with pytest.raises(AntoineDBError, match="3 distinct temperatures"):
        fit([300, 310, 320, 320], [1, 2, 3, 3], model="dippr101")
