"""Rank the reference library's tables by how well they agree with measurements.

Run with ANTOINE_DB_TEST_DATA set to the folder that holds corpus/points.csv.
"""

from __future__ import annotations

import math
import os
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.records import Reading

FEWEST_POINTS = 3


def deviations(table: Reading, points: pd.DataFrame) -> pd.Series[float]:
    """|P_set / P_measured − 1| in percent, for each point inside the range of a liquid set of `table`."""
    by_cas = dict(iter(points.groupby("cas")))
    found = []
    for row in table.sets:
        measured = by_cas.get(row.substance.cas or "")
        if measured is None or row.phase != "liquid" or row.Tmin_K is None or row.Tmax_K is None:
            continue
        inside = measured[measured["T/K"].between(row.Tmin_K, row.Tmax_K)]
        has_no_value = math.isnan(row.equation.ln_pressure(row.Tmin_K))
        if len(inside) < FEWEST_POINTS or has_no_value:
            continue
        ln_ratios = row.equation.ln_pressure(inside["T/K"].to_numpy()) - np.log(1000 * inside["P/kPa"].to_numpy())
        found.append(pd.Series(np.abs(percent_from_ln(ln_ratios)), index=inside.index))
    return pd.concat(found) if found else pd.Series(dtype=float)


def by_substance(deviation: pd.Series[float], points: pd.DataFrame) -> pd.Series[float]:
    """Each substance's median, so that much-measured substances and stray points do not decide."""
    return deviation.groupby(points["cas"]).median()


def main() -> None:
    corpus = Path(os.environ.get("ANTOINE_DB_TEST_DATA", "")) / "corpus" / "points.csv"
    if not corpus.is_file():
        print("No corpus: set ANTOINE_DB_TEST_DATA to the folder that holds corpus/points.csv.")
        return
    points = pd.read_csv(corpus)
    tables = {table.file.partition(": ")[2]: deviations(table, points) for table in read_reference()}
    tables = {title: deviation for title, deviation in tables.items() if len(deviation)}
    print(f"{'table':26} substances  points  median %  over 5 %  over 25 %")
    for title, deviation in tables.items():
        medians = by_substance(deviation, points)
        shares = f"{(medians > 5).mean():8.1%}  {(medians > 25).mean():9.1%}"
        print(f"{title:26} {len(medians):10}  {len(deviation):6}  {medians.median():8.2f}  {shares}")
    print("\nOn the points that both tables cover:")
    for one, other in combinations(tables, 2):
        shared = tables[one].index.intersection(tables[other].index)
        first, second = (by_substance(tables[title].loc[shared], points) for title in (one, other))
        print(
            f"{one} against {other}: {len(first)} substances, median {first.median():.2f} % against "
            f"{second.median():.2f} %, closer for {(first < second).sum()} against {(second < first).sum()}, "
            f"over 5 % for {(first > 5).sum()} against {(second > 5).sum()}"
        )


if __name__ == "__main__":
    main()
