"""`import data` and `fit --all` as whole processes, at two sizes, beside pandas loading the same file into SQLite.

Needs Linux or macOS.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

SIZES = (100_000, 500_000)
POINTS_A_SUBSTANCE = 100
COMMANDS = {"import data": ("import", "data", "points.csv"), "fit --all": ("fit", "--all")}
PEER = "import pandas, sqlite3; pandas.read_csv('points.csv').to_sql('points', sqlite3.connect('peer.db'))"


def write_points(path, size):
    """Made-up substances, each on an Antoine curve with 0.3 % of scatter."""
    random = np.random.default_rng(0)
    with path.open("w") as file:
        file.write("substance,T/K,P/Pa\n")
        for number in range(size // POINTS_A_SUBSTANCE):
            T = np.sort(random.uniform(290, 400, POINTS_A_SUBSTANCE))
            P = np.exp(21 - random.uniform(2600, 3400) / (T - 52) + random.normal(0, 0.003, T.size))
            file.writelines(f"K-{number},{t:.3f},{p:.6g}\n" for t, p in zip(T, P, strict=True))


def cost(folder, *arguments):
    """Seconds of CPU and MiB of peak memory of one Python process."""
    process = subprocess.Popen(
        [sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments} failed")
    # macOS counts memory in bytes, and Linux in KiB.
    units_in_a_mib = 2**20 if sys.platform == "darwin" else 2**10
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / units_in_a_mib


def main():
    print(f"{'command':12} {'points':>10} {'s':>7} {'MiB':>5} {'growth':>7} {'times pandas':>13}")
    seconds_at_first_size = {}
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            write_points(Path(folder, "points.csv"), size)
            program = ("-m", "antoine_db", "--db", "bank.db")
            cost(folder, *program, "init")
            peer, _ = cost(folder, "-c", PEER)
            for name, words in COMMANDS.items():
                seconds, memory = cost(folder, *program, *words)
                growth = seconds / seconds_at_first_size.setdefault(name, seconds)
                print(f"{name:12} {size:10,} {seconds:7.1f} {memory:5.0f} {growth:7.1f} {seconds / peer:13.1f}")


if __name__ == "__main__":
    main()
