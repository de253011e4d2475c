"""Who is blamed when sets, datasets and the boiling point disagree."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from antoine_db import Antoine, AntoineDBError
from antoine_db.audit.neighbours import SharedConstants
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.records.sets import FitQuality
from tests.audit.cases import BOILING_K, TOLUENE, WEBBOOK, a_dataset, a_set, audited, codes, finding, first, slipped

#: About 37 % too high, and no one slip away from toluene.
HIGH = Antoine(9.31177, 1391.48, -51.872, "log10,Pa,K")


def fitted(equation=TOLUENE, **fields):
    quality = FitQuality(7, "LAC", 0.01, "ln,Pa,K", None, 8, None, 0.1, 0.2, ())
    return a_set(equation, origin="fitted", fit=quality, **fields)


def points_of(dataset):
    return {7: frozenset(dataset.point_ids.tolist())}


def test_a_set_with_no_evidence_is_unchecked():
    result = first(a_set())
    assert (result.verdict, result.findings, result.repair) == ("unchecked", (), None)


@pytest.mark.parametrize(
    ("parts", "known", "witness"),
    [
        ([a_dataset()], {}, "dataset 1"),
        ([a_set(WEBBOOK[0], 2)], {}, "set 2"),
        ([], {"boiling_K": BOILING_K}, "the normal boiling point"),
    ],
)
def test_any_agreeing_witness_makes_a_set_ok(parts, known, witness):
    result = first(a_set(), *parts, **known)
    assert (result.verdict, result.supported_by) == ("ok", (witness,))


@pytest.mark.parametrize(
    "other",
    [
        a_dataset(factor=3, phase="solid"),
        a_dataset(factor=3, low=412, high=450),
        a_dataset(factor=3, excluded=True),
        a_dataset(factor=3, point_excluded=np.ones(11, bool)),
        a_set(HIGH, 2, phase="solid"),
        a_set(HIGH, 2, status="rejected"),
        a_set(HIGH, 2, status="draft"),
        a_set(TOLUENE.to("ln,kPa,degC"), 2),
        a_set(WEBBOOK[0], 2, parent_id=1),
    ],
)
def test_what_is_no_evidence(other):
    assert first(a_set(), other).verdict == "unchecked"


def test_crystal_forms_are_kept_apart():
    solid = a_set(phase="solid", form="I")
    assert first(solid, a_dataset(factor=1.4, phase="solid", form="II")).verdict == "unchecked"
    assert first(solid, a_dataset(factor=1.4, phase="solid", form="I")).verdict == "suspect"


def test_one_dataset_against_one_set_is_a_suspect():
    audit = audited(a_set(), a_dataset(factor=1.4))
    [result] = audit.sets
    assert (result.verdict, result.repair, audit.datasets) == ("suspect", None, ())
    assert finding(result, "disagrees_with_data").numbers["deviation_percent"] == pytest.approx(
        100 / 1.4 - 100, abs=0.5
    )


def test_two_sources_condemn_a_set_but_one_source_twice_does_not():
    assert first(a_set(HIGH), a_dataset(1, source="a"), a_dataset(2, source="b")).verdict == "wrong"
    assert first(a_set(HIGH), a_dataset(1, source="a"), a_dataset(2, source="a")).verdict == "suspect"


def test_datasets_on_either_side_of_a_set_do_not_condemn_it():
    assert first(a_set(), a_dataset(1, 1.4), a_dataset(2, 0.7)).verdict == "suspect"


@pytest.mark.parametrize("factor", [1.1, 0.6, 1000])
@pytest.mark.parametrize("others", [[a_dataset(2)], [a_set(WEBBOOK[0], 2)], [a_dataset(2), a_dataset(3)]])
def test_the_odd_dataset_is_named_and_the_set_is_ok(factor, others):
    audit = audited(a_set(), a_dataset(1, factor), *others)
    assert [(each.dataset_id, codes(each)) for each in audit.datasets] == [(1, ["dataset_disagrees"])]
    assert (audit.sets[0].verdict, audit.sets[0].repair) == ("ok", None)
    assert "dataset_set_aside" in codes(audit.sets[0])


def test_the_boiling_point_shows_that_the_unit_slip_is_the_datasets():
    audit = audited(a_set(), a_dataset(factor=1e-3, high=340), boiling_K=BOILING_K)
    assert (audit.sets[0].verdict, [each.dataset_id for each in audit.datasets]) == ("ok", [1])


def test_datasets_are_audited_without_any_set():
    [odd] = audited(a_dataset(1), a_dataset(2, 1.2), a_dataset(3)).datasets
    assert odd.dataset_id == 2
    assert odd.findings[0].numbers["deviation_percent"] == pytest.approx(20, abs=1)
    assert [codes(each) for each in audited(a_dataset(1), a_dataset(2, 1.2)).datasets] == [["datasets_conflict"]] * 2
    assert audited(a_dataset(1), a_dataset(2)).datasets == ()


def test_logarithms_read_as_pressures_accuse_nobody():
    audit = audited(a_set(), a_dataset(P_Pa=np.log10(a_dataset().P_Pa)))
    assert (audit.sets[0].verdict, codes(audit.datasets[0])) == ("unchecked", ["dataset_too_flat"])


def test_a_stray_point_is_passed_over_but_a_stretch_is_not():
    assert first(a_set(), a_dataset(factor=np.where(np.arange(11) == 5, 1.5, 1))).verdict == "ok"
    assert first(a_set(), a_dataset(factor=np.where(np.arange(11) > 7, 1.15, 1))).verdict == "suspect"


def test_the_tolerance_grows_at_low_pressure():
    cold = a_set(Tmin_K=200.0), a_dataset(factor=1.12, low=215, high=245)
    assert first(*cold).verdict == "ok"
    assert first(*cold, thresholds=Thresholds(scatter=1)).verdict == "suspect"


def test_the_boiling_point_alone_does_not_condemn():
    result = first(a_set(), boiling_K=BOILING_K - 40)
    assert (result.verdict, result.repair) == ("suspect", None)
    assert finding(result, "boiling_point").numbers["set_boiling_K"] == pytest.approx(BOILING_K, abs=0.1)


def test_measurements_overrule_a_wrong_boiling_point():
    result = first(a_set(), a_dataset(), boiling_K=BOILING_K - 40)
    assert (result.verdict, codes(result)) == ("ok", ["overruled"])


def test_two_sets_that_differ_are_both_suspect_until_a_third_party_speaks():
    sets = a_set(), a_set(HIGH, 2)
    assert [each.verdict for each in audited(*sets).sets] == ["suspect", "suspect"]
    assert [each.verdict for each in audited(*sets, boiling_K=BOILING_K).sets] == ["ok", "suspect"]
    assert [each.verdict for each in audited(*sets, a_dataset()).sets] == ["ok", "wrong"]


def test_copies_of_a_wrong_set_do_not_outvote_measurements():
    audit = audited(*(a_set(HIGH, number) for number in (1, 2, 3, 4)), a_dataset())
    assert ({each.verdict for each in audit.sets}, audit.datasets) == ({"suspect"}, ())


def test_a_set_is_not_checked_by_its_own_points():
    own = a_dataset()
    result = first(fitted(), own, fitted_points=points_of(own))
    assert (result.verdict, codes(result)) == ("unchecked", ["only_own_points"])
    assert not result.comparisons[0].independent
    assert first(fitted(), own, a_dataset(2), fitted_points=points_of(own)).supported_by == ("dataset 2",)


def test_a_fit_does_not_give_its_dataset_a_second_vote():
    own = a_dataset()
    audit = audited(a_set(HIGH), fitted(id=2), own, fitted_points=points_of(own))
    assert audit.sets[0].verdict == "suspect"


def test_a_fit_that_misses_its_own_points_is_suspect():
    own = a_dataset(factor=1.2)
    result = first(fitted(), own, fitted_points=points_of(own))
    assert (result.verdict, codes(result, "suspect"), result.repair) == ("suspect", ["poor_fit"], None)


def test_a_set_with_no_range_is_judged_at_ordinary_pressures():
    assert first(a_set(Tmin_K=None, Tmax_K=None), a_dataset()).verdict == "ok"
    assert first(a_set(slipped(C=55.525), Tmin_K=None, Tmax_K=None), a_dataset()).repair.equation == TOLUENE


@pytest.mark.parametrize(
    "given", [{"suspect": 0}, {"suspect": float("nan")}, {"boiling": "5"}, {"scatter": 0.5}, {"wrong": 1}]
)
def test_bad_thresholds_are_refused(given):
    with pytest.raises(AntoineDBError, match=next(iter(given))):
        Thresholds.chosen(**given)


ANY = st.floats(-1e299, 1e299) | st.floats(-3000, 3000)
LIMIT = st.none() | ANY
POSITIVE = st.floats(1e-30, 1e30) | st.floats(100, 1000)


@given(ANY, ANY, ANY, LIMIT, LIMIT, st.lists(st.tuples(POSITIVE, POSITIVE), min_size=1, max_size=5), st.booleans())
def test_any_numbers_get_a_verdict_with_finite_figures(A, B, C, low, high, points, alone):
    T, P = np.array(points).T
    odd = a_set(Antoine(A, B, C, "log10,mmHg,degC"), Tmin_K=low, Tmax_K=high)
    others = [] if alone else [a_set(id=2), a_dataset(1), a_dataset(3)]
    audit = audited(odd, replace(a_dataset(2, count=len(T)), T_K=T, P_Pa=P), *others, boiling_K=BOILING_K)
    assert "nan" not in json.dumps(asdict(audit), allow_nan=False)


def test_a_deviation_is_a_percentage_however_low_the_set():
    result = first(a_set(slipped(A=6.05043)), a_dataset())
    assert (result.deviation, result.repair.before) == pytest.approx((99.9, 99.9), abs=0.01)
    assert result.factor == pytest.approx(1000, rel=0.01)


def test_the_worst_set_is_the_one_that_gives_no_pressure():
    sets = a_set(slipped(A=10.05043), id=1), a_set(slipped(A=6.05043), id=2), a_set(slipped(C=-5552.5), id=3)
    ranked = audited(*sets, a_dataset(1), a_dataset(2)).worst_first()
    assert [(each.set.id, each.verdict) for each in ranked] == [(3, "wrong"), (2, "wrong"), (1, "wrong")]


@pytest.mark.parametrize(("boiling_K", "verdict"), [(383.75, "ok"), (380.7, "suspect")])
def test_only_a_close_boiling_point_shows_whose_constants_they_are(boiling_K, verdict):
    shared = SharedConstants([(2, "another", TOLUENE)])
    assert first(a_set(), shared=shared, boiling_K=boiling_K).verdict == verdict
