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
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import curve_fit
from thermo import VaporPressure

from antoine_db import fit, fit_many
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.fitting.antoine.residuals import residuals

Points = tuple[np.ndarray, np.ndarray]

#: The target for `fit_many` against `curve_fit`, under each criterion.
TIMES_FASTER = {"LAC": 50, "LRC": 50, "BC": 50, "AC": 20, "RC": 20}
#: A sum of squares that is more than this factor above the other's has missed the optimum.
MISS_FACTOR = 1 + 1e-6
#: Points that are fitted this closely, in percent, were calculated from an equation. Their sums are rounding noise.
EXACT_PERCENT = 1e-5


class PeerRun(NamedTuple):
    name: str
    seconds: float
    #: A, B and C for each dataset; NaN where the peer gave up.
    constants: list[Sequence[float]]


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
    datasets = points.groupby("dataset").indices.values()
    return [(T[rows], P[rows]) for rows in datasets if len(set(T[rows])) >= 5]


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
    sigma = abs(y) if criterion == "LRC" else None
    return curve_fit(lambda T, A, B, C: A - B / (T + C), T, y, start, sigma)[0]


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


def run_peer(name: str, peer: Callable[..., Sequence[float]], datasets: Sequence[Points]) -> PeerRun:
    constants: list[Sequence[float]] = [(math.nan,) * 3] * len(datasets)
    start = time.process_time()
    for index, (T, P) in enumerate(datasets):
        with suppress(RuntimeError, ValueError, ArithmeticError):
            constants[index] = peer(T, P)
    return PeerRun(name, time.process_time() - start, constants)


def sum_of_squares(constants: Sequence[float], T: np.ndarray, P: np.ndarray, criterion: str) -> float:
    """Infinite for constants that are NaN, or whose pole is not below the points."""
    A, B, C = constants
    if not T.min() + C > 0:
        return math.inf
    total = np.sum(residuals((A, B, C), T, P, criterion, parse_convention(CANONICAL)) ** 2)
    return math.inf if math.isnan(total) else total


def count_misses(datasets: Sequence[Points], criterion: str, peer: PeerRun) -> tuple[int, int]:
    """How often we, and the peer, miss an optimum that the other finds, where a finite one exists."""
    our_misses = peer_misses = 0
    for (T, P), result, peer_constants in zip(datasets, fit_many(datasets, criterion), peer.constants, strict=True):
        if result.equation is None or "no_finite_optimum" in result.flags or result.worst_deviation < EXACT_PERCENT:
            continue
        our_sum = sum_of_squares(result.equation.canonical, T, P, criterion)
        peer_sum = sum_of_squares(peer_constants, T, P, criterion)
        if our_sum > peer_sum * MISS_FACTOR:
            our_misses += 1
        if peer_sum > our_sum * MISS_FACTOR:
            peer_misses += 1
    return our_misses, peer_misses


def against_peers(datasets: Sequence[Points]) -> None:
    def microseconds(seconds: float) -> float:
        return 1e6 * seconds / len(datasets)

    def print_row(name: str, criterion: str, seconds: float, peer: PeerRun, target: object) -> None:
        our_misses, peer_misses = count_misses(datasets, criterion, peer)
        times = f"{microseconds(seconds):10.1f}{microseconds(peer.seconds):10.0f}{peer.seconds / seconds:8.1f}"
        print(f"{name:22}{peer.name:>10}{times}{target:>8}{our_misses:14}{peer_misses:6}")

    print(
        f"{'':22}{'peer':>10}{'ours, µs':>10}{'peer, µs':>10}{'faster':>8}{'target':>8}{'misses: ours':>14}{'peer':>6}"
    )
    for criterion, target in TIMES_FASTER.items():
        # Ours is timed on both sides of the peer's long loop, so that a burst of other load does not decide.
        before = timed(partial(fit_many, datasets, criterion))
        scipy_run = run_peer("curve_fit", partial(by_curve_fit, criterion=criterion), datasets)
        seconds = min(before, timed(partial(fit_many, datasets, criterion)))
        print_row(f"fit_many, {criterion}", criterion, seconds, scipy_run, target)
        if criterion == "LAC":
            in_a_loop = timed(lambda: [fit(T, P) for T, P in datasets], repeats=2)
            print_row("fit in a loop, LAC", "LAC", in_a_loop, scipy_run, 1)
        if criterion == "AC":
            print_row("fit_many, AC", "AC", seconds, run_peer("thermo", by_thermo, datasets), "")


def growth(datasets: list[Points]) -> None:
    print(f"\n{'time for ten times as many (at most 12)':42}" + "".join(f"{name:>7}" for name in TIMES_FASTER))
    million = generated(1, 10**6)
    cases = {
        f"datasets, from {len(datasets):,}": (datasets, datasets * 10),
        "points in one dataset, from 10,000": (generated(1, 10**4), generated(1, 10**5)),
        "points in one dataset, from 100,000": (generated(1, 10**5), million),
    }
    for name, (few, many) in cases.items():
        print(f"{name:42}" + "".join(f"{times_as_long(few, many, criterion):7.1f}" for criterion in TIMES_FASTER))
    print("\npeak MB for a million points (under 1,000)")
    for name, batch in {"in one dataset": million, "in 50,000 datasets": generated(1000, 20) * 50}.items():
        print(f"{name:42}" + "".join(f"{peak_megabytes(batch, criterion):7.0f}" for criterion in TIMES_FASTER))


def times_as_long(few: Sequence[Points], many: Sequence[Points], criterion: str) -> float:
    """The median of five turns, in each of which the small job runs ten times to last as long as the large."""

    def small_job_ten_times() -> None:
        for _ in range(10):
            fit_many(few, criterion)

    large_job = partial(fit_many, many, criterion)
    ratios = [10 * timed(large_job, repeats=1) / timed(small_job_ten_times, repeats=1) for _ in range(5)]
    return float(np.median(ratios))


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
