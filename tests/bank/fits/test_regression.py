import numpy as np
import pytest

from antoine_db import AntoineDBError
from tests.samples import CONSTANTS, points_csv, true_pressure


def test_outliers_are_named_and_left_out_only_on_request(bank, add):
    add(points_csv(range(290, 371, 5), scatter=0.001, wild=330))
    [kept] = bank.fit("K-12").fits
    assert ([(outlier.T_K, outlier.dropped) for outlier in kept.outliers], kept.points) == ([(330, False)], 17)
    [dropped] = bank.fit("K-12", drop_outliers=True).fits
    assert (dropped.points, dropped.outliers[0].deviation) == (16, pytest.approx(30, abs=0.3))
    entry = bank.show("K-12")
    assert (entry.fitted_points[1] - entry.fitted_points[2], entry.stale) == ({9}, frozenset())
    assert bank.set_recompute(2).difference < 1e-9


def test_weights_need_uncertainties_and_follow_them(bank, add):
    add()
    with pytest.raises(AntoineDBError, match="uncertainty"):
        bank.fit("K-12", weighted=True)
    rows = {T: f"{T},{true_pressure(T)},1\n" for T in range(290, 371, 10)}
    rows[330] = f"330,{true_pressure(330, factor=2)},1e9\n"
    add("T/K,P/Pa,u_P_Pa\n" + "".join(rows.values()), "K-13")
    assert bank.fit("K-13", weighted=True).sets[0].equation.canonical == pytest.approx(CONSTANTS)


def test_segments_are_stored_and_superseded_together(starter):
    [segmented] = starter.fit("water", tolerance="0.1%").fits
    [table] = starter.show("water").datasets
    assert 1 < len(segmented.sets) <= 5
    assert segmented.outliers == ()
    assert np.abs(starter.curve("water").pressure(table.T_K) / table.P_Pa - 1).max() <= 0.001
    assert starter.set_recompute(segmented.sets[1].id).difference < 1e-9
    [joined] = starter.fit("water", breaks=[400]).fits
    assert joined.supersedes == tuple(segment.id for segment in segmented.sets)
    assert [(segment.Tmin_K, segment.Tmax_K) for segment in joined.sets] == [(273.16, 400), (400, 640)]


def test_an_outlier_has_its_deviation_both_ways(bank, add):
    add(points_csv(range(290, 371, 5), wild=330))
    [outlier] = bank.fit("K-12", drop_outliers=True).fits[0].outliers
    # The point is 1.3 times the true pressure.
    assert (outlier.deviation, outlier.fit_deviation) == pytest.approx((30, 100 * (1 / 1.3 - 1)))


def test_outliers_are_dropped_when_they_put_the_tolerance_out_of_reach(bank, add):
    add(points_csv(range(290, 371, 5), scatter=0.001, wild=330))
    with pytest.raises(AntoineDBError, match="cannot be reached"):
        bank.fit("K-12", tolerance="0.5%")
    [fit] = bank.fit("K-12", tolerance="0.5%", drop_outliers=True).fits
    assert (len(fit.sets), fit.points, [outlier.T_K for outlier in fit.outliers]) == (1, 16, [330])
