"""Time and memory of reading a table of measurements, beside pandas.read_csv on the same file.

Each reading runs in a process of its own, so that its peak memory is its own. Needs Linux or macOS.
"""

import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from antoine_db import Antoine
from antoine_db.readers.options import DataOptions
from antoine_db.readers.tables import read_data_table

WATER = Antoine(4.6543, 1435.264, -64.848, "log10,bar,K")  # NIST Chemistry WebBook
SIZES = (100_000, 1_000_000)
POINTS_PER_RUN = 500


class Form(NamedTuple):
    """One way to write the table."""

    header: str
    #: Gives a line from its row's number, T and P.
    line: Callable[[int, float, float], str]
    pandas_options: dict[str, str]


FORMS = {
    "T,P": Form("T/K,P/Pa", lambda row, T, P: f"{T:.4f},{P:.3f}", {}),
    "decimal commas": Form(
        "T/K;P/Pa",
        lambda row, T, P: f"{T:.4f};{P:.3f}".replace(".", ","),
        {"sep": ";", "decimal": ","},
    ),
    "aligned": Form("T/K        P/Pa", lambda row, T, P: f"{T:8.4f} {P:12.3f}", {"sep": r"\s+"}),
    "long, 6 columns": Form(
        "substance,cas,source,dataset,T/K,P/Pa",
        lambda row, T, P: f'water,7732-18-5,"Stull, 1947",run {row // POINTS_PER_RUN},{T:.4f},{P:.3f}',
        {},
    ),
}


def write(path, form, size):
    T = np.random.default_rng(0).uniform(274, 373, size)
    P = WATER.pressure(T)
    with path.open("w") as file:
        print(FORMS[form].header, file=file)
        file.writelines(FORMS[form].line(row, T[row], P[row]) + "\n" for row in range(size))


def peak_mib():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def read_with_antoine_db(path, form):
    return sum(dataset.T_K.size for dataset in read_data_table(path, DataOptions()).datasets)


def read_with_pandas(path, form):
    return len(pd.read_csv(path, **FORMS[form].pandas_options))


def measure(read, path, small, form):
    """Points read, seconds of CPU and MiB of peak memory, after a small file has loaded the modules."""
    read(small, form)
    memory, start = peak_mib(), time.process_time()
    count = read(path, form)
    return count, time.process_time() - start, peak_mib() - memory


def in_own_process(work, *arguments):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def main():
    print(
        f"{'form':16} {'points':>9} {'s':>6} {'us/point':>9} {'MiB':>5} {'pandas s':>9} {'MiB':>5} {'time ratio':>11}"
    )
    with tempfile.TemporaryDirectory() as folder:
        path, small = Path(folder, "large.txt"), Path(folder, "small.txt")
        for form in FORMS:
            write(small, form, 50)
            for size in SIZES:
                in_own_process(write, path, form, size)
                count, seconds, memory = in_own_process(measure, read_with_antoine_db, path, small, form)
                _, peer_seconds, peer_memory = in_own_process(measure, read_with_pandas, path, small, form)
                if count != size:
                    sys.exit(f"{form}: read {count} of {size} points")
                print(
                    f"{form:16} {size:9,} {seconds:6.2f} {1e6 * seconds / size:9.1f} {memory:5.0f} "
                    f"{peer_seconds:9.3f} {peer_memory:5.0f} {seconds / peer_seconds:11.0f}"
                )


if __name__ == "__main__":
    main()
