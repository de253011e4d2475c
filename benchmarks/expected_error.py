"""Whether the expected error of an answer is honest, on substances that it was not calibrated on.

The substances are split in two by a hash of their CAS numbers. `--calibration` shows the half on which the figures in
antoine_db/audit/trust were set, with each table's own errors. Without it, the other half is tested.
"""

from __future__ import annotations

import argparse
import hashlib
import os
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd

from antoine_db import AntoineDBError, Databank
from antoine_db.core.library import table_of

#: What a measurement may be off by itself, in percent.
OF_MEASUREMENTS = 2.0
LOWEST_MEASURED_KPA = 1.0
HEADER = f"{'':34}{'answers':>8}{'within':>9}{'median':>9}{'silent':>9}{'false alarms':>14}"


def is_for_calibration(cas: str) -> bool:
    return hashlib.sha256(cas.encode()).digest()[0] % 2 == 0


def answers(bank: Databank, points: pd.DataFrame) -> pd.DataFrame:
    """A row for each point that the bank answers."""
    return pd.DataFrame([row for cas, group in points.groupby("cas") for row in _rows(bank, str(cas), group)])


def _rows(bank: Databank, cas: str, points: pd.DataFrame) -> Iterator[dict[str, object]]:
    try:
        segments = bank.show(cas).curve().segments
    except AntoineDBError:
        return
    covered = [
        (T, P)
        for T, P in zip(points["T/K"], points["P/kPa"], strict=True)
        if any(segment.Tmin_K <= T <= segment.Tmax_K for segment in segments)
    ]
    try:
        found = bank.query(cas, [f"{T!r} K" for T, _ in covered])
    except AntoineDBError:
        return
    for answer, (_, P_kPa) in zip(found, covered, strict=True):
        table = table_of(answer.set.source)
        yield {
            "cas": cas,
            "T_K": answer.T_K,
            "P_kPa": P_kPa,
            "table": table.key if table else "other",
            "deviation": 100 * abs(answer.P_Pa / (1000 * P_kPa) - 1),
            "expected": answer.expected_error_percent,
            "sources": len(answer.supported_by),
            "codes": " ".join(finding.code for finding in answer.findings),
        }


def report(name: str, found: pd.DataFrame, allowed: float) -> None:
    deviation, expected, warned = found["deviation"], found["expected"], found["codes"] != ""
    within = (deviation <= expected + allowed).mean()
    silent = ((deviation > 10) & (deviation > 2 * expected) & ~warned).mean()
    false_alarms = warned[deviation <= 2].mean()
    print(f"{name:34}{len(found):8,}{within:9.1%}{expected.median():7.2f} %{silent:9.1%}{false_alarms:14.1%}")


def report_parts(found: pd.DataFrame, allowed: float) -> None:
    """By the answering table, by whether anything supports the answer, and by pressure."""
    groupings = {
        "": found["table"],
        "supporting sources: ": found["sources"].clip(upper=3),
        "kPa from ": 10 ** np.floor(np.log10(found["P_kPa"].clip(0.01, 100))),
    }
    for prefix, keys in groupings.items():
        for key, part in found.groupby(keys):
            report(f"  {prefix}{key}", part, allowed)
    good = found[found["deviation"] <= 2]
    print("  false alarms:", good["codes"][good["codes"] != ""].value_counts().head(6).to_dict())


def truths() -> Iterator[tuple[str, str, pd.DataFrame, float, str]]:
    """Each bank's option, what it is compared with, those points, their own error, and the targets."""
    corpus = Path(os.environ.get("ANTOINE_DB_TEST_DATA", "")) / "corpus" / "points.csv"
    if corpus.is_file():
        points = pd.read_csv(corpus)
        points = points[points["P/kPa"] >= LOWEST_MEASURED_KPA]
        yield "full", "measurements", points, OF_MEASUREMENTS, "88 %, 3 %, 3 %, 3 %"
    else:
        print("No corpus: set ANTOINE_DB_TEST_DATA to the folder that holds corpus/points.csv.")
    if find_spec("CoolProp") is None:
        print("No reference fluids: pip install CoolProp.")
        return
    from reference_fluids import reference_points

    fluids = reference_points()
    yield "full", "CoolProp", fluids, 0.0, "88 %, 0.5 %, 1 %, 3 %"
    yield "reference", "CoolProp", fluids, 0.0, "88 %, 5 %, 2 %, 3 %"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calibration", action="store_true")
    parser.add_argument("--banks", type=Path, help="a folder in which to keep full.db and reference.db between runs")
    arguments = parser.parse_args()
    print(HEADER)
    with tempfile.TemporaryDirectory() as scratch:
        for option, truth, points, allowed, targets in truths():
            path = Path(arguments.banks or scratch) / f"{option}.db"
            points = points.dropna(subset="cas")
            points = points[points["cas"].map(is_for_calibration) == arguments.calibration]
            with Databank(path) if path.exists() else Databank.init(path, **{option: True}) as bank:
                found = answers(bank, points)
            report(f"--{option}, against {truth}", found, allowed)
            print(f"{'':42}  targets: {targets}")
            if arguments.calibration:
                report_parts(found, allowed)


if __name__ == "__main__":
    main()
