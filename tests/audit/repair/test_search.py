"""Each kind of slip is found."""

from dataclasses import replace

import numpy as np
import pytest

from antoine_db import Antoine
from tests.audit.cases import (
    BOILING_K,
    RANGE,
    TOLUENE,
    WEBBOOK,
    a_dataset,
    a_set,
    audited,
    exact_dataset,
    first,
    mislabelled,
    slipped,
    toluene_pressure,
)


@pytest.mark.parametrize(
    ("faulty", "kind"),
    [
        (mislabelled("ln,Pa,K"), "logarithm"),
        (replace(TOLUENE, convention="ln,Pa,K"), "logarithm"),
        (mislabelled("log10,Pa,degC"), "temperature_unit"),
        (slipped(C=-328.675), "temperature_unit"),
        (mislabelled("log10,mmHg,K"), "pressure_unit"),
        (slipped(A=11.17533), "pressure_unit"),
        (mislabelled("ln,psia,degF"), "convention"),
        (slipped(B=-1327.62), "sign"),
        (slipped(C=55.525), "sign"),
        (slipped(B=-55.525, C=1327.62), "exchanged"),
        (slipped(B=55.525, C=-1327.62), "exchanged"),
        (slipped(B=13276.2), "decimal_point"),
        (slipped(C=-5.5525), "decimal_point"),
        (slipped(B=1237.62), "digits_swapped"),
        (slipped(A=0.95043), "digits_swapped"),
        (slipped(B=127.62), "digit_dropped"),
        (slipped(B=1827.62), "digit_mistyped"),
        (slipped(C=-85.525), "digit_mistyped"),
        (slipped(C=-255.525), "digit_added"),
    ],
)
def test_each_slip_is_undone(faulty, kind):
    result = first(a_set(faulty), a_dataset())
    assert (result.verdict, result.repair.kind) == ("wrong", kind)
    assert result.repair.equation.pressure(RANGE) == pytest.approx(toluene_pressure(RANGE), rel=1e-4)
    assert result.repair.after < 0.5


@pytest.mark.parametrize(
    ("parts", "known"), [([a_dataset()], {}), ([], {"boiling_K": BOILING_K}), ([a_set(WEBBOOK[0], 2)], {})]
)
def test_the_toluene_slip_is_found_on_any_evidence(parts, known):
    audit = audited(a_set(slipped(C=-255.525)), *parts, **known)
    result = audit.sets[0]
    assert (result.verdict, result.repair.equation) == ("wrong", TOLUENE)
    assert result.repair.cause == "C is -255.525 for -55.525: a stray digit"
    assert [result.verdict for result in audit.sets[1:]] in ([], ["unchecked"])


def test_there_is_no_repair_without_evidence():
    result = first(a_set(slipped(C=-255.525)))
    assert (result.verdict, result.repair) == ("wrong", None)


def test_the_deviation_before_is_given():
    # 10^0.4 = 2.512
    assert first(a_set(slipped(A=9.45043)), a_dataset()).repair.before == pytest.approx(151.2, abs=1)


def test_a_first_digit_dropped_before_a_zero():
    pentane = Antoine(8.97786, 1064.84, -41.136, "log10,Pa,K")
    T = np.linspace(250, 320, 11)
    result = first(a_set(replace(pentane, B=64.84), Tmin_K=229, Tmax_K=331), a_dataset(T_K=T, P_Pa=pentane.pressure(T)))
    assert result.repair.equation == pentane


def test_a_slip_made_before_a_conversion_is_found_in_the_books_convention():
    book = Antoine(6.05043, 1372.62, -55.525, "log10,kPa,K")
    repair = first(a_set(book.to("ln,Pa,K")), a_dataset()).repair
    assert repair.cause == "B is 1372.62 for 1327.62 in log10,kPa,K: two digits swapped"


def test_a_stray_digit_is_found_in_a_long_number():
    # Toluene in ln,kPa,K has B = 3056.958.
    faulty = Antoine(13.93163, 33056.958, -55.525, "ln,kPa,K")
    assert first(a_set(faulty), a_dataset()).repair.equation.B == 3056.958


def test_the_deviations_of_a_repair_have_signs():
    repair = first(a_set(slipped(A=8.05043)), exact_dataset(factor=0.998)).repair
    assert (repair.signed_before, repair.signed_after) == pytest.approx(
        (100 * (0.1 / 0.998 - 1), 100 * (1 / 0.998 - 1))
    )
