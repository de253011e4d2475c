"""Slips in the published constants of toluene and aniline, in the models other than Antoine's."""

from dataclasses import replace

import numpy as np
import pytest

from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.wagner import Wagner, Wagner36
from tests.audit.cases import a_dataset, a_set, first

POLING = Wagner((-7.316, 1.59425, -1.93165, -3.7222), Tc=591.8, Pc=4106000)
MCGARRY = Wagner36((-7.28607, 1.38091, -2.83433, -2.79168), Tc=591.72, Pc=4106450)
PERRY = Dippr101(76.945, -6729.8, -8.179, 5.3017e-6, 2)
ASPEN = Plxant(76.945, -6729.8, 0, 0, -8.179, 5.3017e-6, 2)
ANILINE = AntoineExtended(9.4087, 1692.77, -72.71, Tc=699, t0=197, n=4.906, E=452.8, F=-239100)


def measurements_of(equation, low, high):
    """Two datasets with 0.2 % of scatter."""
    datasets = [a_dataset(number, low=low, high=high) for number in (1, 2)]
    scatter = np.random.default_rng(0).normal(1, 0.002, (2, 11))
    return [
        replace(dataset, P_Pa=equation.pressure(dataset.T_K) * factors)
        for dataset, factors in zip(datasets, scatter, strict=True)
    ]


@pytest.mark.parametrize(
    ("sound", "faulty", "kind"),
    [
        (POLING, replace(POLING, coefficients=(-7.316, -1.59425, -1.93165, -3.7222)), "sign"),
        (POLING, replace(POLING, coefficients=(-7.136, 1.59425, -1.93165, -3.7222)), "digits_swapped"),
        (POLING, replace(POLING, Tc=691.8), "digit_mistyped"),
        (POLING, replace(POLING, Pc=410600), "decimal_point"),
        (POLING, Wagner36(POLING.coefficients, POLING.Tc, POLING.Pc), "variant"),
        (MCGARRY, Wagner(MCGARRY.coefficients, MCGARRY.Tc, MCGARRY.Pc), "variant"),
        (PERRY, replace(PERRY, C3=8.179), "sign"),
        (PERRY, replace(PERRY, C2=-6279.8), "digits_swapped"),
        (PERRY, replace(PERRY, C4=5.3017e-5), "decimal_point"),
        (PERRY, replace(PERRY, C4=3.3017e-6), "digit_mistyped"),
        (PERRY, replace(PERRY, C5=1), "digit_mistyped"),
        (PERRY, replace(PERRY, convention="ln,kPa,K"), "pressure_unit"),
        (ASPEN, replace(ASPEN, C2=6729.8), "sign"),
    ],
)
def test_the_slip_is_undone(sound, faulty, kind):
    result = first(a_set(faulty, Tmin_K=280.0, Tmax_K=560.0), *measurements_of(sound, 280, 560))
    assert result.verdict == "wrong"
    assert (result.repair.kind, result.repair.equation) == (kind, sound)


def test_a_sign_in_the_extended_antoine_equation():
    faulty = a_set(replace(ANILINE, C=72.71), Tmin_K=470.0, Tmax_K=670.0)
    repair = first(faulty, *measurements_of(ANILINE, 470, 670)).repair
    assert (repair.cause, repair.equation) == ("C has the wrong sign", ANILINE)


def test_a_range_that_ends_at_a_mistyped_critical_temperature_moves_with_it():
    faulty = a_set(replace(POLING, Tc=691.8), Tmin_K=280.0, Tmax_K=691.8)
    repair = first(faulty, *measurements_of(POLING, 280, 560)).repair
    assert (repair.cause, repair.Tmax_K) == ("Tc is 691.8 for 591.8: a mistyped digit", 591.8)


def test_the_constants_of_another_substance_get_no_repair():
    # Octane, in Poling, Prausnitz and O'Connell.
    octane = Wagner((-8.04937, 2.03865, -3.3120, -3.6480), Tc=568.95, Pc=2490000)
    result = first(a_set(octane, Tmin_K=280.0, Tmax_K=560.0), *measurements_of(POLING, 280, 560))
    assert (result.verdict, result.repair) == ("wrong", None)
