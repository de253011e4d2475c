import pytest

from antoine_db import AntoineDBError, AntoineDBWarning
from tests.samples import CONSTANTS, points_csv, true_pressure


def statuses(bank):
    return [stored.status for stored in bank.show("K-12").sets]


def test_piperidine_matches_the_reference_optimum(starter):
    starter.fit("piperidine", convention="ln,kPa,K")
    [stored] = starter.show("piperidine").sets
    equation = stored.equation
    assert pytest.approx((11.86970, 1889.196, -119.6025), rel=2e-6) == (equation.A, equation.B, equation.C)
    assert stored.fit.norm**2 == pytest.approx(2.246804e-5, rel=1e-6)
    assert stored.fit.standard_errors == pytest.approx((0.8124, 373.19, 22.663), rel=1e-4)
    assert (stored.Tmin_K, stored.Tmax_K, stored.priority, stored.fit.criterion) == (339.35, 360.55, 40, "LAC")


def test_a_refit_supersedes_and_says_how_far_the_answers_moved(bank, add):
    add()
    assert bank.fit("K-12").fits[0].moved is None
    add(points_csv(factor=1.21))
    [again] = bank.fit("K-12").fits
    # Two equal datasets 21 % apart meet at their geometric mean.
    assert (again.moved, again.supersedes, again.points) == (pytest.approx(10), (1,), 18)
    assert statuses(bank) == ["superseded", "active"]


def test_named_datasets_are_another_selection_and_may_outrank(bank, add):
    add()
    add(points_csv(range(300, 341, 10), factor=1.02))
    bank.fit(datasets=[2])
    [pooled] = bank.fit("K-12").fits
    assert any("set 1 (300 to 340 K) outranks" in warning for warning in pooled.warnings)
    bank.fit("K-12", datasets=[2])
    assert statuses(bank) == ["superseded", "active", "active"]


def test_drafts_and_dry_runs_change_no_answer(bank, add):
    add()
    bank.fit("K-12")
    add(points_csv(factor=1.5))
    assert bank.fit("K-12", dry_run=True).sets[0].id is None
    bank.fit("K-12", draft=True)
    assert statuses(bank) == ["active", "draft"]
    assert bank.query("K-12", "333K")[0].P_Pa == pytest.approx(true_pressure(333))
    bank.set_activate(2, why="checked")
    assert statuses(bank) == ["superseded", "active"]


def test_phases_are_fitted_apart(bank, add):
    add()
    add(points_csv(range(250, 291, 10), factor=0.5), phase="solid")
    assert [fitted.phase for fitted in bank.fit("K-12").sets] == ["liquid", "solid"]
    assert bank.query("K-12", "290K")[0].P_Pa == pytest.approx(true_pressure(290))
    assert bank.query("K-12", "290K", phase="solid")[0].P_Pa == pytest.approx(true_pressure(290, 0.5))
    with pytest.raises(AntoineDBError, match="one substance, phase"):
        bank.fit(datasets=[1, 2])


def test_a_named_substance_that_cannot_be_fitted_stops_all_but_fit_all_goes_on(bank, add):
    add()
    add(points_csv([300, 300.0, 310]), "K-13")
    with pytest.raises(AntoineDBError, match=r"K-13: .* 2 distinct temperatures"):
        bank.fit("K-12", "K-13")
    assert statuses(bank) == []
    report = bank.fit(all=True)
    assert ([fit.substance for fit in report.fits], report.skipped[0][0]) == (["K-12"], "K-13")
    assert bank.fit("K-13", hold_c=CONSTANTS[2]).sets[0].equation.canonical == pytest.approx(CONSTANTS)


def test_a_falling_pressure_is_rejected_and_replaces_nothing(bank, add):
    add("T/K,P/Pa\n300,900\n310,700\n320,560\n330,450\n")
    assert "rejected" in bank.fit("K-12").fits[0].warnings[0]
    assert statuses(bank) == ["rejected"]


def test_a_stale_fit_says_so_and_is_refitted_with_its_own_settings(bank, add):
    add(points_csv(wild=370))
    add(substance="K-13")
    bank.fit(all=True, criterion="RC", convention="log10,bar,degC", hold_c=220.79)
    bank.set_priority(1, 55, why="ours")
    bank.dataset_exclude(1, points=[9], why="leak")
    assert "stale" in bank.query("K-12", "300K")[0].warnings[-1]
    with pytest.warns(AntoineDBWarning, match="stale"):
        bank.curve("K-12")
    [new] = bank.fit(stale=True).sets
    assert (new.fit.criterion, new.equation.convention, new.priority, new.Tmax_K) == ("RC", "log10,bar,degC", 55, 360)
    assert new.equation.canonical == pytest.approx(CONSTANTS)
    assert bank.fit(stale=True).fits == ()


@pytest.mark.parametrize(
    ("substances", "options", "words"),
    [
        ((), {}, "not clear what to fit"),
        (("K-12",), {"all": True}, "both all and some"),
        ((), {"all": True, "datasets": [1]}, "both all and some"),
        ((), {"stale": True, "datasets": [1]}, "its own datasets and settings"),
        ((), {"stale": True, "criterion": "RC"}, "its own datasets and settings"),
    ],
)
def test_choices_that_do_not_go_together(bank, substances, options, words):
    with pytest.raises(AntoineDBError, match=words) as refusal:
        bank.fit(*substances, **options)
    assert refusal.value.code == "invalid_argument"


def test_a_refusal_keeps_its_code_when_the_substance_is_named_in_it(bank, add):
    add(points_csv([300, 310]))
    with pytest.raises(AntoineDBError, match=r"^K-12: cannot fit") as refusal:
        bank.fit("K-12")
    assert refusal.value.code == "cannot_fit"


def test_a_stale_fit_with_no_dataset_left_is_skipped(bank, add):
    add()
    bank.fit("K-12")
    bank.dataset_edit(1, phase="solid", why="it was frozen")
    assert bank.fit(stale=True).skipped == (
        ("K-12", "set 1 has no points left. Reject it with `antoine-db set reject`."),
    )
