"""A set of any model is audited, and is evidence, through the Equation protocol alone."""

from dataclasses import replace

import pytest

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.core.records.substance import Substance
from tests.audit.cases import BOILING_K, TOLUENE, WAGNER, a_dataset, a_set, audited, codes, finding, first, slipped


def test_the_made_up_model_gives_the_published_pressure():
    assert WAGNER.pressure(400.0) == pytest.approx(157085.398)


@pytest.mark.parametrize("limits", [{}, {"Tmin_K": None, "Tmax_K": None}, {"Tmax_K": 591.8}])
def test_a_sound_set_is_ok_on_every_kind_of_evidence(limits):
    result = first(a_set(WAGNER, **limits), a_set(id=2), a_dataset(), boiling_K=BOILING_K, critical_K=591.75)
    assert (result.verdict, result.supported_by) == ("ok", ("dataset 1", "set 2", "the normal boiling point"))
    assert result.comparisons[0].mean < 0.5
    assert result.norms == ()


def test_a_wrong_set_gets_no_repair():
    result = first(a_set(replace(WAGNER, Pc=4.106e7)), a_dataset(), boiling_K=BOILING_K)
    assert (result.verdict, result.repair) == ("wrong", None)
    assert result.factor == pytest.approx(10, rel=0.01)
    # It boils where toluene has a tenth of an atmosphere.
    assert finding(result, "boiling_point").numbers["set_boiling_K"] == pytest.approx(318.7, abs=0.2)


def test_the_models_own_impossibility_makes_it_wrong():
    result = first(a_set(WAGNER, Tmax_K=650.0), a_dataset(high=640))
    assert (result.verdict, result.findings[0].message) == ("wrong", "The range runs past the set's own Tc.")
    assert result.comparisons[0].mean is None


def test_an_implausible_heat_is_found():
    assert codes(first(a_set(replace(WAGNER, Pc=4106.0)))) == ["implausible_heat"]


def test_it_is_evidence_for_the_repair_of_an_antoine_set():
    faulty, wagner = audited(a_set(slipped(C=-255.525)), a_set(WAGNER, 2)).sets
    assert (faulty.verdict, faulty.repair.equation, faulty.repair.evidence) == ("wrong", TOLUENE, "set 2")
    assert wagner.verdict == "unchecked"


def test_it_is_evidence_on_a_dataset():
    audit = audited(a_set(WAGNER), a_dataset(1, factor=1.2), a_dataset(2))
    assert [doubted.dataset_id for doubted in audit.datasets] == [1]


def test_its_copies_are_known_within_a_substance_and_across_the_bank():
    assert codes(first(a_set(WAGNER), a_set(WAGNER, 2))) == ["only_copies"]
    shared = SharedConstants([(Substance(2, "another"), WAGNER)])
    assert codes(first(a_set(WAGNER), shared=shared)) == ["shared_constants"]
    assert codes(first(a_set(replace(WAGNER, Pc=4.1e6)), shared=shared)) == []
