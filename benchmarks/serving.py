"""`serve` on the full library: a query through the API beside the library call, and eight clients beside a writer.

python benchmarks/serving.py [--seconds 60] [--copy-of FULL.db]
"""

from __future__ import annotations

import argparse
import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlencode, urlsplit

from antoine_db import Antoine, AntoineDBError, Databank

CLIENTS = 8
SUBSTANCES = 150
REPEATS = 600
LARGEST_RATIO = 3
SECONDS_BETWEEN_WRITES = 0.5
#: The share of the clients' requests that are for a whole page.
SHARE_OF_PAGES = 0.05
#: The substance that the writer keeps correcting, and the temperature in K at which it is asked for.
CORRECTED, T_K = "the writer's solvent", 330.0
B, C = 3100.0, -52.0

Question = tuple[str, str]


@contextmanager
def serving(path: Path) -> Iterator[int]:
    """The real command, on a free port of loopback, which it gives."""
    command = [sys.executable, "-m", "antoine_db", "--db", str(path), "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield urlsplit(server.stdout.readline().split()[2]).port
        finally:
            server.terminate()


def connected(port: int) -> closing[HTTPConnection]:
    return closing(HTTPConnection("127.0.0.1", port, timeout=60))


def get(connection: HTTPConnection, path: str, **parameters: str) -> bytes:
    connection.request("GET", f"{path}?{urlencode(parameters)}")
    response = connection.getresponse()
    content = response.read()
    if response.status != 200:
        raise HTTPException(f"{response.status} for {path} {parameters}")
    return content


def pressure_from_api(connection: HTTPConnection, substance: str, value: str) -> float:
    [answer] = json.loads(get(connection, "/api/query", substance=substance, value=value))
    return answer["P_Pa"]


def answerable(path: Path) -> dict[Question, float]:
    """Questions about substances drawn at random, each with the library's answer."""
    with Databank(path) as bank:
        listings = [listing for listing in bank.list() if listing.cas and listing.Tmin_K and listing.Tmax_K]
        expected = {}
        for listing in random.Random(1).sample(listings, SUBSTANCES):
            question = listing.cas, f"{(listing.Tmin_K + listing.Tmax_K) / 2:.2f}K"
            try:
                expected[question] = bank.query(*question)[0].P_Pa
            except AntoineDBError:
                continue  # The middle of its span lies in a gap.
    return expected


def seconds_of(work: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def compare_times(path: Path, port: int, questions: list[Question]) -> bool:
    """Median wall times. The two take turns, so that other load falls on both alike."""

    def on_new_connection(*question: str) -> None:
        with connected(port) as new:
            pressure_from_api(new, *question)

    print(f"{'a query':48}{'library':>10}{'API':>10}{'ratio':>8}{'target':>8}")
    ratios = []
    with Databank(path) as bank, connected(port) as kept:

        def on_kept_connection(*question: str) -> None:
            pressure_from_api(kept, *question)

        cases = [
            ("a substance's first", questions, on_kept_connection),
            ("repeated", [("water", "90C")] * REPEATS, on_kept_connection),
            ("repeated, on a new connection each time", [("water", "90C")] * REPEATS, on_new_connection),
        ]
        for name, asked, through_api in cases:
            pairs = [(seconds_of(bank.query, *question), seconds_of(through_api, *question)) for question in asked]
            library, api = (median(times) for times in zip(*pairs, strict=True))
            ratios.append(api / library)
            print(f"{name:48}{1e3 * library:7.2f} ms{1e3 * api:7.2f} ms{ratios[-1]:8.2f}{LARGEST_RATIO:8}")
    return max(ratios) <= LARGEST_RATIO


class Writer:
    """Corrects one set again and again. Version n has A = 20 + n/1000, so that an answer tells which it is from."""

    def __init__(self, bank: Databank) -> None:
        self.bank = bank
        self.committed = 0
        self.seconds: list[float] = []
        bank.substance_add(CORRECTED)
        [added] = bank.set_add(CORRECTED, Antoine(20.0, B, C, "ln,Pa,K"), Tmin_K=300, Tmax_K=360).sets
        self.set_id = added.id

    def write_until(self, end: float) -> None:
        while time.monotonic() < end:
            start = time.perf_counter()
            outcome = self.bank.set_correct(self.set_id, A=20 + (self.committed + 1) / 1000, why="A benchmark")
            self.committed += 1
            self.seconds.append(time.perf_counter() - start)
            self.set_id = max(stored.id for stored in outcome.sets)
            time.sleep(SECONDS_BETWEEN_WRITES)

    def is_answered_rightly(self, connection: HTTPConnection) -> bool:
        """An answer must be of a version no older than the last that was committed before the question."""
        oldest = self.committed
        P = pressure_from_api(connection, CORRECTED, f"{T_K}K")
        versions = range(oldest, self.committed + 2)
        return any(math.isclose(P, math.exp(20 + n / 1000 - B / (T_K + C)), rel_tol=1e-12) for n in versions)


def ask_until(end: float, port: int, expected: dict[Question, float], writer: Writer, seed: int) -> list[tuple]:
    """The outcome and the seconds of each request."""
    chance, questions, results = random.Random(seed), list(expected), []
    with connected(port) as connection:
        while time.monotonic() < end:
            start, question, draw = time.perf_counter(), chance.choice(questions), chance.random()
            try:
                if draw < SHARE_OF_PAGES:
                    is_right = b"<output>" in get(connection, "/substance", name=question[0], value=question[1])
                elif draw < 0.5:
                    is_right = writer.is_answered_rightly(connection)
                else:
                    is_right = pressure_from_api(connection, *question) == expected[question]
                outcome = "right" if is_right else "wrong"
            except (HTTPException, OSError) as error:
                print(f"error: {error}")
                connection.close()
                outcome = "error"
            results.append((outcome, time.perf_counter() - start))
    return results


def load(path: Path, port: int, expected: dict[Question, float], seconds: float) -> bool:
    with Databank(path) as bank, ThreadPoolExecutor(CLIENTS + 1) as threads:
        writer = Writer(bank)
        end = time.monotonic() + seconds
        writing = threads.submit(writer.write_until, end)
        clients = [threads.submit(ask_until, end, port, expected, writer, seed) for seed in range(CLIENTS)]
        results = [result for client in clients for result in client.result()]
        writing.result()
    outcomes = Counter(outcome for outcome, _ in results)
    percentiles = quantiles([taken for _, taken in results], n=100)
    print(
        f"\n{CLIENTS} clients for {seconds:g} s: {len(results):,} requests, {outcomes['error']} errors, "
        f"{outcomes['wrong']} wrong or out of date (target: none)\n"
        f"  a request took {1e3 * percentiles[49]:.0f} ms; one in a hundred over {1e3 * percentiles[98]:.0f} ms\n"
        f"  the writer made {writer.committed} changes, each in {median(writer.seconds):.2f} s; "
        f"the slowest in {max(writer.seconds):.2f} s"
    )
    return outcomes["right"] == len(results)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="How long the clients ask.")
    parser.add_argument("--copy-of", type=Path, help="A bank with the full library, to spare making one.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "full.db")
        if arguments.copy_of:
            shutil.copyfile(arguments.copy_of, path)
        else:
            Databank.init(path, full=True).close()
        expected = answerable(path)
        with serving(path) as port:
            is_quick = compare_times(path, port, list(expected))
            is_right = load(path, port, expected, arguments.seconds)
    if not (is_quick and is_right):
        sys.exit("A target was missed.")


if __name__ == "__main__":
    main()
