import numpy as np
import pytest

from antoine_db import AntoineDBError, AntoineDBWarning, fit_file
from tests.samples import CONSTANTS, points_csv, true_pressure


@pytest.fixture
def add(bank, write):
    return lambda text=None, substance="K-12", **options: bank.import_data(
        write("run.csv", text or points_csv()), substance=substance, **options
    )


def statuses(bank):
    return [each.status for each in bank.show("K-12").sets]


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
    assert any("set 1 (300 to 340 K) outranks" in each for each in pooled.warnings)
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
    assert [each.phase for each in bank.fit("K-12").sets] == ["liquid", "solid"]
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
    assert ([each.substance for each in report.fits], report.skipped[0][0]) == (["K-12"], "K-13")
    assert bank.fit("K-13", hold_c=CONSTANTS[2]).sets[0].equation.canonical == pytest.approx(CONSTANTS)


def test_a_falling_pressure_is_rejected_and_replaces_nothing(bank, add):
    add("T/K,P/Pa\n300,900\n310,700\n320,560\n330,450\n")
    assert "rejected" in bank.fit("K-12").fits[0].warnings[0]
    assert statuses(bank) == ["rejected"]


def test_outliers_are_named_and_left_out_only_on_request(bank, add):
    add(points_csv(range(290, 371, 5), scatter=0.001, wild=330))
    [kept] = bank.fit("K-12").fits
    assert ([(each.T_K, each.dropped) for each in kept.outliers], kept.points) == ([(330, False)], 17)
    [dropped] = bank.fit("K-12", drop_outliers=True).fits
    assert (dropped.points, dropped.outliers[0].deviation) == (16, pytest.approx(30, abs=0.3))
    entry = bank.show("K-12")
    assert (entry.fitted_points[1] - entry.fitted_points[2], entry.stale) == ({9}, frozenset())
    assert bank.set_recompute(2).difference < 1e-9


def test_weights_need_uncertainties_and_follow_them(bank, add):
    add()
    with pytest.raises(AntoineDBError, match="uncertainty"):
        bank.fit("K-12", weighted=True)
    rows = (f"{T},{true_pressure(T, 2 if T == 330 else 1)},{1e9 if T == 330 else 1}\n" for T in range(290, 371, 10))
    add("T/K,P/Pa,u_P_Pa\n" + "".join(rows), "K-13")
    assert bank.fit("K-13", weighted=True).sets[0].equation.canonical == pytest.approx(CONSTANTS)


def test_segments_are_stored_and_superseded_together(starter):
    [segmented] = starter.fit("water", tolerance="0.1%").fits
    [table] = starter.show("water").datasets
    assert 1 < len(segmented.sets) <= 5
    assert segmented.outliers == ()
    assert np.abs(starter.curve("water").pressure(table.T_K) / table.P_Pa - 1).max() <= 0.001
    assert starter.set_recompute(segmented.sets[1].id).difference < 1e-9
    [joined] = starter.fit("water", breaks=[400]).fits
    assert joined.supersedes == tuple(each.id for each in segmented.sets)
    assert [(each.Tmin_K, each.Tmax_K) for each in joined.sets] == [(273.16, 400), (400, 640)]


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


def test_storing_a_conversion_changes_no_answer_or_interval(starter):
    starter.fit("pyridine")
    asked = [("pyridine", "350K"), ("water", "298.15K"), ("water", "340K")]
    before = [starter.query(*each)[0] for each in asked]
    starter.convert(all=True, to="log10,psia,degF,+B", store=True)
    for old, new in zip(before, (starter.query(*each)[0] for each in asked), strict=True):
        assert (new.set.parent_id, new.set.equation.convention) == (old.set_id, "log10,psia,degF,+B")
        assert (new.P_Pa, new.interval) == (pytest.approx(old.P_Pa, rel=1e-12), pytest.approx(old.interval))
    changes = len(starter.history())
    starter.convert(all=True, to="log10,psia,degF,+B", store=True)
    assert len(starter.history()) == changes


def test_a_file_is_fitted_with_no_bank(write):
    [fitted] = fit_file(write("run.csv", points_csv())).sets
    assert (fitted.id, fitted.equation.canonical) == (None, pytest.approx(CONSTANTS))
