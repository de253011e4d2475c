"""Time lookups, each beside its peer: an array, one float, and the whole `antoine-db query` process."""

from __future__ import annotations

import csv
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from thermo import VaporPressure

from antoine_db import Curve, Databank
from antoine_db.core.library import TABLES_BY_KEY
from antoine_db.core.records.sets import ParameterSet
from antoine_db.readers.library.reference import read_reference

PROGRAM = str(Path(sys.executable).with_name("antoine-db"))
QUERY = ("query", "water", "90C")
TOLUENE = "108-88-3"
#: A library table of each model, with thermo's name for the same constants.
THERMO_METHODS = {"poling-wagner": "WAGNER_POLING", "perry": "DIPPR_PERRY_8E", "refprop": "HEOS_FIT"}


def least_times(*works: Callable[[], object], clock: Callable[[], float] = time.process_time) -> list[float]:
    """The least CPU time of each, in seconds. They take turns, so that other load falls on all alike."""
    times = np.empty((15, len(works)))
    for turn, index in np.ndindex(times.shape):
        start = clock()
        works[index]()
        times[turn, index] = clock() - start
    return times.min(axis=0).tolist()


def children_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def report(name: str, ours: float, peer: str, theirs: float, unit: str, target: str) -> None:
    print(f"{name:38}{ours:8.3g} {unit:3}{peer:34}{theirs:8.3g} {unit:3}{ours / theirs:6.2f}{target:>8}")


def five_segments(folder: Path) -> Curve:
    with Databank.init(folder / "starter.db", starter=True) as bank:
        low, *_, high = bank.fit("water", breaks=[340, 420, 500, 580]).sets
        # Without the starter's own sets, one of which reaches lower and would make a sixth segment.
        return Curve("water", (fitted for fitted in bank.curve("water").sets if low.id <= fitted.id <= high.id))


def in_memory(curve: Curve) -> None:
    T = np.random.default_rng(0).uniform(274, 640, 1_000_000)
    P = curve.pressure(T)
    A, B, C = curve.segments[0].set.equation.canonical
    ours, bare = least_times(lambda: curve.pressure(T), lambda: np.exp(A - B / (T + C)))
    report(f"a million T over {len(curve.segments)} segments", 1e3 * ours, "bare np.exp", 1e3 * bare, "ms", "2")
    ours, bare = least_times(lambda: curve.temperature(P), lambda: B / (A - np.log(P)) - C)
    report("a million P", 1e3 * ours, "bare np.log", 1e3 * bare, "ms", "")

    floats, water = T[:20_000].tolist(), VaporPressure(CASRN="7732-18-5")
    for method in (water.method, "ANTOINE_POLING"):
        water.method = method
        low, high = water.T_limits[method]
        inside = [value for value in floats if low < value < high]
        ours, theirs = least_times(*(partial(call_each, call, inside) for call in (curve.pressure, water)))
        report("one float", 1e9 * ours / len(inside), f"thermo, {method}", 1e9 * theirs / len(inside), "ns", "0.6")


def library_set(key: str) -> ParameterSet:
    """Toluene's set in one table of the library."""
    records = [record for reading in read_reference(full=True, cas_numbers=[TOLUENE]) for record in reading.sets]
    [record] = [record for record in records if record.source == TABLES_BY_KEY[key].citation]
    return ParameterSet(substance="toluene", equation=record.equation, Tmin_K=record.Tmin_K, Tmax_K=record.Tmax_K)


def bare_formula(model: str, constants: list[float], T: np.ndarray) -> np.ndarray:
    """The pressure as one would write it in NumPy, with no check of the range."""
    if model == "wagner":
        a, b, c, d, Tc, Pc = constants
        Tr = T / Tc
        tau = 1 - Tr
        return Pc * np.exp((a * tau + b * tau**1.5 + c * tau**2.5 + d * tau**5) / Tr)
    if model == "dippr101":
        C1, C2, C3, C4, C5 = constants
        return np.exp(C1 + C2 / T + C3 * np.log(T) + C4 * T**C5)
    *coefficients, Tmin, Tmax = constants
    return np.exp(np.polyval(coefficients, (2 * T - (Tmin + Tmax)) / (Tmax - Tmin)))


def other_model(key: str, thermo_method: str) -> None:
    toluene = library_set(key)
    model, curve = toluene.equation.model, Curve("toluene", [toluene])
    T = np.random.default_rng(0).uniform(200, 590, 1_000_000)
    formula = partial(bare_formula, model, list(toluene.equation.constants.values()), T)
    P = curve.pressure(T)
    np.testing.assert_allclose(P, formula(), rtol=1e-9)
    forward, inverse, bare = least_times(lambda: curve.pressure(T), lambda: curve.temperature(P), formula)
    report(f"{model}, a million T", 1e3 * forward, "the bare NumPy formula", 1e3 * bare, "ms", "1.5")
    report(f"{model}, a million P", 1e3 * inverse, "the same", 1e3 * bare, "ms", "10")

    floats, peer = T[:20_000].tolist(), VaporPressure(CASRN=TOLUENE)
    peer.method = thermo_method
    ours, theirs = least_times(*(partial(call_each, call, floats) for call in (curve.pressure, peer)))
    to_ns = 1e9 / len(floats)
    report(f"{model}, one float", to_ns * ours, f"thermo, {thermo_method}", to_ns * theirs, "ns", "1")


def call_each(call: Callable[[float], object], values: Sequence[float]) -> None:
    for value in values:
        call(value)


def reference_bank(path: Path, times: int) -> int:
    """A bank with the reference library, and made-up substances until it has so many times the sets."""
    with Databank.init(path, reference=True) as bank:
        substances, sets = len(bank.list()), len(bank.convert(all=True))
        if times > 1:
            filler = path.with_suffix(".csv")
            with filler.open("w", newline="") as file:
                writer = csv.writer(file)
                writer.writerow(["substance", "A", "B", "C", "Tmin/K", "Tmax/K"])
                for number in range(sets * (times - 1)):
                    writer.writerow(
                        [f"sample {number % (substances * (times - 1))}", 21, 2800 + number / 100, -50, 300, 400]
                    )
            bank.import_constants(filler, convention="ln,Pa,K")
    return sets * times


def whole_process(folder: Path) -> None:
    counts = [reference_bank(folder / f"{times}.db", times) for times in (1, 10)]
    commands = [[sys.executable, "-c", "import click, sqlalchemy.orm"]]
    commands += [[PROGRAM, "--db", str(folder / f"{times}.db"), *QUERY] for times in (1, 10)]
    # An installed package has its bytecode cached, so the first turn must be allowed to write it.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    runs = (partial(subprocess.run, words, check=True, capture_output=True, env=environment) for words in commands)
    imports, small, large = (1e3 * seconds for seconds in least_times(*runs, clock=children_time))
    report(f"antoine-db query, {counts[0]:,} sets", small, "import click, sqlalchemy.orm", imports, "ms", "1.3")
    report(f"antoine-db query, {counts[1]:,} sets", large, f"the same, {counts[0]:,} sets", small, "ms", "1")


def many_points(folder: Path) -> None:
    """The first query of a newly opened bank, which keeps nothing from an earlier one."""
    paths = [measured_bank(folder, count) for count in (100, 50_000)]
    few, many = least_times(*(partial(first_query, path) for path in paths))
    report("a fitted substance with 50,000 points", 1e3 * many, "the same with 100", 1e3 * few, "ms", "10")


def measured_bank(folder: Path, count: int) -> Path:
    """Datasets of 100 points each, on one curve with 0.3 % of scatter, and their fit."""
    random = np.random.default_rng(0)
    T = random.uniform(300, 400, count)
    P = np.exp(21 - 2800 / (T - 50)) * random.normal(1, 0.003, count)
    table, path = folder / f"points-{count}.csv", folder / f"points-{count}.db"
    rows = (f"paper {index // 100},{T[index]:.3f},{P[index]:.6g}\n" for index in range(count))
    table.write_text("source,T/K,P/Pa\n" + "".join(rows))
    with Databank.init(path) as bank:
        bank.import_data(table, substance="sample")
        bank.fit("sample")
    return path


def first_query(path: Path) -> None:
    with Databank(path) as bank:
        bank.query("sample", "350K")


def main() -> None:
    print(f"{'CPU time':38}{'ours':>8}    {'peer':46}{'ratio':>6}{'at most':>8}")
    with tempfile.TemporaryDirectory() as folder:
        in_memory(five_segments(Path(folder)))
        for key, thermo_method in THERMO_METHODS.items():
            other_model(key, thermo_method)
        whole_process(Path(folder))
        many_points(Path(folder))


if __name__ == "__main__":
    main()
