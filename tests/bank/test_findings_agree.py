"""A query, an export and a VLE diagram find the same faults in a set."""

import math

import pytest

from antoine_db import Antoine
from tests.samples import CONSTANTS, points_csv

A, B, C = CONSTANTS
# At one atmosphere the subject boils at 353 K and its partner at 368 K, so a diagram uses what lies between.
SUBJECT, PARTNER = "solvent 17", "solvent 18"
QUERIED = ("354 K", "360 K", "367 K")


def add_set(bank, substance, factor=1.0, low=340, high=380):
    """A set with `factor` times the pressures of the sample constants."""
    equation = Antoine(A + math.log(factor), B, C, "ln,Pa,K")
    bank.set_add(substance, equation, Tmin_K=low, Tmax_K=high, source="made up")


def add_points(bank, write, temperatures, factor=1.0):
    path = write(f"from-{temperatures[0]}.csv", points_csv(temperatures, factor, scatter=0.001))
    bank.import_data(path, substance=SUBJECT)


def sound(bank, write):
    add_set(bank, SUBJECT)
    add_points(bank, write, range(358, 363))


def missing_its_data(bank, write):
    add_set(bank, SUBJECT)
    add_points(bank, write, range(358, 363), factor=1.2)


def below_the_melting_point(bank, write):
    add_set(bank, SUBJECT)
    bank.substance_edit(SUBJECT, melting_K=358, why="measured")


def past_the_critical_point(bank, write):
    add_set(bank, SUBJECT)
    bank.substance_edit(SUBJECT, critical_K=363, why="measured")


def against_a_rival(bank, write):
    add_set(bank, SUBJECT)
    add_set(bank, SUBJECT, factor=1.2, low=358, high=420)
    bank.set_priority(2, 50, why="the better set")


def stale(bank, write):
    add_points(bank, write, range(330, 391, 5))
    bank.fit(SUBJECT)
    add_points(bank, write, range(358, 363))


@pytest.mark.parametrize(
    ("prepare", "expected"),
    [
        (sound, set()),
        (missing_its_data, {"disagrees_with_data"}),
        (below_the_melting_point, {"below_melting_point"}),
        (past_the_critical_point, {"above_critical"}),
        (against_a_rival, {"sets_disagree"}),
        (stale, {"stale"}),
    ],
)
def test_all_three_give_the_same_codes(bank, write, prepare, expected):
    bank.substance_add(SUBJECT)
    bank.substance_add(PARTNER)
    add_set(bank, PARTNER, factor=0.65)
    prepare(bank, write)

    answers = bank.query(SUBJECT, *QUERIED)
    export = bank.export(SUBJECT, format="thermo", Tmin_K=354, Tmax_K=367)
    diagram = bank.vle_diagram(SUBJECT, PARTNER, "1 atm")

    assert {finding.code for answer in answers for finding in answer.findings} == expected
    assert {finding.code for finding in export.findings} == expected
    assert {finding.code for finding in diagram.findings} == expected
    assert all(finding.substance == SUBJECT for finding in diagram.findings)
