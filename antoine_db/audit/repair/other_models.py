"""Try the slips in the constants of any model but Antoine's: signs, digits, the pressure unit and Wagner's variants.

Each slip needs an equation of its own, and a query waits for them. So where the set is only a little off, a constant's
digits are tried only if a change in that constant could explain the deviations, and only near that change.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from antoine_db.audit.evidence.sources import Span
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.repair.candidates import MISPLACED_PRIOR, PRESSURE_PRIORS, TYPING_WORDS, likeliest_retypings
from antoine_db.audit.repair.choice import Trials, Undoing, choose_repair
from antoine_db.audit.repair.diagnosis import Diagnosis
from antoine_db.audit.repair.digits import significant_digits
from antoine_db.audit.repair.likelihood import density_if_sound
from antoine_db.audit.repair.pooling import Pool
from antoine_db.audit.results import RepairKind
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import CONSTANT_NAMES
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.protocol import Equation, printed_constant
from antoine_db.core.equations.units import UNITS
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.substance import Substance

#: Tables seldom say which of Wagner's two forms they are in.
_VARIANT_PRIOR = 0.3
_OTHER_VARIANT = {"wagner": "wagner36", "wagner36": "wagner"}
_EXPONENTS_OF_VARIANT = {"wagner": "1, 1.5, 2.5 and 5", "wagner36": "1, 1.5, 3 and 6"}
#: The constants that are exponents. The curve is far from linear in them, so all their slips are tried.
_EXPONENTS = {("dippr101", "C5"), ("plxant", "C7"), ("antoine-extended", "n")}
#: A constant with more digits than this was written by a program, and not typed.
_MOST_TYPED_DIGITS = 10
#: A smaller constant is printed with a power of ten. Each slip in that power has this prior.
_LEAST_PLAIN_NUMBER, _POWER_PRIOR = 0.01, 0.003
_MOST_POWER_SHIFT = 12
#: Up to this deviation in ln P, the curve is taken to be linear in each constant.
_LINEAR_UP_TO = 1.0
#: A constant is worth trying if its best value leaves under this share of the deviations.
_MOST_LEFT_OVER = 0.6
#: Its slips are tried if they change it by between these multiples of the best change.
_LEAST_CHANGE, _MOST_CHANGE = 0.4, 2.5
_RELATIVE_STEP = 1e-5


class _Slip(NamedTuple):
    undoing: Undoing
    prior: float


def repair_other_model(weighing: Weighing, substance: Substance) -> Diagnosis | None:
    """The likeliest slip, unless chance explains the disagreement as well. Nobody types a polynomial."""
    faulty = weighing.set.equation
    if faulty.model not in CONSTANT_NAMES:
        return None

    def try_slips(pool: Pool, span: Span) -> Trials | None:
        slips = [*_other_variant(faulty), *_other_pressure_units(faulty), *_slips_in_constants(faulty, pool)]
        if not slips:
            return None
        T = np.append(pool.T, span)
        ln_P = np.array([evaluate_bounded(slip.undoing.equation, T) for slip in slips])
        ln_ratios = ln_P[:, : len(pool.T)] - pool.ln_P
        return Trials(
            undoing=lambda row: slips[row].undoing,
            priors=np.array([slip.prior for slip in slips]),
            ln_ratios=ln_ratios,
            densities=density_if_sound(pool, ln_ratios),
            support_from_range=np.ones(len(slips)),
            changes=np.abs(ln_P - evaluate_bounded(faulty, T)).max(axis=1),
        )

    return choose_repair(weighing, substance, try_slips)


def _other_variant(faulty: Equation) -> Iterator[_Slip]:
    other = _OTHER_VARIANT.get(faulty.model)
    if other is not None and len(faulty.constants) == len(CONSTANT_NAMES["wagner"]):
        cause = f"the constants are for {other}, with the exponents {_EXPONENTS_OF_VARIANT[other]}, not {faulty.model}"
        yield _Slip(Undoing("variant", make_equation(other, faulty.constants), cause), _VARIANT_PRIOR)


def _other_pressure_units(faulty: Equation) -> Iterator[_Slip]:
    stated = parse_convention(faulty.convention)
    for name, prior in PRESSURE_PRIORS.items():
        if name != stated.pressure_unit.name:
            convention = str(replace(stated, pressure_unit=UNITS[name]))
            cause = f"the constants are for {name}, not {stated.pressure_unit.name}"
            equation = make_equation(faulty.model, faulty.constants, convention)
            yield _Slip(Undoing("pressure_unit", equation, cause), prior)


def _slips_in_constants(faulty: Equation, pool: Pool) -> Iterator[_Slip]:
    ln_ratios = pool.ln_ratios(faulty)
    # A slip is as likely in the whole set as in Antoine's three constants.
    share = len(CONSTANT_NAMES["antoine"]) / len(faulty.constants)
    for name, typed in faulty.constants.items():
        if typed == 0:
            continue
        meant_values: dict[float, tuple[float, RepairKind, str]] = {
            -typed: (MISPLACED_PRIOR, "sign", f"{name} has the wrong sign")
        }
        low, high = _values_worth_trying(faulty, name, pool, ln_ratios)
        if low < high and significant_digits(typed) <= _MOST_TYPED_DIGITS:
            for meant, (prior, kind) in _retypings(typed).items():
                if low <= meant <= high:
                    words = f"{name} is {printed_constant(typed)} for {printed_constant(meant)}: {TYPING_WORDS[kind]}"
                    meant_values[meant] = (prior, kind, words)
        for meant, (prior, kind, cause) in meant_values.items():
            if equation := _with_constant(faulty, name, meant):
                yield _Slip(Undoing(kind, equation, cause), prior * share)


def _values_worth_trying(faulty: Equation, name: str, pool: Pool, ln_ratios: Array) -> tuple[float, float]:
    """The lowest and the highest, from the change in this constant that fits best by weighted least squares."""
    if (faulty.model, name) in _EXPONENTS or np.abs(ln_ratios).max() > _LINEAR_UP_TO:
        return -math.inf, math.inf
    typed = faulty.constants[name]
    step = _RELATIVE_STEP * abs(typed)
    stepped = _with_constant(faulty, name, typed + step)
    effect = np.zeros_like(ln_ratios) if stepped is None else (pool.ln_ratios(stepped) - ln_ratios) / step
    size = pool.weights @ effect**2
    if not size > 0:
        return typed, typed
    change = float(-(pool.weights @ (effect * ln_ratios)) / size)
    left_over = ln_ratios + change * effect
    if pool.weights @ left_over**2 > _MOST_LEFT_OVER**2 * (pool.weights @ ln_ratios**2):
        return typed, typed
    low, high = sorted((typed + _LEAST_CHANGE * change, typed + _MOST_CHANGE * change))
    return low, high


def _retypings(typed: float) -> Mapping[float, tuple[float, RepairKind]]:
    """Each number that may have been meant, with the prior and the kind of the slip."""
    number = Decimal(repr(typed))
    power = number.adjusted()
    # A small number whose power of ten lost its sign is a large one.
    meant: dict[float, tuple[float, RepairKind]] = {float(number.scaleb(-2 * power)): (_POWER_PRIOR, "decimal_point")}
    for shift in range(-_MOST_POWER_SHIFT, _MOST_POWER_SHIFT + 1):
        meant[float(number.scaleb(shift))] = (_POWER_PRIOR / max(abs(shift), 1), "decimal_point")
    if abs(typed) >= _LEAST_PLAIN_NUMBER:
        meant |= likeliest_retypings(typed)
    else:
        for mantissa, slip in likeliest_retypings(float(number.scaleb(-power))).items():
            meant[float(Decimal(repr(mantissa)).scaleb(power))] = slip
    meant.pop(typed, None)
    return meant


def _with_constant(equation: Equation, name: str, value: float) -> Equation | None:
    """None if the model does not take that value."""
    try:
        return type(equation).from_constants(equation.constants | {name: value}, equation.convention)
    except InvalidArgument:
        return None
