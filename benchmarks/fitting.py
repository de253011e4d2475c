"""Time the fitter beside SciPy's curve_fit and thermo's fitter, count their misses, and check growth and memory.

Uses corpus/points.csv under $ANTOINE_DB_TEST_DATA if that is set, and generated data otherwise.
"""

from __future__ import annotations

import math
import os
import time
import tracemalloc
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import curve_fit
from thermo import VaporPressure

from antoine_db import fit, fit_many
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.fitting.antoine.residuals import residuals

Points = tuple[np.ndarray, np.ndarray]

TIMES_FASTER = {"LAC": 50, "LRC": 50, "BC": 50, "AC": 20, "RC": 20}


def generated(count: int, size: int | None = None) -> list[Points]:
    """Datasets with the sizes, ranges and scatter that published ones have."""
    rng = np.random.default_rng(0)
    datasets = []
    for _ in range(count):
        low = rng.uniform(250, 400)
        T = np.linspace(low, low + rng.uniform(30, 120), size or rng.integers(6, 30))
        ln_P = 21 - low * rng.uniform(9, 13) / (T - low * rng.uniform(0.1, 0.25))
        datasets.append((T, np.exp(ln_P + rng.normal(0, 10 ** rng.uniform(-3.3, -1.8), len(T)))))
    return datasets


def corpus(folder: str) -> list[Points]:
    points = pd.read_csv(Path(folder) / "corpus" / "points.csv")
    T, P = points["T/K"].to_numpy(), 1000 * points["P/kPa"].to_numpy()
    return [(T[rows], P[rows]) for rows in points.groupby("dataset").indices.values() if len(set(T[rows])) >= 5]


def by_curve_fit(T: np.ndarray, P: np.ndarray, criterion: str) -> Sequence[float]:
    """From the Clapeyron start, with SciPy's defaults."""
    y = np.log(P)
    slope, intercept = np.polyfit(1 / T, y, 1)
    start = (intercept, -slope, 0.0)
    if criterion == "BC":
        return curve_fit(lambda T, A, B, C: (y - A) * (T + C) + B, T, np.zeros(len(T)), start)[0]
    if criterion in ("AC", "RC"):
        sigma = P if criterion == "RC" else None
        return curve_fit(lambda T, A, B, C: np.exp(A - B / (T + C)), T, P, start, sigma)[0]
    return curve_fit(lambda T, A, B, C: A - B / (T + C), T, y, start, abs(y) if criterion == "LRC" else None)[0]


def by_thermo(T: np.ndarray, P: np.ndarray) -> Sequence[float]:
    """thermo minimises the squared error in P, which is AC."""
    found = VaporPressure.fit_data_to_model(T.tolist(), P.tolist(), "Antoine", model_kwargs={"base": math.e})
    return found["A"], found["B"], found["C"]


def timed(work: Callable[[], object], repeats: int = 5) -> float:
    """The least CPU time of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def loop(peer: Callable[..., Sequence[float]], datasets: Sequence[Points]) -> tuple[float, list[Sequence[float]]]:
    """The CPU time of a peer's loop, and its constants: NaN where it gave up."""
    found: list[Sequence[float]] = [(math.nan,) * 3] * len(datasets)
    start = time.process_time()
    for index, (T, P) in enumerate(datasets):
        with suppress(RuntimeError, ValueError, ArithmeticError):
            found[index] = peer(T, P)
    return time.process_time() - start, found


def misses(datasets: Sequence[Points], criterion: str, theirs: Sequence[Sequence[float]]) -> tuple[int, int]:
    """How often we, and they, end more than 1e-6 above the other's sum of squares, where a finite optimum exists."""
    convention, counts = parse_convention(CANONICAL), [0, 0]
    for (T, P), result, other in zip(datasets, fit_many(datasets, criterion), theirs, strict=True):
        if result.equation is None or "no_finite_optimum" in result.flags or result.worst_deviation < 1e-5:
            continue
        our, their = (
            np.sum(residuals(each, T, P, criterion, convention) ** 2) if T.min() + each[2] > 0 else math.inf
            for each in (result.equation.canonical, tuple(other))
        )
        counts[0] += our > their * (1 + 1e-6)
        counts[1] += not their <= our * (1 + 1e-6)
    return counts[0], counts[1]


def against_peers(datasets: Sequence[Points]) -> None:
    each = 1e6 / len(datasets)
    print(
        f"{'':22}{'peer':>10}{'ours, µs':>10}{'peer, µs':>10}{'faster':>8}{'target':>8}{'misses: ours':>14}{'peer':>6}"
    )

    def row(name: str, criterion: str, ours: float, peer: str, run: tuple[float, list], target: object) -> None:
        our_misses, their_misses = misses(datasets, criterion, run[1])
        figures = f"{ours * each:10.1f}{run[0] * each:10.0f}{run[0] / ours:8.1f}"
        print(f"{name:22}{peer:>10}{figures}{target:>8}{our_misses:14}{their_misses:6}")

    for criterion, target in TIMES_FASTER.items():
        # Ours is timed on both sides of the peer's long loop, so that a burst of other load does not decide.
        ours = timed(partial(fit_many, datasets, criterion))
        run = loop(partial(by_curve_fit, criterion=criterion), datasets)
        ours = min(ours, timed(partial(fit_many, datasets, criterion)))
        row(f"fit_many, {criterion}", criterion, ours, "curve_fit", run, target)
        if criterion == "LAC":
            row("fit in a loop, LAC", "LAC", timed(lambda: [fit(*one) for one in datasets], 2), "curve_fit", run, 1)
        if criterion == "AC":
            row("fit_many, AC", "AC", ours, "thermo", loop(by_thermo, datasets), "")


def growth(datasets: list[Points]) -> None:
    print(f"\n{'time for ten times as many (at most 12)':42}" + "".join(f"{name:>7}" for name in TIMES_FASTER))
    cases = {
        f"datasets, from {len(datasets):,}": (datasets, datasets * 10),
        "points in one dataset, from 10,000": (generated(1, 10**4), generated(1, 10**5)),
        "points in one dataset, from 100,000": (generated(1, 10**5), million := generated(1, 10**6)),
    }
    for name, (few, many) in cases.items():
        print(f"{name:42}" + "".join(f"{times_as_long(few, many, criterion):7.1f}" for criterion in TIMES_FASTER))
    print("\npeak MB for a million points (under 1,000)")
    for name, batch in {"in one dataset": million, "in 50,000 datasets": generated(1000, 20) * 50}.items():
        print(f"{name:42}" + "".join(f"{peak_megabytes(batch, criterion):7.0f}" for criterion in TIMES_FASTER))


def times_as_long(few: Sequence[Points], many: Sequence[Points], criterion: str) -> float:
    """The median of five turns, in each of which the small job runs ten times to last as long as the large."""
    small, large = partial(fit_many, few, criterion), partial(fit_many, many, criterion)
    return float(
        np.median([10 * timed(large, 1) / timed(lambda: [len(small()) for _ in range(10)], 1) for _ in range(5)])
    )


def peak_megabytes(datasets: Sequence[Points], criterion: str) -> float:
    tracemalloc.start()
    fit_many(datasets, criterion)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    folder = os.environ.get("ANTOINE_DB_TEST_DATA")
    datasets = corpus(folder) if folder else generated(1000)
    print(f"{len(datasets):,} {'measured' if folder else 'generated'} datasets; CPU time for each\n")
    with warnings.catch_warnings(action="ignore"):  # The peers overflow on their way.
        against_peers(datasets)
    growth(datasets)


if __name__ == "__main__":
    main()
