import numpy as np
import pytest

from tests.readers.thermoml.samples import (
    PRESSURE,
    TEMPERATURE,
    VAPOR_PRESSURE,
    constraint,
    prop,
    row,
    tag,
    variable,
)


def own(**children):
    return tag("PropUncertainty", nUncertAssessNum=1, **children)


def combined(number=1, **children):
    return tag("CombinedUncertainty", nCombUncertAssessNum=number, **children)


@pytest.mark.parametrize(
    ("declared", "stated", "u_Pa"),
    [
        (own(), own(nStdUncertValue=0.01), 10),
        (own(nCoverageFactor=2), own(nExpandUncertValue=0.01), 5),
        (own(), own(AsymStdUncert=tag("nPositiveValue", 0.01) + tag("nNegativeValue", 0.03)), 30),
        (combined(nCombUncertLevOfConfid=95), combined(nCombExpandUncertValue=0.196), 100),
        (
            combined(nCombCoverageFactor=2) + combined(2, nCombCoverageFactor=3),
            combined(2, nCombExpandUncertValue=0.3),
            100,
        ),
        (own() + combined(), own(nStdUncertValue=0.01) + combined(nCombStdUncertValue=0.02), 20),
    ],
    ids=range(6),
)
def test_uncertainties_become_standard_ones(read_block, declared, stated, u_Pa):
    (dataset,) = read_block(prop(extra=declared), variable(), row(extra=stated), row(310)).datasets
    np.testing.assert_allclose(dataset.u_P_Pa, [u_Pa, np.nan], rtol=1e-4)


def test_uncertainties_of_variables_and_constraints(read_block):
    declared = tag("VarUncertainty", nUncertAssessNum=1, nCoverageFactor=2)
    stated = tag("VarUncertainty", nUncertAssessNum=1, nExpandUncertValue=0.2)
    fixed = constraint(TEMPERATURE, 300, tag("ConstrUncertainty", nCoverageFactor=2, nExpandUncertValue=0.2))
    for parts in ((variable(extra=declared), row(at_extra=stated)), (fixed, row(None))):
        assert list(read_block(prop(), *parts).datasets[0].u_T_K) == [0.1]


def test_an_expanded_uncertainty_with_no_factor_is_not_guessed(read_block):
    reading = read_block(prop(extra=own()), variable(), row(extra=own(nExpandUncertValue=0.01)))
    assert reading.datasets[0].u_P_Pa is None
    assert "coverage factor" in reading.warnings[0]
    assert [finding.code for finding in reading.findings] == ["no_coverage_factor"]


@pytest.mark.parametrize(
    ("name", "condition", "u_T_K", "u_P_Pa"),
    [
        (VAPOR_PRESSURE, TEMPERATURE, [np.nan, 0.1], [20, 10]),
        ("Boiling temperature at pressure P, K", PRESSURE, [0.02, 0.01], [np.nan, 100]),
    ],
)
def test_a_combined_uncertainty_includes_that_of_the_condition(read_block, name, condition, u_T_K, u_P_Pa):
    of_condition = tag("VarUncertainty", nUncertAssessNum=1, nStdUncertValue=0.1)
    rows = (
        row(300, extra=combined(nCombStdUncertValue=0.02), at_extra=of_condition),
        row(310, extra=own(nStdUncertValue=0.01), at_extra=of_condition),
    )
    (dataset,) = read_block(prop(name), variable(condition), *rows).datasets
    np.testing.assert_allclose([dataset.u_T_K, dataset.u_P_Pa], [u_T_K, u_P_Pa])
