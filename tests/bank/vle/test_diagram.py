import math

import pytest

from antoine_db import Antoine
from tests.bank.vle.made import TOLUENE, measure_toluene
from tests.core.vle.made import ATM, HEAVY, LIGHT, x_boiling_at


def test_a_set_that_misses_the_banks_data_between_the_two_ends_is_reported(filled, write):
    measure_toluene(filled, write, range(366, 371), factor=1.25)
    diagram = filled.vle_diagram("benzene", "toluene", ATM, rows=2)
    codes = [(finding.substance, finding.code) for finding in diagram.findings]
    assert codes == [("benzene", "extrapolated"), ("toluene", "disagrees_with_data")]
    assert diagram.warnings[0].startswith("at 377.1 to 383.76 K, benzene is extrapolated from set 1")
    assert diagram.warnings[1].startswith("toluene: set 2 is")
    assert "it is 20 % below dataset" in diagram.warnings[1]


def test_data_at_temperatures_that_the_diagram_does_not_reach_are_not_held_against_it(filled, write):
    measure_toluene(filled, write, range(320, 325), factor=1.1)
    diagram = filled.vle_diagram("benzene", "toluene", ATM)
    assert [finding.code for finding in diagram.findings] == ["extrapolated"]


def test_a_set_is_not_checked_where_another_answers(filled, write):
    canonical = TOLUENE.to("ln,Pa,K")
    higher = Antoine(canonical.A + math.log(1.2), canonical.B, canonical.C, "ln,Pa,K")
    filled.set_add("toluene", higher, Tmin_K=365, Tmax_K=370, source="made up")
    diagram = filled.vle_diagram("benzene", "toluene", ATM)
    assert [finding.set_id for finding in diagram.findings if finding.code == "sets_disagree"] == [3]


def test_a_diagram_has_the_verdicts_and_the_largest_expected_errors_of_its_queries(filled):
    diagram = filled.vle_diagram("benzene", "toluene", ATM)
    for name, [used] in zip(("benzene", "toluene"), diagram.trust, strict=True):
        answers = filled.query(name, [f"{T}K" for T in diagram.table.T_K], extrapolate=True)
        assert (used.set_id, used.verdict) == (answers[0].set_id, answers[0].verdict)
        largest = max(answer.expected_error_percent for answer in answers)
        assert used.expected_error_percent == pytest.approx(largest, rel=0.05)


def test_sets_of_another_model_give_a_diagram(of_another_model):
    table = of_another_model.vle_diagram("benzene", "toluene", ATM).table
    assert table.x == pytest.approx(x_boiling_at(table.T_K, LIGHT, HEAVY), abs=1e-9)
    assert table.y == pytest.approx(table.x * LIGHT.pressure(table.T_K) / ATM)
