"""An answer's verdict, expected error and warnings are the audit's."""

import warnings

import numpy as np
import pytest

from antoine_db import Antoine, AntoineDBError, AntoineDBWarning, Databank
from tests.equations import TOLUENE_ANTOINE, TOLUENE_DIPPR, TOLUENE_WAGNER

TOO_HIGH = Antoine(4.31177, 1391.48, -51.872, "log10,bar,K")


@pytest.fixture
def sample(bank):
    bank.substance_add("sample")
    return bank


def measure(bank, write, T, factor=1.0, source="a paper"):
    rows = "".join(f"{value!r},{factor * TOLUENE_WAGNER.pressure(value)!r}\n" for value in np.asarray(T).tolist())
    bank.import_data(write("points.csv", "T/K,P/Pa\n" + rows), substance="sample", source=source)


def codes(answer):
    return [finding.code for finding in answer.findings]


def test_every_answer_has_its_sets_verdict_in_the_audit(starter):
    verdicts = {audited.set.id: audited.verdict for audited in starter.audit("water").sets}
    answers = starter.query("water", [f"{T}K" for T in (260, 280, 300, 320, 340, 360, 400)])
    assert [answer.verdict for answer in answers] == [verdicts[answer.set_id] for answer in answers]
    assert {"ok"} < {answer.verdict for answer in answers}


def test_the_expected_error_holds_the_truth_for_a_poor_set_and_is_small_for_a_good_one(starter):
    # IAPWS-95 gives 3169.93 Pa, 476.165 kPa and 7.44178 MPa.
    good, poor, poorer = starter.query("water", "25C", "150C", "290C")
    for answer, truth in ((good, 3169.93), (poor, 476165), (poorer, 7441780)):
        assert abs(answer.P_Pa / truth - 1) * 100 < answer.expected_error_percent
    assert (good.expected_error_percent < 2, good.warnings, bool(poorer.warnings)) == (True, (), True)


def test_an_answer_in_temperature_has_it_in_kelvin_too(starter):
    [answer] = starter.query("water", "0.2bar")
    warmer = answer.set.equation.pressure(answer.T_K + answer.expected_error_K)
    assert 100 * (warmer / 2e4 - 1) == pytest.approx(answer.expected_error_percent, rel=0.01)


def test_a_rival_that_is_outweighed_is_not_mentioned(sample, write):
    sample.set_add("sample", TOLUENE_ANTOINE, Tmin_K=290, Tmax_K=400, priority=35)
    sample.set_add("sample", TOO_HIGH, Tmin_K=290, Tmax_K=400)
    assert codes(sample.query("sample", "350K")[0]) == ["sets_disagree"]
    measure(sample, write, range(300, 400, 10))
    [answer] = sample.query("sample", "350K")
    assert (answer.verdict, answer.warnings, answer.supported_by) == ("ok", (), ("dataset 1",))


def test_a_verdict_follows_another_writers_change_and_the_past_keeps_its_own(sample, location, write):
    before = sample.set_add("sample", TOO_HIGH, Tmin_K=290, Tmax_K=400).change
    assert sample.query("sample", "350K")[0].verdict == "unchecked"
    with Databank(location) as colleague:
        measure(colleague, write, range(300, 400, 10))
        measured = colleague.history()[-1].id
        assert sample.query("sample", "350K")[0].verdict == "suspect"
        colleague.dataset_exclude(1, points=range(1, 11), why="a leak")
    verdicts = [sample.query("sample", "350K", as_of=moment)[0].verdict for moment in (before, measured, None)]
    assert verdicts == ["unchecked", "suspect", "unchecked"]


def test_it_warns_only_where_the_evidence_is_against_the_set(sample, write):
    sample.set_add("sample", TOLUENE_DIPPR, Tmin_K=290, Tmax_K=580)
    measure(sample, write, range(300, 400, 10))
    measure(sample, write, range(520, 570, 5), factor=1.15, source="another paper")
    cold, hot = sample.query("sample", "350K", "540K")
    assert (cold.verdict, codes(cold), codes(hot)) == ("suspect", [], ["disagrees_with_data"])
    assert cold.expected_error_percent < 3 < 13 < hot.expected_error_percent


def test_an_impossible_pressure_is_refused_but_for_the_past(sample):
    added = sample.set_add("sample", Antoine(19.05, 1327.62, -55.525, "log10,bar,K"), Tmin_K=290, Tmax_K=400)
    with pytest.raises(AntoineDBError, match="above any vapor pressure") as refusal:
        sample.query("sample", "350K")
    assert refusal.value.code == "impossible_constants"
    [past] = sample.query("sample", "350K", as_of=added.change)
    assert "impossible_pressure" in codes(past)


def test_a_curve_has_the_expected_error_of_a_query(starter):
    with pytest.warns(AntoineDBWarning):
        curve = starter.curve("water")
    T = [280.0, 350.0, 500.0]
    of_queries = [answer.expected_error_percent for answer in starter.query("water", [f"{value}K" for value in T])]
    assert curve.expected_error(T) == pytest.approx(of_queries)
    assert curve.expected_error(350.0) == pytest.approx(of_queries[1])
    assert np.isnan(curve.expected_error(376.0, out_of_range="nan"))


@pytest.mark.parametrize(("factor", "falls"), [(0.97, True), (0.995, False), (1.03, False)])
def test_a_fall_at_a_join_is_reported_near_it(sample, factor, falls):
    upper = Antoine(TOLUENE_ANTOINE.A + np.log10(factor), 1327.62, -55.525, "log10,bar,K")
    sample.set_add("sample", TOLUENE_ANTOINE, Tmin_K=290, Tmax_K=350)
    sample.set_add("sample", upper, Tmin_K=350, Tmax_K=400)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sample.curve("sample")
    assert ["falls by 3 % at 350 K" in str(warning.message) for warning in caught] == ([True] if falls else [])
    near, far = sample.query("sample", "350.4K", "360K")
    assert (codes(near), codes(far)) == (["falls_at_join"] if falls else [], [])


def test_constants_that_another_substance_has_are_found_in_any_convention(bank):
    for name, formula, convention in (("one", "C7H8", "log10,bar,K"), ("other", "SF6", "ln,psia,degF,+B")):
        bank.substance_add(name, formula=formula)
        bank.set_add(name, TOLUENE_ANTOINE.to(convention), Tmin_K=290, Tmax_K=400)
        bank.set_add(name, TOLUENE_WAGNER, Tmin_K=500)
    for answer in bank.query("one", "350K", "550K"):
        assert "shared_constants" in codes(answer)


def test_of_many_points_a_query_and_the_audit_weigh_the_same_sample(sample, write):
    sample.set_add("sample", TOO_HIGH, Tmin_K=290, Tmax_K=400)
    measure(sample, write, np.linspace(300, 400, 2500))
    [audited], [answer] = sample.audit().sets, sample.query("sample", "350K")
    assert (answer.verdict, audited.comparisons[0].points) == (audited.verdict, 2500)
    assert answer.findings[0].numbers == audited.findings[0].numbers


def test_the_command_prints_the_trust_in_a_line(starter, run):
    printed = run("query", "water", "25C").stdout
    [answer] = run("query", "water", "25C", "--json").json
    assert "verdict: ok; supported here by dataset 3" in printed
    assert f"expected error {answer['expected_error_percent']:.2g} %" in printed
    assert (answer["verdict"], answer["findings"]) == ("ok", [])


def test_a_fit_is_not_doubted_for_a_set_that_its_points_and_others_contradict(starter):
    starter.fit("water", breaks=[340, 420, 500, 580])
    # The WebBook's set 1 is 7 % high here. IAPWS-95 gives 932,204 Pa.
    [answer] = starter.query("water", "450K")
    assert answer.P_Pa == pytest.approx(932_204, rel=1e-3)
    assert answer.warnings == ()


def test_a_pressure_deep_in_a_jump_has_that_miss_in_its_expected_error(starter, write):
    # Water's set, but with an A that halves its pressure. At 340 K water has 27,188 Pa.
    low = write("low.csv", "name,A,B,C,Tmin_K,Tmax_K\nwater,4.7758,1659.793,-45.854,320,340\n")
    starter.import_constants(low, convention="log10,bar,K")
    [answer] = starter.query("water", "16kPa")
    assert (answer.T_K, answer.supported_by) == (340, ())
    assert answer.expected_error_percent > 100 * (27_188 / 16_000 - 1)
    assert [finding.severity for finding in answer.findings if finding.code == "in_jump"] == ["suspect"]
