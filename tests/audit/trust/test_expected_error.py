import math

import numpy as np
import pytest

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.substances import trust_in_sets
from antoine_db.audit.trust.expected_error import Reading, combined_margin
from antoine_db.core.library import TABLES_BY_KEY
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from tests.audit.cases import WEBBOOK, a_dataset, a_set, exact_dataset, fitted, points_of, scaled
from tests.equations import TOLUENE_WAGNER


def trust(*parts, fitted_points=None, **fixed_points):
    """In the first set."""
    entry = Entry(
        substance=Substance(1, "x", **fixed_points),
        sets=tuple(part for part in parts if isinstance(part, ParameterSet)),
        datasets=tuple(part for part in parts if not isinstance(part, ParameterSet)),
        fitted_points=fitted_points or {},
    )
    return trust_in_sets(entry, None, SharedConstants())[1]


def from_table(key, equation, id=1, **fields):
    return a_set(equation, id, source=TABLES_BY_KEY[key].citation, **fields)


@pytest.mark.parametrize(
    ("own_error", "others"),
    [(0.05, [(0.0, 0.05)]), (0.05, [(0.3, 0.05)]), (0.08, [(0.1, 0.02), (0.11, 0.03)]), (0.01, [(-0.2, 0.06)])],
)
def test_the_margin_is_that_of_a_direct_integration(own_error, others):
    truth = np.linspace(-20, 20, 2_000_001)
    density = np.ones_like(truth)
    for offset, error in [(0.0, own_error), *others]:
        density /= 1 + ((truth - offset) * math.tan(0.45 * math.pi) / error) ** 2
    order = np.argsort(abs(truth))
    cumulative = density[order].cumsum()
    expected = abs(truth[order][cumulative.searchsorted(0.9 * cumulative[-1])])

    readings = [Reading(np.array([offset]), np.array([error])) for offset, error in others]
    assert combined_margin(np.array([own_error]), readings)[0] == pytest.approx(expected, rel=0.2)


def test_a_better_table_has_a_smaller_error():
    errors = [trust(from_table(key, TOLUENE_WAGNER)).expected_error(380.0) for key in ("refprop", "vdi", "landolt")]
    assert errors[0] < 1 < errors[1] < 4 < errors[2]


def test_it_grows_at_low_pressure_and_with_extrapolation():
    alone = trust(a_set(TOLUENE_WAGNER, Tmin_K=230.0, Tmax_K=400.0))
    assert alone.expected_error(240.0) > 3 * alone.expected_error(380.0)
    assert alone.expected_error(400.0) < alone.expected_error(450.0) < alone.expected_error(550.0) / 2


def test_measurements_that_agree_narrow_it_where_they_are():
    wide = {"Tmin_K": 330.0, "Tmax_K": 580.0}
    alone = trust(a_set(TOLUENE_WAGNER, **wide))
    measured = trust(a_set(TOLUENE_WAGNER, **wide), a_dataset(low=340.0, high=380.0))
    assert measured.expected_error(360.0) < 2.5 < alone.expected_error(360.0)
    assert measured.expected_error(570.0) > 2 * measured.expected_error(360.0)
    assert (measured.supported_by(360.0), measured.supported_by(500.0)) == (("dataset 1",), ())


@pytest.mark.parametrize("factor", [1.03, 1.1, 0.8])
def test_it_reaches_the_value_of_better_evidence(factor):
    off = trust(a_set(scaled(factor)), exact_dataset(source="one"), exact_dataset(2, source="two"))
    assert off.expected_error(360.0) >= 100 * abs(factor - 1)


def test_a_lone_poor_rival_that_is_far_off_hardly_widens_a_good_set():
    good = from_table("refprop", TOLUENE_WAGNER)
    assert trust(good, from_table("landolt", scaled(1.3), id=2)).expected_error(360.0) < 2


def test_between_two_equals_that_disagree_it_spans_both():
    disputed = trust(a_set(WEBBOOK[0]), a_set(scaled(1.13), id=2))
    assert disputed.expected_error(360.0) > 11
    assert [finding.code for finding in disputed.findings_between(360.0, 360.0)] == ["sets_disagree"]


def test_a_copy_does_not_narrow_it():
    alone, copied = trust(a_set()), trust(a_set(), a_set(a_set().equation.to("ln,kPa,degC"), id=2))
    assert copied.expected_error(360.0) == pytest.approx(alone.expected_error(360.0))


def test_a_fit_is_as_good_as_one_publication_and_no_better():
    dataset = a_dataset()
    own = trust(fitted(), dataset, fitted_points=points_of(dataset))
    assert own.verdict == "unchecked"
    assert 0.8 < own.expected_error(370.0) < 4
