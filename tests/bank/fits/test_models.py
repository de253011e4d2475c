import numpy as np
import pytest

from antoine_db import AntoineDBError, AntoineDBWarning, compare_models_file, fit_file
from tests.equations import TOLUENE_WAGNER, WATER


def toluene_csv(T):
    return "T/K,P/Pa\n" + "".join(f"{value},{TOLUENE_WAGNER.pressure(float(value)):.4g}\n" for value in T)


NARROW = toluene_csv(range(355, 420, 5))


def test_wagner_takes_the_substances_critical_point_and_answers_up_to_it(bank, add):
    add(NARROW, substance="toluene")
    [antoine] = bank.fit("toluene").sets
    [fit] = bank.fit("toluene", model="wagner").fits
    [fitted] = fit.sets
    assert fit.supersedes == (antoine.id,)
    assert (fitted.Tmin_K, fitted.Tmax_K) == (355, pytest.approx(591.8, abs=0.2))
    assert "the substance's" in fitted.source
    assert "carried_to_critical_point" in [finding.code for finding in fit.findings]
    T = np.linspace(420, 590, 10)
    assert bank.curve("toluene").pressure(T) == pytest.approx(TOLUENE_WAGNER.pressure(T), rel=0.01)


@pytest.mark.parametrize("options", [{"model": "wagner36", "Tc": 592.0}, {"model": "dippr101", "c5": 6}], ids=str)
def test_a_fit_is_made_again_with_its_own_model(bank, add, options):
    add(NARROW, substance="toluene")
    [first] = bank.fit("toluene", **options).sets
    add(toluene_csv([430, 450]), substance="toluene")
    [second] = bank.fit(stale=True).sets
    assert second.equation.model == options["model"]
    assert list(second.equation.constants.values())[4] == options.get("Tc", 6)
    assert second.equation != first.equation
    assert bank.set_recompute(first.id).difference < 1e-12


def test_what_wagner_cannot_fit_is_skipped_with_the_reason(bank, add):
    add(NARROW, substance="toluene")
    add(NARROW, substance="K-12")
    add(toluene_csv(range(150, 175, 5)), substance="toluene", phase="solid")
    report = bank.fit(all=True, model="wagner")
    assert [fit.substance for fit in report.fits] == ["toluene"]
    assert "none is known" in dict(report.skipped)["K-12"]
    assert "a solid's curve" in dict(report.skipped)["toluene (solid)"]
    with pytest.raises(AntoineDBError, match="several substances"):
        bank.fit(all=True, model="wagner", Tc=600, Pc=4e6)
    with pytest.raises(AntoineDBError, match="segments are made of Antoine"):
        bank.fit("toluene", model="dippr101", tolerance=0.1)


def test_a_file_takes_the_critical_point_of_its_substance_or_the_given_one(write):
    path = write("run.csv", NARROW)
    [named] = fit_file(path, model="wagner", substance="toluene").sets
    [given] = fit_file(path, model="wagner", Tc=600, Pc=4.5e6).sets
    assert (named.Tmax_K, given.Tmax_K) == (pytest.approx(591.8, abs=0.2), 600)
    assert given.source.endswith("critical point 600 K, 4500000 Pa (given)")
    models = [trial.model for trial in compare_models_file(path, substance="toluene").trials]
    assert models[4:] == ["wagner", "wagner36", "dippr101"]
    unnamed = compare_models_file(path)
    assert (unnamed.trials[4].model, unnamed.findings[-1].code) == ("dippr101", "models_left_out")


def test_the_curve_of_any_model_gives_antoine_constants(starter, run):
    [wagner] = starter.fit("water", model="wagner").sets
    changes = len(starter.history())
    words = ("fit", "water", "--curve", "--from", "20C", "--to", "100C", "--convention", "log10,mmHg,degC")
    [found] = run(*words, "--json").json
    assert (found["id"], found["parent_id"], found["made_from"]) == (None, wagner.id, [wagner.id])
    assert (found["criterion"], found["covariance"]) == (None, None)
    assert 0.01 < found["worst_deviation_percent"] < 0.05
    mmHg = 10 ** (found["A"] - found["B"] / (60 + found["C"]))
    assert mmHg * 101325 / 760 == pytest.approx(WATER.pressure(333.15), rel=1e-3)
    assert "worst error" in run(*words).stdout
    assert len(starter.history()) == changes

    drafts = starter.fit("water", curve=True, Tmin_K=400, Tmax_K=600, tolerance=0.1, draft=True).sets
    assert [draft.status for draft in drafts] == ["draft", "draft"]
    assert drafts[0].source.startswith("approximation, within")
    run("set", "activate", *(draft.id for draft in drafts), "--why", "for a simulator")
    answers = run("query", "water", "350K", "450K", "550K", "620K").stdout
    assert all(f"set {answering.id}:" in answers for answering in (wagner, *drafts))

    with pytest.warns(AntoineDBWarning, match=rf"set {wagner.id} \(wagner\).*--curve") as caught:
        converted = starter.convert("water")
    assert (len(converted), caught[0].filename) == (9, __file__)
    assert "--curve" in run("convert", "--all", "--json").stderr
    assert "--curve" in run("convert", "--set", wagner.id, status=1).stderr


def test_a_fit_to_the_curve_carries_its_doubts_and_refuses_what_it_cannot_give(starter):
    [fit] = starter.fit("water", curve=True, Tmin_K=260, Tmax_K=300).fits
    assert "below_melting_point" in [finding.code for finding in fit.findings]
    refusals = {
        "covers 373 to 379 K": {"Tmin_K": 350, "Tmax_K": 400},
        "covers 573 to 600 K": {"Tmin_K": 400, "Tmax_K": 600},
        "covers that range": {"Tmin_K": 700},
        "no range from 400": {"Tmin_K": 400, "Tmax_K": 300},
        "Leave out --weighted": {"weighted": True},
        "without --all": {"all": True},
    }
    for expected, options in refusals.items():
        with pytest.raises(AntoineDBError, match=expected):
            starter.fit("water", curve=True, **options)
    with pytest.raises(AntoineDBError, match="no full stated range"):
        starter.fit("pristane", curve=True)
