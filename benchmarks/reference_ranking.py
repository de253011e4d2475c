"""Rank the library's tables by how well they agree with measurements, and with reference equations of state.

Run with ANTOINE_DB_TEST_DATA set to the folder that holds corpus/points.csv.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from importlib.util import find_spec
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from antoine_db.core.checks.physical import impossibility
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.records import Reading

FEWEST_POINTS = 3
FEWEST_SHARED_SUBSTANCES = 10


def deviations(table: Reading, points: pd.DataFrame) -> pd.Series[float]:
    """|P_set / P_point − 1| in percent, for each point inside the range of a possible liquid set of `table`."""
    by_cas = dict(iter(points.groupby("cas")))
    found = []
    for row in table.sets:
        own = by_cas.get(row.substance.cas or "")
        if own is None or row.phase != "liquid" or row.Tmin_K is None or row.Tmax_K is None:
            continue
        inside = own[own["T/K"].between(row.Tmin_K, row.Tmax_K)]
        if len(inside) < FEWEST_POINTS or impossibility(row.equation, row.Tmin_K, row.Tmax_K):
            continue
        P = np.exp(row.equation.ln_pressure(inside["T/K"].to_numpy()))
        found.append(100 * (P / (1000 * inside["P/kPa"]) - 1).abs())
    # A table may list a substance twice.
    return pd.concat(found).groupby(level=0).first() if found else pd.Series(dtype=float)


def by_substance(deviation: pd.Series[float], points: pd.DataFrame) -> pd.Series[float]:
    """Each substance's median, so that much-measured substances and stray points do not decide."""
    return deviation.groupby(points["cas"]).median()


def report(readings: Sequence[Reading], points: pd.DataFrame) -> None:
    """Each table alone, in order of priority, and then each pair on the points that both cover."""
    ranked = sorted(readings, key=lambda reading: -(reading.sets[0].priority or 0))
    tables = {reading.file.partition(": ")[2]: deviations(reading, points) for reading in ranked}
    tables = {title: deviation for title, deviation in tables.items() if len(deviation)}
    print(f"{'table':26} substances  points  median %  over 5 %  over 25 %  nine points in ten under %")
    for title, deviation in tables.items():
        medians = by_substance(deviation, points)
        shares = f"{(medians > 5).mean():8.1%}  {(medians > 25).mean():9.1%}  {deviation.quantile(0.9):8.2f}"
        print(f"{title:26} {len(medians):10}  {len(deviation):6}  {medians.median():8.2f}  {shares}")

    print(f"\n{'on shared points':54} substances    median %   closer for  points over 5 %")
    for one, other in combinations(tables, 2):
        shared = tables[one].index.intersection(tables[other].index)
        first, second = tables[one].loc[shared], tables[other].loc[shared]
        first_medians, second_medians = by_substance(first, points), by_substance(second, points)
        if len(first_medians) >= FEWEST_SHARED_SUBSTANCES:
            print(
                f"{f'{one} : {other}':54} {len(first_medians):10} "
                f"{first_medians.median():5.2f} :{second_medians.median():5.2f} "
                f"{(first_medians < second_medians).sum():5} :{(second_medians < first_medians).sum():4} "
                f"{(first > 5).mean():8.1%} :{(second > 5).mean():6.1%}"
            )


def main() -> None:
    corpus = Path(os.environ.get("ANTOINE_DB_TEST_DATA", "")) / "corpus" / "points.csv"
    if not corpus.is_file():
        print("No corpus: set ANTOINE_DB_TEST_DATA to the folder that holds corpus/points.csv.")
        return
    readings = read_reference(full=True)
    print("Against measurements\n")
    report(readings, pd.read_csv(corpus))
    if find_spec("CoolProp") is None:
        print("\nNo reference fluids: pip install CoolProp.")
        return
    from reference_fluids import reference_points

    print("\nAgainst CoolProp's pure fluids\n")
    report(readings, reference_points())


if __name__ == "__main__":
    main()
