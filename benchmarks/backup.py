"""Time and memory of `backup` and `restore` for a million points, beside Python's own SQL dump of the same file.

PostgreSQL is measured too if $ANTOINE_DB_TEST_POSTGRES names a server on which a database may be made.
"""

import multiprocessing
import os
import resource
import sqlite3
import tempfile
import time
import uuid
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import make_url

from antoine_db import Databank

POINTS = 1_000_000


def make_bank(path):
    Databank.init(path, starter=True).close()
    with closing(sqlite3.connect(path)) as connection, connection:
        rows = ((300 + index / 70_001, 1000 + index / 7) for index in range(POINTS))
        connection.executemany("INSERT INTO points (dataset_id, t_k, p_pa, excluded) VALUES (1, ?, ?, 0)", rows)


def dump_sql(path, file):
    with closing(sqlite3.connect(path)) as connection, file.open("w", encoding="utf-8") as stream:
        stream.writelines(f"{line}\n" for line in connection.iterdump())


def load_sql(path, file):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(file.read_text(encoding="utf-8"))


def back_up(location, file):
    with Databank(location) as bank:
        bank.backup(file, overwrite=True)


def restore(location, file):
    Databank.restore(file, location).close()


class Cost(NamedTuple):
    wall_s: float
    cpu_s: float
    peak_MB: float


def _cost_in_this_process(function, *arguments):
    wall_start, cpu_start = time.perf_counter(), time.process_time()
    function(*arguments)
    peak_kB = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Cost(time.perf_counter() - wall_start, time.process_time() - cpu_start, peak_kB / 1024)


def cost_of(function, *arguments):
    """The call runs in a new process, so that the peak of memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_cost_in_this_process, function, *arguments).result()


def report(name, cost, peer):
    print(f"{name:22}{cost.wall_s:8.1f}{cost.cpu_s:8.1f}{cost.cpu_s / peer.cpu_s:12.2f}{cost.peak_MB:9.0f}")


@contextmanager
def scratch_database(server):
    import psycopg

    url = make_url(server).set(database=f"antoine_test_{uuid.uuid4().hex}")
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {url.database}")
        try:
            yield url
        finally:
            connection.execute(f"DROP DATABASE {url.database} WITH (FORCE)")


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        bank, sql, backup = folder / "bank.db", folder / "bank.sql", folder / "bank.jsonl"
        # Made in another process too, since a child's peak of memory starts from its parent's.
        cost_of(make_bank, bank)
        peer_dump = cost_of(dump_sql, bank, sql)
        peer_load = cost_of(load_sql, folder / "loaded.db", sql)

        print(f"{'':22}{'wall/s':>8}{'CPU/s':>8}{'CPU / peer':>12}{'peak/MB':>9}")
        report("sqlite3 iterdump", peer_dump, peer_dump)
        report("sqlite3 executescript", peer_load, peer_load)
        report("backup, file", cost_of(back_up, bank, backup), peer_dump)
        report("restore, file", cost_of(restore, folder / "restored.db", backup), peer_load)
        if server := os.environ.get("ANTOINE_DB_TEST_POSTGRES"):
            with scratch_database(server) as url:
                report("restore, PostgreSQL", cost_of(restore, url, backup), peer_load)
                report("backup, PostgreSQL", cost_of(back_up, url, backup), peer_dump)
        print(f"The backup has {backup.stat().st_size / 1e6:.0f} MB.")


if __name__ == "__main__":
    main()
