import pytest

from tests.readers.thermoml.samples import (
    PRESSURE,
    TEMPERATURE,
    component,
    constraint,
    points,
    prop,
    row,
    tag,
    variable,
)


def test_boiling_temperatures_and_fixed_conditions(read_block):
    boiling = prop("Boiling temperature at pressure P, K")
    for parts in (
        (boiling, variable(PRESSURE), row(50, 354.5)),
        (boiling, constraint(PRESSURE, 50), row(None, 354.5)),
        (prop(), constraint(TEMPERATURE, 354.5), row(None, 50)),
    ):
        assert points(read_block(*parts).datasets[0]) == [(354.5, 50000)]


def test_two_properties_of_a_block_are_two_labelled_datasets(read_block):
    forms = prop(phase="Crystal 1"), prop(phase="Crystal 2", number=2)
    reading = read_block(*forms, variable(), row(250, 1), row(200, 2, number=2))
    assert [(dataset.label, dataset.form, points(dataset)) for dataset in reading.datasets] == [
        ("block 1, property 1", "Crystal 1", [(250, 1000)]),
        ("block 1, property 2", "Crystal 2", [(200, 2000)]),
    ]
    assert reading.skipped_rows == 0


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        (prop(phase="Crystal"), ("solid", None)),
        (prop(phase="Crystal", lattice=tag("eCrystalLatticeType", "Cubic")), ("solid", "Cubic")),
        (prop(phase="Metastable crystal"), ("solid", "Metastable crystal")),
        (prop(phase="Nematic liquid crystal"), ("liquid", "Nematic liquid crystal")),
        (prop(phase="Gas") + tag("PhaseID", ePhase="Gas") + tag("PhaseID", ePhase="Crystal 2"), ("solid", "Crystal 2")),
    ],
    ids=range(5),
)
def test_phase_and_form(read_block, declared, expected):
    (dataset,) = read_block(declared, variable(), row()).datasets
    assert (dataset.phase, dataset.form) == expected


@pytest.mark.parametrize("method", ["Prediction", "CriticalEvaluation"])
def test_predicted_and_evaluated_values_are_marked_as_calculated(read_block, method):
    assert read_block(prop(method=tag(method)), variable(), row()).datasets[0].calculated


def test_limits_and_impossible_values_are_skipped_and_counted(read_block):
    limit = row(value=None, extra=tag("PropLimit", nPropUpperLimitValue=1))
    reading = read_block(prop(), variable(), limit, row(), row(value=0), row(at="NaN"))
    assert (points(reading.datasets[0]), reading.skipped_rows) == ([(300, 3500)], 3)
    assert [warning.rpartition(": ")[2] for warning in reading.warnings] == ["row 1.", "row 3, 4."]
    assert [(finding.code, finding.numbers["rows"]) for finding in reading.findings] == [
        ("skipped_rows", 1),
        ("skipped_rows", 2),
    ]


@pytest.mark.parametrize(
    ("parts", "heading"),
    [
        ((component(2), prop(), variable(), row()), "mixtures"),
        ((prop(phase="Solution"), variable(), row()), "mixtures"),
        ((prop("Azeotropic pressure, kPa"), variable(), row()), "other properties"),
        ((prop("Normal boiling temperature, K"), row(None)), "normal boiling points"),
        ((prop(shown="Ratio with the reference state, X/X(REF)"), variable(), row()), "ratios or means"),
        ((prop(), variable(), constraint(PRESSURE, 5000), row()), "further condition"),
        ((prop(), variable(TEMPERATURE.replace(">Temp", ">Upper temp")), row()), "further condition"),
        ((prop(), row(None)), "without a temperature"),
        ((prop(phase="Gas"), variable(), row()), "no single condensed phase"),
        ((prop(), variable()), "without points"),
    ],
)
def test_what_is_not_a_pure_vapor_pressure_is_passed_over_and_counted(read_block, parts, heading):
    reading = read_block(*parts)
    assert reading.datasets == ()
    assert reading.understood[-1].endswith(f"{heading} (1)")
