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
from antoine_db.audit.deviations import ln_pressure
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


def dataset(number, source, T, P):
    unknown, ids = np.full(len(T), np.nan), np.arange(len(T)) + 10_000 * number
    points = {"T_K": T, "P_Pa": P, "u_T_K": unknown, "u_P_Pa": unknown, "point_excluded": np.zeros(len(T), bool)}
    return Dataset(id=number, substance="hidden", source=source, point_ids=ids, **points)


def corpus():
    """The datasets of each CAS number."""
    points = defaultdict(list)
    with Path(DATA, "corpus/points.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            points[row["cas"], row["source"], row["dataset"]].append((float(row["T/K"]), 1e3 * float(row["P/kPa"])))
    datasets = defaultdict(list)
    for number, ((cas, source, _), rows) in enumerate(points.items(), 1):
        datasets[cas].append(dataset(number, source, *np.array(rows).T))
    return datasets


def made_up(record, noise):
    T = np.linspace(*np.sort(noise.uniform(record.Tmin_K, record.Tmax_K, 4))[[0, -1]], 10)
    return [dataset(1, None, T, record.equation.pressure(T) * noise.normal(noise.normal(1, 0.004), 0.003, 10))]


def in_range(entry):
    """The temperatures and pressures that the entry's set covers."""
    T, P = (np.concatenate([getattr(each, name) for each in entry.datasets]) for name in ("T_K", "P_Pa"))
    inside = (entry.sets[0].Tmin_K <= T) & (entry.sets[0].Tmax_K >= T)
    return T[inside], P[inside]


def sound_entries():
    measured, noise = corpus() if DATA else None, np.random.default_rng(0)
    for record in read_reference()[0].sets:
        datasets = measured.get(record.substance.cas) if DATA else made_up(record, noise)
        if datasets:
            limits = {"Tmin_K": record.Tmin_K, "Tmax_K": record.Tmax_K}
            sound = ParameterSet(id=1, substance="hidden", equation=record.equation, **limits)
            entry = Entry(substance=Substance(1, "hidden"), sets=(sound,), datasets=tuple(datasets))
            T, P = in_range(entry)
            if len(T) >= 3 and np.median(np.abs(record.equation.pressure(T) / P - 1)) < 0.03:
                yield entry


def retyped(edit):
    """A slip that edits the text of one constant, at one of its digits."""

    def plant(equation, chance):
        name = chance.choice("ABC")
        text = f"{getattr(equation, name):.10g}"
        place = chance.choice([i for i, letter in enumerate(text) if letter.isdigit()])
        return replace(equation, **{name: float(edit(text, place, chance))})

    return plant


def swapped(text, i, _):
    j = next((j for j in range(i + 1, len(text)) if text[j].isdigit()), None)
    return text if j is None else text[:i] + text[j] + text[i + 1 : j] + text[i] + text[j + 1 :]


def mislabelled(*conventions):
    return lambda equation, chance: replace(equation.to(chance.choice(conventions)), convention=equation.convention)


SLIPS = {
    "ln for log10": mislabelled("ln,Pa,K"),
    "degC for K": mislabelled("log10,Pa,degC"),
    "pressure unit": mislabelled(*(f"log10,{unit},K" for unit in ("kPa", "bar", "mmHg", "atm", "MPa", "psia"))),
    "sign of B": lambda equation, _: replace(equation, B=-equation.B),
    "sign of C": lambda equation, _: replace(equation, C=-equation.C),
    "B and C exchanged": lambda equation, _: replace(equation, B=equation.C, C=equation.B),
    "decimal point": retyped(lambda text, _, chance: f"{text}e{chance.choice((-2, -1, 1, 2))}"),
    "digits swapped": retyped(swapped),
    "digit dropped": retyped(lambda text, i, _: text[:i] + "0" * (len(text.strip("-")) == 1) + text[i + 1 :]),
    "digit mistyped": retyped(lambda text, i, chance: text[:i] + chance.choice("0123456789") + text[i + 1 :]),
    "digit added": retyped(lambda text, i, chance: text[:i] + chance.choice("0123456789") + text[i:]),
}


def apart(one, other, T):
    """The largest ratio of the two pressures, less 1."""
    return math.expm1(np.abs(ln_pressure(one.canonical, T) - ln_pressure(other.canonical, T)).max())


def with_equation(entry, equation):
    return replace(entry, sets=(replace(entry.sets[0], equation=equation),))


def planted(entries, plant, chance):
    """For each entry, a slip that moves the pressure by over 10 % somewhere in the range, if 20 tries give one."""
    for entry in entries * ROUNDS:
        sound = entry.sets[0]
        T = np.linspace(sound.Tmin_K, sound.Tmax_K, 9)
        tries = (plant(sound.equation, chance) for _ in range(20))
        if faulty := next((each for each in tries if apart(each, sound.equation, T) > 0.1), None):
            yield with_equation(entry, faulty), sound.equation, T


def share(hits):
    return f"{100 * np.mean(hits):9.1f}"


def slips(entries):
    chance = random.Random(0)
    print(f"{'slip':20}{'planted':>9}{'flagged':>9}{'wrong':>9}{'repaired':>9}{'misled':>9}   (percent)")
    for name, plant in SLIPS.items():
        cases = list(planted(entries, plant, chance))
        results = audit_entries(entry for entry, _, _ in cases).sets
        errors = [
            apart(result.repair.equation, sound, T) if result.repair else math.nan
            for result, (_, sound, T) in zip(results, cases, strict=True)
        ]
        verdicts = np.array([result.verdict for result in results])
        hits = (np.isin(verdicts, ("wrong", "suspect")), verdicts == "wrong", np.less_equal(errors, 0.02))
        print(f"{name:20}{len(cases):9}{''.join(map(share, (*hits, np.greater(errors, 0.02))))}")


def decoys(entries):
    """Faults that are no slip, so that any repair is one by chance."""
    chance = random.Random(1)

    def factor():
        return math.exp(chance.choice((-1, 1)) * math.exp(chance.uniform(math.log(0.1), math.log(2))))

    def biased(entry):
        lone = max(entry.datasets, key=lambda each: len(in_range(replace(entry, datasets=(each,)))[0]))
        return replace(entry, datasets=(replace(lone, P_Pa=lone.P_Pa * factor()),))

    def merged(entry):
        return replace(entry, datasets=(dataset(1, None, *in_range(entry)),))

    def foreign(entry):
        sound = entry.sets[0]
        T = np.array([sound.Tmin_K, sound.Tmax_K])
        others = [each.sets[0].equation for each in entries]
        unlike = [each for each in others if 0.3 < apart(each, sound.equation, T) < 100]
        return with_equation(entry, chance.choice(unlike or [each for each in others if each != sound.equation]))

    print(f"\n{'no slip':30}{'sets':>9}{'suspect':>9}{'wrong':>9}{'repair':>9}   (percent)")
    for name, cases in (
        ("untouched", entries),
        ("untouched, datasets merged", map(merged, entries)),
        ("one biased dataset", map(biased, entries * ROUNDS)),
        ("another substance's constants", map(foreign, entries * ROUNDS)),
    ):
        results = audit_entries(cases).sets
        hits = [[each.verdict == verdict for each in results] for verdict in ("suspect", "wrong")]
        print(f"{name:30}{len(results):9}{''.join(map(share, (*hits, [bool(each.repair) for each in results])))}")


def scatter(datasets):
    """What the thresholds rest on: how far the reference library lies from the corpus, by decade of pressure."""
    misses = defaultdict(list)
    for record in (each for reading in read_reference() for each in reading.sets if each.phase == "liquid"):
        for each in datasets.get(record.substance.cas, ()) if record.substance.cas else ():
            inside = (record.Tmin_K <= each.T_K) & (record.Tmax_K >= each.T_K)
            if inside.any():
                miss = ln_pressure(record.equation.canonical, each.T_K[inside]) - np.log(each.P_Pa[inside])
                decade = int(np.clip(np.median(np.log10(each.P_Pa[inside])), 1, 5))
                misses[decade].append(100 * math.expm1(np.median(np.abs(miss))))
    print(f"\n{'decade from, Pa':20}{'pairs':>9}{'median':>9}{'75th':>9}{'90th':>9}   (percent)")
    for decade, sizes in sorted(misses.items(), reverse=True):
        print(f"{10**decade:<20}{len(sizes):9}", *(f"{size:8.1f}" for size in np.percentile(sizes, (50, 75, 90))))


def measure(path):
    """Sets, CPU seconds and peak megabytes of a whole-bank audit, in a process of its own."""
    code = (
        "import re, sys, time, pathlib, antoine_db.bank.audit; from antoine_db import Databank\n"
        "start = time.process_time(); sets = len(Databank(sys.argv[1]).audit().sets)\n"
        "peak = re.search(r'VmHWM:\\s*(\\d+)', pathlib.Path('/proc/self/status').read_text())[1]\n"
        "print(sets, time.process_time() - start, int(peak) / 1024)"
    )
    return map(
        float, subprocess.run([sys.executable, "-c", code, path], capture_output=True, check=True).stdout.split()
    )


def generated_bank(path, size):
    """One set for each made-up substance. One in five has measurements, and one in fifty a slip."""
    chance, constants, points = random.Random(2), ["substance,A,B,C,Tmin/K,Tmax/K"], ["substance,T/K,P/Pa"]
    for number in range(size):
        A, B, C = (
            round(chance.uniform(9, 9.4), 5),
            round(chance.uniform(1200, 1500), 2),
            -round(chance.uniform(40, 70), 3),
        )
        constants.append(f"sample {number},{A},{B},{C if number % 50 else -C},290,410")
        if number % 5 == 0:
            points += (f"sample {number},{T},{10 ** (A - B / (T + C)):.4g}" for T in range(300, 401, 10))
    tables = {"constants": constants, "points": points}
    for name, rows in tables.items():
        path.with_name(f"{name}.csv").write_text("\n".join(rows))
    with Databank.init(path) as bank:
        bank.import_constants(path.with_name("constants.csv"), convention="log10,Pa,K")
        bank.import_data(path.with_name("points.csv"))
    return path


def growth(folder):
    banks = [("generated", generated_bank(folder / f"{size}.db", size)) for size in BANK_SIZES]
    if DATA:
        with Databank.init(folder / "real.db", starter=True, reference=True) as bank:
            bank.import_data(Path(DATA, "corpus/points.csv"))
        banks.append(("reference and corpus", folder / "real.db"))
    print(f"\n{'bank':22}{'sets':>9}{'CPU s':>9}{'ms a set':>10}{'peak MB':>9}")
    for name, path in banks:
        sets, seconds, peak = measure(path)
        print(f"{name:22}{sets:9.0f}{seconds:9.1f}{1e3 * seconds / sets:10.2f}{peak:9.0f}")


if __name__ == "__main__":
    sound = list(sound_entries())
    slips(sound)
    decoys(sound)
    if DATA:
        scatter(corpus())
    if sys.platform == "linux":
        with tempfile.TemporaryDirectory() as scratch:
            growth(Path(scratch))
