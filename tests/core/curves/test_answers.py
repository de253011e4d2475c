import math
from dataclasses import replace

import pytest

from antoine_db.core.checks.use import Known
from antoine_db.core.curves.answers import answer
from antoine_db.core.curves.curve import Curve
from antoine_db.core.errors import OutOfRangeError
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.sets import FitQuality
from antoine_db.core.records.substance import Substance
from tests.core.made import made_set, true_pressure, webbook_water

# Only A is uncertain, by 0.01, so the 95 % interval of ln P is ±0.02 everywhere.
QUALITY = FitQuality(1, "LAC", 0.1, "ln,Pa,K", ((1e-4, 0, 0), (0, 0, 0), (0, 0, 0)), 60, 2.0, 0.1, 0.2, ())


def ask(sets, value, unit="K", extrapolate=False, **fixed_points):
    return answer(Curve("x", sets), Known(Substance(1, "x", **fixed_points)), float(value), unit, extrapolate)


def test_a_plain_answer_has_no_doubts():
    found = ask(webbook_water(), 298.15)
    assert (found.T_K, found.P_Pa) == (298.15, pytest.approx(3166.749))
    assert (found.set_id, found.phase, found.solved_for) == (2, "liquid", "pressure")
    assert (found.in_range, found.extrapolated, found.interval, found.warnings) == (True, False, None, ())


def test_an_extrapolated_answer_is_marked():
    with pytest.raises(OutOfRangeError, match="Use --extrapolate to answer from set 5"):
        ask(webbook_water(), 373.15)
    found = ask(webbook_water(), 373.15, extrapolate=True)
    assert (found.set_id, found.in_range, found.extrapolated) == (5, False, True)
    assert found.warnings == ("373.15 K is extrapolated from set 5 (344 to 373 K).",)


@pytest.mark.parametrize("limits", [(None, None), (300, None), (None, 400)])
def test_an_unstated_range_is_said(limits):
    found = ask([made_set(1, *limits)], 350)
    assert (found.in_range, found.extrapolated) == (False, False)
    assert "no full stated range" in found.warnings[0]


def test_a_pressure_in_a_jump_gives_the_join_with_a_note():
    found = ask([made_set(1, 300, 350), made_set(2, 340, 450, 1.02)], 1.01 * true_pressure(350.0), "Pa")
    assert (found.T_K, found.solved_for, found.in_range) == (350, "temperature", True)
    [note] = found.warnings
    assert "jump between set 1 (300 to 350 K) and set 2 (340 to 450 K)" in note


def test_the_interval_in_pressure_and_in_temperature():
    sets, P = [made_set(1, 300, 400, fit=QUALITY)], true_pressure(350.0)
    assert ask(sets, 350).interval == pytest.approx((P * math.exp(-0.02), P * math.exp(0.02)))
    ends = [2800 / (21 + shift - math.log(P)) + 50 for shift in (0.02, -0.02)]
    assert ask(sets, P, "Pa").interval == pytest.approx(ends, abs=0.002)


def test_flags_are_repeated_where_they_matter():
    sets = [made_set(1, 300, 400, fit=replace(QUALITY, flags=(Flag.C_POORLY_DETERMINED,)))]
    assert ask(sets, 350).warnings == ()
    assert Flag.C_POORLY_DETERMINED.message in ask(sets, 410, extrapolate=True).warnings[1]
    [scatter] = ask([made_set(1, 300, 400, fit=replace(QUALITY, flags=(Flag.LARGE_SCATTER,)))], 350).warnings
    assert Flag.LARGE_SCATTER.message in scatter
    [miss] = ask([made_set(1, 300, 400, fit=replace(QUALITY, worst_deviation=12.0))], 350).warnings
    assert "by up to 12 %" in miss


@pytest.mark.parametrize(
    ("phase", "T", "words"),
    [
        ("liquid", 390, "above the critical point"),
        ("liquid", 310, "below the melting point"),
        ("solid", 330, "above the melting point"),
        ("liquid", 319.5, None),
        ("solid", 310, None),
    ],
)
def test_a_state_that_does_not_exist_is_said(phase, T, words):
    found = ask([made_set(1, 300, 400, phase=phase)], T, melting_K=320, critical_K=380)
    assert [words in warning for warning in found.warnings] == ([True] if words else [])
