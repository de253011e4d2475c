"""Slips planted in sound sets, and faults that are no slip: the `slips` and `models` parts of audit.py.

With $ANTOINE_DB_TEST_DATA, the sound sets are the library's whose median deviation from the corpus is under 3 %.
Without it, each Poling set gets made-up measurements. Either way the audit sees no name, fixed point or other set.
"""

import csv
import math
import os
import random
import zlib
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.repair.digits import as_printed
from antoine_db.audit.results import FLAGGED
from antoine_db.audit.substances import verdicts_only
from antoine_db.core.equations.models import make_equation
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.library import table_of
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.readers.library.reference import read_reference

DATA = os.environ.get("ANTOINE_DB_TEST_DATA")
# As shares of the pressure: how far a sound set may be from its points, how far a planted slip must move it, and how
# near a repair must come.
SOUND, PLANTED, REPAIRED = 0.03, 0.1, 0.02
ANTOINE_TABLES = ("poling", "landolt", "webbook")
OTHER_TABLES = ("poling-wagner", "mcgarry", "perry")
#: Each end of a range is moved inwards by up to this share of it, so that it is not at a round pressure.
MOST_TRIMMED = 0.15
FOREIGN_ROUNDS = 5


def is_for_calibration(cas):
    """The audit's figures were chosen on these substances, which are one half. The others test them."""
    return zlib.crc32(cas.encode()) % 2 == 0


def audit_each(entries):
    return [verdicts_only(entry, SharedConstants())[0] for entry in entries]


# Sound sets, each in an entry of its own with its measurements.


def a_dataset(number, source, T, P):
    unknown = np.full(len(T), np.nan)
    return Dataset(
        id=number,
        substance="hidden",
        source=source,
        point_ids=np.arange(len(T)) + 10_000 * number,
        T_K=T,
        P_Pa=P,
        u_T_K=unknown,
        u_P_Pa=unknown,
        point_excluded=np.zeros(len(T), bool),
    )


def read_corpus():
    """The datasets of each CAS number."""
    points = defaultdict(list)
    with Path(DATA, "corpus/points.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            points[row["cas"], row["source"], row["dataset"]].append((float(row["T/K"]), 1e3 * float(row["P/kPa"])))
    datasets = defaultdict(list)
    for number, ((cas, source, _), rows) in enumerate(points.items(), 1):
        T, P = np.array(rows).T
        datasets[cas].append(a_dataset(number, source, T, P))
    return datasets


def made_up_dataset(record, noise):
    """Ten points over a part of the range, with a bias of about 0.4 % and a scatter of 0.3 %."""
    drawn = noise.uniform(record.Tmin_K, record.Tmax_K, 4)
    T = np.linspace(drawn.min(), drawn.max(), 10)
    bias = noise.normal(1, 0.004)
    return a_dataset(1, None, T, record.equation.pressure(T) * noise.normal(bias, 0.003, 10))


def points_in_range(candidate, datasets):
    T = np.concatenate([dataset.T_K for dataset in datasets])
    P = np.concatenate([dataset.P_Pa for dataset in datasets])
    inside = (candidate.Tmin_K <= T) & (candidate.Tmax_K >= T)
    return T[inside], P[inside]


def sound_entries(tables, calibration):
    corpus = read_corpus() if DATA else {}
    noise = np.random.default_rng(0)
    for reading in read_reference(full=tables != ANTOINE_TABLES, cas_numbers=list(corpus) or None):
        for record in reading.sets:
            cas, table = record.substance.cas, table_of(record.source).key
            if table not in (tables if DATA else tables[:1]) or not cas or is_for_calibration(cas) != calibration:
                continue
            if record.phase != "liquid" or record.Tmin_K is None or record.Tmax_K is None:
                continue
            sound = with_other_range(record, noise)
            datasets = corpus[cas] if DATA else [made_up_dataset(sound, noise)]
            T, P = points_in_range(sound, datasets)
            if len(T) >= 3 and np.median(np.abs(np.expm1(evaluate_bounded(sound.equation, T) - np.log(P)))) < SOUND:
                yield Entry(substance=Substance(1, "hidden"), sets=(sound,), datasets=tuple(datasets))


def with_other_range(record, noise):
    """The record as a set, in the convention in which it was printed."""
    low, high = noise.uniform(0, MOST_TRIMMED, 2) * (record.Tmax_K - record.Tmin_K)
    limits = {"Tmin_K": float(math.ceil(record.Tmin_K + low)), "Tmax_K": float(math.floor(record.Tmax_K - high))}
    equation = as_printed(record.equation) if record.equation.model == "antoine" else record.equation
    return ParameterSet(id=1, substance="hidden", equation=equation, **limits)


def with_equation(entry, equation):
    return replace(entry, sets=(replace(entry.sets[0], equation=equation),))


def largest_difference(equation, sound, temperatures=9):
    """The largest ratio of the two pressures in the sound set's range, less 1."""
    T = np.linspace(sound.Tmin_K, sound.Tmax_K, temperatures)
    return math.expm1(np.abs(evaluate_bounded(equation, T) - evaluate_bounded(sound.equation, T)).max())


def print_shares(name, count, *columns):
    """A row of a table. Each column has one true or false value for each case."""
    print(f"{name:30}{count:9}" + "".join(f"{100 * np.mean(column):9.1f}" for column in columns))


# The slips. Each takes an equation and a random generator, and gives a faulty equation.


def retyped(edit):
    """A slip that edits the text of one constant, at one of its digits."""

    def plant(equation, chance):
        name = chance.choice([name for name, value in equation.constants.items() if value])
        text, mark, power = f"{equation.constants[name]:.10g}".partition("e")
        place = chance.choice([index for index, letter in enumerate(text) if letter.isdigit()])
        return with_constant(equation, name, float(edit(text, place, chance)) * float(f"1{mark}{power}"))

    return plant


def move_point(text, place, chance):
    return f"{text}e{chance.choice((-2, -1, 1, 2))}"


def swap_with_next_digit(text, place, chance):
    letters = list(text)
    later_digits = [index for index in range(place + 1, len(text)) if text[index].isdigit()]
    if later_digits:
        other = later_digits[0]
        letters[place], letters[other] = letters[other], letters[place]
    return "".join(letters)


def drop_digit(text, place, chance):
    shorter = text[:place] + text[place + 1 :]
    return shorter if shorter.strip("-") else "0"


def mistype_digit(text, place, chance):
    return text[:place] + chance.choice("0123456789") + text[place + 1 :]


def add_digit(text, place, chance):
    return text[:place] + chance.choice("0123456789") + text[place:]


def with_constant(equation, name, value):
    """The equation as it was, if the model refuses that value."""
    try:
        return make_equation(equation.model, equation.constants | {name: float(f"{value:.12g}")}, equation.convention)
    except InvalidArgument:
        return equation


def mislabelled(logarithm=False, degrees=False, pressure=False):
    """The constants in a convention that differs in these parts, under the label of the one that they had."""

    def plant(equation, chance):
        base, unit, scale = equation.convention.split(",")
        if logarithm:
            base = "ln" if base == "log10" else "log10"
        if degrees:
            scale = "degC" if scale == "K" else "K"
        if pressure:
            unit = chance.choice(("Pa", "kPa", "bar", "mmHg", "atm", "MPa", "psia"))
        return replace(equation.to(f"{base},{unit},{scale}"), convention=equation.convention)

    return plant


def wrong_sign(equation, chance):
    name = chance.choice(list(equation.constants))
    return with_constant(equation, name, -equation.constants[name])


def other_variant(equation, chance):
    other = {"wagner": "wagner36", "wagner36": "wagner"}.get(equation.model)
    return equation if other is None else make_equation(other, equation.constants)


TYPING_SLIPS = {
    "decimal point": retyped(move_point),
    "digits swapped": retyped(swap_with_next_digit),
    "digit dropped": retyped(drop_digit),
    "digit mistyped": retyped(mistype_digit),
    "digit added": retyped(add_digit),
}
ANTOINE_SLIPS = {
    "ln for log10": mislabelled(logarithm=True),
    "degC for K": mislabelled(degrees=True),
    "pressure unit": mislabelled(pressure=True),
    "sign of B": lambda equation, _: replace(equation, B=-equation.B),
    "sign of C": lambda equation, _: replace(equation, C=-equation.C),
    "B and C exchanged": lambda equation, _: replace(equation, B=equation.C, C=equation.B),
    **TYPING_SLIPS,
}
OTHER_SLIPS = {"a sign": wrong_sign, "Wagner's other form": other_variant, **TYPING_SLIPS}


def planted(entries, plant, chance):
    """Each entry with a slip that matters, if 20 tries give one, and the sound set that it had."""
    for entry in entries:
        sound = entry.sets[0]
        for _ in range(20):
            faulty = plant(sound.equation, chance)
            if largest_difference(faulty, sound) > PLANTED:
                yield with_equation(entry, faulty), sound
                break


def print_slips(entries, slips):
    chance = random.Random(0)
    print(f"{'slip':30}{'planted':>9}{'flagged':>9}{'wrong':>9}{'repaired':>9}{'misled':>9}   (percent)")
    columns_of_all = []
    for name, plant in slips.items():
        faulty_entries, sound_sets = zip(*planted(entries, plant, chance), strict=True)
        results = audit_each(faulty_entries)
        errors = [
            largest_difference(result.repair.equation, sound) if result.repair else math.nan
            for result, sound in zip(results, sound_sets, strict=True)
        ]
        flagged = [result.verdict in FLAGGED for result in results]
        wrong = [result.verdict == "wrong" for result in results]
        columns = np.array([flagged, wrong, np.less_equal(errors, REPAIRED), np.greater(errors, REPAIRED)])
        print_shares(name, len(results), *columns)
        columns_of_all.append(columns)
    print_shares("all", sum(columns.shape[1] for columns in columns_of_all), *np.hstack(columns_of_all))


# Faults that are no slip, so that any repair is one by chance.


def with_one_biased_dataset(entry, chance):
    largest = max(entry.datasets, key=lambda dataset: len(points_in_range(entry.sets[0], [dataset])[0]))
    sign = chance.choice((-1, 1))
    ln_bias = math.exp(chance.uniform(math.log(0.1), math.log(2)))
    return replace(entry, datasets=(replace(largest, P_Pa=largest.P_Pa * math.exp(sign * ln_bias)),))


def with_foreign_constants(entry, entries, chance):
    sound = entry.sets[0]
    others = [other.sets[0].equation for other in chance.sample(entries, min(40, len(entries)))]
    unlike = [equation for equation in others if 0.3 < largest_difference(equation, sound, temperatures=2) < 100]
    return with_equation(entry, chance.choice(unlike or others))


def print_other_faults(entries):
    chance = random.Random(1)
    cases = {
        "untouched": entries,
        "one biased dataset": [with_one_biased_dataset(entry, chance) for entry in entries],
        "another substance's constants": [
            with_foreign_constants(entry, entries, chance) for entry in entries * FOREIGN_ROUNDS
        ],
    }
    print(f"\n{'no slip':30}{'sets':>9}{'suspect':>9}{'wrong':>9}{'repair':>9}   (percent)")
    for name, case in cases.items():
        results = audit_each(case)
        verdicts = np.array([result.verdict for result in results])
        repaired = [result.repair is not None for result in results]
        print_shares(name, len(results), verdicts == "suspect", verdicts == "wrong", repaired)
