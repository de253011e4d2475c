"""When a repair is offered, and when it makes the set wrong."""

from dataclasses import replace

import numpy as np
import pytest

from tests.audit.cases import (
    BOILING_K,
    NOT_ROUND,
    a_dataset,
    a_set,
    codes,
    exact_dataset,
    finding,
    first,
    mislabelled,
    scaled,
    slipped,
)


@pytest.mark.parametrize("factor", [0.5, 0.6, 0.7, 0.85, 1.15, 1.3, 1.5, 3, 4.4])
def test_a_plain_bias_gets_no_repair(factor):
    result = first(a_set(), a_dataset(factor=factor))
    assert (result.verdict, result.repair) == ("suspect", None)


def test_a_bias_that_looks_like_a_slip_does_not_make_a_set_wrong():
    # Twice the pressure is within 0.3 % of a 3 typed as a 0 in A.
    result = first(a_set(Tmin_K=295.0, Tmax_K=402.0), a_dataset(factor=2))
    assert result.verdict == "suspect"
    assert "tentative_repair" in codes(result)


@pytest.mark.parametrize("error_K", [-8.1, -5.9, -4.1, 4.1, 6.1, 7.9])
def test_a_faulty_thermometer_does_not_make_a_set_wrong(error_K):
    points = a_dataset(low=310.0, high=390.0)
    result = first(a_set(Tmin_K=295.0, Tmax_K=402.0), replace(points, T_K=points.T_K + error_K))
    assert result.verdict == "suspect"


def test_repairs_that_the_evidence_cannot_tell_apart_are_all_given():
    repair = first(a_set(mislabelled("log10,bar,K")), boiling_K=BOILING_K).repair
    assert repair.equation.convention == "log10,bar,K"
    assert "log10,atm,K" in [other.equation.convention for other in repair.alternatives]


def one_dataset(factor):
    return [exact_dataset(1, factor)]


def two_datasets(factor):
    return [exact_dataset(1, factor), exact_dataset(2, factor)]


def another_set(factor):
    return [a_set(scaled(factor), 2)]


def audits_as_odds_fall(faulty, evidence_at, least_factor, greatest_factor):
    """The audits of a mistyped set while its evidence moves away from the true curve."""
    factors = np.linspace(least_factor, greatest_factor, 11)
    return [first(a_set(faulty, **NOT_ROUND), *evidence_at(factor)) for factor in factors]


def tentative_odds(results):
    tentative = [result for result in results if "tentative_repair" in codes(result)]
    return [finding(result, "tentative_repair").numbers["odds"] for result in tentative]


@pytest.mark.parametrize(
    ("faulty", "evidence_at", "factors", "least_odds"),
    [
        (slipped(A=9.45043), two_datasets, (1, 1.01), 0.04),
        (slipped(B=1387.62), one_dataset, (1.028, 1.038), 0.1),
        (slipped(B=1387.62), another_set, (1.012, 1.022), 2),
    ],
)
@pytest.mark.usefixtures("without_foreign_guard")
def test_the_least_odds_of_a_repair_depend_on_the_evidence(faulty, evidence_at, factors, least_odds):
    results = audits_as_odds_fall(faulty, evidence_at, *factors)
    assert least_odds < min(tentative_odds(results)) < 1.3 * least_odds
    assert results[-1].repair is None


@pytest.mark.usefixtures("without_foreign_guard")
def test_a_repair_makes_the_set_wrong_from_odds_of_three():
    results = audits_as_odds_fall(slipped(B=1387.62), one_dataset, 1.01, 1.02)
    assert 2.3 < max(tentative_odds(results)) < 3
    outcomes = {(result.verdict, "tentative_repair" in codes(result)) for result in results}
    assert outcomes == {("wrong", False), ("suspect", True)}


def test_a_slip_that_barely_moves_the_curve_is_repaired_only_at_high_odds():
    # Both have a mistyped digit in A. The first raises the pressure by 7 %, and the second threefold.
    evidence = [a_dataset(1, low=330), a_dataset(2, low=330)]
    assert first(a_set(slipped(A=9.08043), **NOT_ROUND), *evidence).repair is None
    assert first(a_set(slipped(A=9.55043), **NOT_ROUND), *evidence).repair is not None


def test_an_alternative_must_be_nearly_as_likely_as_the_best_repair():
    # Bar and atm differ by 1.3 %, which a boiling point cannot tell apart but measurements can.
    repair = first(a_set(mislabelled("log10,bar,K")), exact_dataset()).repair
    assert "log10,atm,K" not in [other.equation.convention for other in repair.alternatives]
