"""How well the audit finds slips planted in sound sets, and how its time and memory grow with the bank.

With $ANTOINE_DB_TEST_DATA, the sound sets are those of Poling whose median deviation from the corpus is under 3 %.
Without it, each Poling set gets made-up measurements. Either way the audit sees no name, fixed point or other set.
"""

import csv
import math
import os
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np

from antoine_db import Databank
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.results import FLAGGED
from antoine_db.audit.substances import audit_entries
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.readers.library.reference import read_reference

DATA = os.environ.get("ANTOINE_DB_TEST_DATA")
# Few Poling sets have real measurements, so each is used several times.
ROUNDS = 3 if DATA else 1
BANK_SIZES = (2_000, 8_000, 32_000)
# As shares of the pressure: how far a sound set may be from its points, how far a planted slip must move it, and how
# near a repair must come.
SOUND, PLANTED, REPAIRED = 0.03, 0.1, 0.02

AUDIT_IN_A_NEW_PROCESS = r"""
import pathlib, re, sys, time
import antoine_db.bank.audit
start = time.process_time()
sets = len(antoine_db.Databank(sys.argv[1]).audit().sets)
peak_kB = re.search(r"VmHWM:\s*(\d+)", pathlib.Path("/proc/self/status").read_text())[1]
print(sets, time.process_time() - start, int(peak_kB) / 1024)
"""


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


def sound_entries():
    corpus = read_corpus() if DATA else {}
    noise = np.random.default_rng(0)
    poling = read_reference()[0]
    for record in poling.sets:
        datasets = corpus.get(record.substance.cas) if DATA else [made_up_dataset(record, noise)]
        if not datasets:
            continue
        limits = {"Tmin_K": record.Tmin_K, "Tmax_K": record.Tmax_K}
        sound = ParameterSet(id=1, substance="hidden", equation=record.equation, **limits)
        T, P = points_in_range(sound, datasets)
        if len(T) >= 3 and np.median(np.abs(sound.equation.pressure(T) / P - 1)) < SOUND:
            yield Entry(substance=Substance(1, "hidden"), sets=(sound,), datasets=tuple(datasets))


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
        name = chance.choice("ABC")
        text = f"{equation.constants[name]:.10g}"
        place = chance.choice([index for index, letter in enumerate(text) if letter.isdigit()])
        return replace(equation, **{name: float(edit(text, place, chance))})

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


def mislabelled(*conventions):
    return lambda equation, chance: replace(equation.to(chance.choice(conventions)), convention=equation.convention)


SLIPS = {
    "ln for log10": mislabelled("ln,Pa,K"),
    "degC for K": mislabelled("log10,Pa,degC"),
    "pressure unit": mislabelled(*(f"log10,{unit},K" for unit in ("kPa", "bar", "mmHg", "atm", "MPa", "psia"))),
    "sign of B": lambda equation, _: replace(equation, B=-equation.B),
    "sign of C": lambda equation, _: replace(equation, C=-equation.C),
    "B and C exchanged": lambda equation, _: replace(equation, B=equation.C, C=equation.B),
    "decimal point": retyped(move_point),
    "digits swapped": retyped(swap_with_next_digit),
    "digit dropped": retyped(drop_digit),
    "digit mistyped": retyped(mistype_digit),
    "digit added": retyped(add_digit),
}


def planted(entries, plant, chance):
    """Each entry with a slip that matters, if 20 tries give one, and the sound set that it had."""
    for entry in entries * ROUNDS:
        sound = entry.sets[0]
        for _ in range(20):
            faulty = plant(sound.equation, chance)
            if largest_difference(faulty, sound) > PLANTED:
                yield with_equation(entry, faulty), sound
                break


def print_slips(entries):
    chance = random.Random(0)
    print(f"{'slip':30}{'planted':>9}{'flagged':>9}{'wrong':>9}{'repaired':>9}{'misled':>9}   (percent)")
    for name, plant in SLIPS.items():
        faulty_entries, sound_sets = zip(*planted(entries, plant, chance), strict=True)
        results = audit_entries(faulty_entries).sets
        errors = [
            largest_difference(result.repair.equation, sound) if result.repair else math.nan
            for result, sound in zip(results, sound_sets, strict=True)
        ]
        flagged = [result.verdict in FLAGGED for result in results]
        wrong = [result.verdict == "wrong" for result in results]
        print_shares(name, len(results), flagged, wrong, np.less_equal(errors, REPAIRED), np.greater(errors, REPAIRED))


# Faults that are no slip, so that any repair is one by chance.


def with_datasets_merged(entry):
    T, P = points_in_range(entry.sets[0], entry.datasets)
    return replace(entry, datasets=(a_dataset(1, None, T, P),))


def with_one_biased_dataset(entry, chance):
    largest = max(entry.datasets, key=lambda dataset: len(points_in_range(entry.sets[0], [dataset])[0]))
    sign = chance.choice((-1, 1))
    ln_bias = math.exp(chance.uniform(math.log(0.1), math.log(2)))
    return replace(entry, datasets=(replace(largest, P_Pa=largest.P_Pa * math.exp(sign * ln_bias)),))


def with_foreign_constants(entry, entries, chance):
    sound = entry.sets[0]
    others = [other.sets[0].equation for other in entries if other.sets[0].equation != sound.equation]
    unlike = [equation for equation in others if 0.3 < largest_difference(equation, sound, temperatures=2) < 100]
    return with_equation(entry, chance.choice(unlike or others))


def print_other_faults(entries):
    chance = random.Random(1)
    cases = {
        "untouched": entries,
        "untouched, datasets merged": [with_datasets_merged(entry) for entry in entries],
        "one biased dataset": [with_one_biased_dataset(entry, chance) for entry in entries * ROUNDS],
        "another substance's constants": [with_foreign_constants(entry, entries, chance) for entry in entries * ROUNDS],
    }
    print(f"\n{'no slip':30}{'sets':>9}{'suspect':>9}{'wrong':>9}{'repair':>9}   (percent)")
    for name, case in cases.items():
        results = audit_entries(case).sets
        verdicts = np.array([result.verdict for result in results])
        repaired = [result.repair is not None for result in results]
        print_shares(name, len(results), verdicts == "suspect", verdicts == "wrong", repaired)


def print_scatter(corpus):
    """What the thresholds rest on: how far the reference library lies from the corpus, by decade of pressure."""
    records = []
    for reading in read_reference():
        records += [record for record in reading.sets if record.phase == "liquid" and record.substance.cas]
    sizes_by_decade = defaultdict(list)
    for record in records:
        for dataset in corpus.get(record.substance.cas, ()):
            T, P = points_in_range(record, [dataset])
            if len(T) > 0:
                ln_ratios = evaluate_bounded(record.equation, T) - np.log(P)
                decade = int(np.clip(np.median(np.log10(P)), 1, 5))
                sizes_by_decade[decade].append(100 * math.expm1(np.median(np.abs(ln_ratios))))
    print(f"\n{'decade from, Pa':20}{'pairs':>9}{'median':>9}{'75th':>9}{'90th':>9}   (percent)")
    for decade, sizes in sorted(sizes_by_decade.items(), reverse=True):
        print(f"{10**decade:<20}{len(sizes):9}", *(f"{size:8.1f}" for size in np.percentile(sizes, (50, 75, 90))))


# Time and memory.


def generate_bank(path, size):
    """One set for each made-up substance. One in five has measurements, and one in fifty a slip."""
    chance = random.Random(2)
    constants, points = ["substance,A,B,C,Tmin/K,Tmax/K"], ["substance,T/K,P/Pa"]
    for number in range(size):
        A = round(chance.uniform(9, 9.4), 5)
        B = round(chance.uniform(1200, 1500), 2)
        C = -round(chance.uniform(40, 70), 3)
        typed_C = -C if number % 50 == 0 else C
        constants.append(f"sample {number},{A},{B},{typed_C},290,410")
        if number % 5 == 0:
            points += (f"sample {number},{T},{10 ** (A - B / (T + C)):.4g}" for T in range(300, 401, 10))
    constants_file, points_file = path.with_name("constants.csv"), path.with_name("points.csv")
    constants_file.write_text("\n".join(constants))
    points_file.write_text("\n".join(points))
    with Databank.init(path) as bank:
        bank.import_constants(constants_file, convention="log10,Pa,K")
        bank.import_data(points_file)
    return path


def print_growth(folder):
    banks = [("generated", generate_bank(folder / f"{size}.db", size)) for size in BANK_SIZES]
    if DATA:
        with Databank.init(folder / "real.db", starter=True, reference=True) as bank:
            bank.import_data(Path(DATA, "corpus/points.csv"))
        banks.append(("reference and corpus", folder / "real.db"))
    print(f"\n{'bank':22}{'sets':>9}{'CPU s':>9}{'ms a set':>10}{'peak MB':>9}")
    for name, path in banks:
        output = subprocess.check_output([sys.executable, "-c", AUDIT_IN_A_NEW_PROCESS, path])
        sets, seconds, peak_MB = map(float, output.split())
        print(f"{name:22}{sets:9.0f}{seconds:9.1f}{1e3 * seconds / sets:10.2f}{peak_MB:9.0f}")


def main():
    entries = list(sound_entries())
    print_slips(entries)
    print_other_faults(entries)
    if DATA:
        print_scatter(read_corpus())
    # The peak memory is read from /proc.
    if sys.platform == "linux":
        with tempfile.TemporaryDirectory() as scratch:
            print_growth(Path(scratch))


if __name__ == "__main__":
    main()
