import pytest

from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.any_model import fit
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.fitting.flags import Flag
from tests.core.made import iapws_water, noisy_points, true_pressure

T, P = noisy_points(0)


def test_good_points_are_seldom_flagged():
    results = fit_many(noisy_points(seed) for seed in range(500))
    assert len([result for result in results if result.flags]) <= 3


@pytest.mark.parametrize(
    ("flag", "points"),
    [
        (Flag.PRESSURE_FALLS, (T, P[::-1])),
        (Flag.LARGE_SCATTER, noisy_points(0, scatter=0.2)),
        (Flag.RESIDUAL_TREND, iapws_water()),
        (Flag.C_POORLY_DETERMINED, noisy_points(0, 8, low=330, high=350)),
        (Flag.C_IMPLAUSIBLE, (T, true_pressure(T, 14, 300, -250))),
        (Flag.NARROW_RANGE, noisy_points(0, low=330, high=335, scatter=1e-6)),
        (Flag.NO_REDUNDANCY, (T[::9], P[::9])),
    ],
)
def test_each_flag(flag, points):
    assert flag in fit(*points).flags


@pytest.mark.parametrize("criterion", CRITERIA)
def test_equal_pressures_are_flagged(criterion):
    assert Flag.PRESSURE_FALLS in fit(T[:8], [5e4] * 8, criterion).flags


def test_lrc_is_flagged_only_where_a_pressure_is_near_one():
    assert Flag.LRC_NEAR_SINGULAR in fit(T, P, "LRC", "ln,bar,K").flags
    assert fit(T, P, "LRC", "ln,Pa,K").flags == fit(T, P, "LAC", "ln,bar,K").flags == ()
