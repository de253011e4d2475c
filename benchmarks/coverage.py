"""How much of the liquid range the library answers, and how well, beside thermo; and what making it costs.

The truth is CoolProp's equations of state. The library's and thermo's best sets are fits to the same equations, so
this shows that they are read and ranked rightly, not that those equations are right.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd
from reference_fluids import reference_points

from antoine_db import AntoineDBError, AntoineDBWarning, Curve, Databank
from antoine_db.core.library import TABLES_BY_KEY

WATER = "7732-18-5"
# The IAPWS release of 2011 for ice, and IAPWS-95 for the liquid.
COLD_WATER = (("ice at -20 degC", "solid", 253.15, 103.239), ("water at 0 degC", "liquid", 273.15, 611.21))

#: Gives a substance's pressures in Pa, by its CAS number, at temperatures in K. NaN stands for no answer.
Pressures = Callable[[str, np.ndarray], np.ndarray]


def make_bank(path: Path, option: str) -> tuple[float, float]:
    """Run `init`, and give its CPU time in seconds and its peak memory in MB."""
    command = [sys.executable, "-m", "antoine_db", "--db", str(path), "init", option]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"init {option} failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def from_bank(bank: Databank, cas: str, T: np.ndarray) -> np.ndarray:
    try:
        return bank.curve(cas).pressure(T, out_of_range="nan")
    except AntoineDBError:
        return np.full(len(T), np.nan)


def from_webbook(bank: Databank, cas: str, T: np.ndarray) -> np.ndarray:
    """The WebBook's Antoine sets alone, as the `chemicals` package has them. Its fluid pages are not among them."""
    try:
        sets = bank.curve(cas).sets
    except AntoineDBError:
        sets = ()
    of_webbook = [stored for stored in sets if stored.source == TABLES_BY_KEY["webbook"].citation]
    return Curve(cas, of_webbook).pressure(T, out_of_range="nan")


def from_thermo(cas: str, T: np.ndarray) -> np.ndarray:
    """thermo's best method for the substance, inside that method's range. It may not ask CoolProp itself."""
    from thermo import VaporPressure

    peer = VaporPressure(CASRN=cas)
    methods = [method for method in peer.valid_methods() if method != "COOLPROP"]
    if not methods:
        return np.full(len(T), np.nan)
    low, high = peer.T_limits[methods[0]]
    return np.array([peer.calculate(value, methods[0]) if low <= value <= high else np.nan for value in T.tolist()])


def deviations(pressures: Pressures, points: pd.DataFrame) -> np.ndarray:
    """|P / P_reference − 1| in percent."""
    ratios = [
        pressures(str(cas), fluid["T/K"].to_numpy()) / (1000 * fluid["P/kPa"].to_numpy())
        for cas, fluid in points.groupby("cas")
    ]
    return 100 * np.abs(np.concatenate(ratios) - 1)


def report_fluids(sources: dict[str, Pressures]) -> None:
    points = reference_points()
    print(f"\n{points['cas'].nunique()} pure fluids, {len(points):,} points from 100 Pa up")
    print(f"{'':18}{'answered':>10}{'within 1 %':>12}\n{'at least':18}{0.97:10.1%}{0.93:12.1%}")
    for name, pressures in sources.items():
        deviation = deviations(pressures, points)
        print(f"{name:18}{np.isfinite(deviation).mean():10.1%}{(deviation <= 1).mean():12.1%}")


def report_water(sources: dict[str, Pressures]) -> None:
    from CoolProp.CoolProp import PropsSI

    T = np.linspace(273.16, 647.09, 2000)
    points = pd.DataFrame({"cas": WATER, "T/K": T, "P/kPa": PropsSI("P", "T", T, "Q", 0, "Water") / 1000})
    print(f"\nWater against IAPWS-95, 273.16 to 647.09 K\n{'':18}{'answered':>10}{'worst %':>12}")
    print(f"{'must reach':18}{1:10.1%}{0.02:12.4f}")
    for name, pressures in sources.items():
        deviation = deviations(pressures, points)
        print(f"{name:18}{np.isfinite(deviation).mean():10.1%}{np.nanmax(deviation):12.4f}")


def report_cold_water(bank: Databank) -> None:
    from thermo import SublimationPressure, VaporPressure

    peers = {"solid": SublimationPressure(CASRN=WATER), "liquid": VaporPressure(CASRN=WATER)}
    # Its default for ice is a fit that ends at 161 K.
    peers["solid"].method = "IAPWS_PSUB"
    print(f"\n{'Pa':18}{'--full':>10}{'thermo':>12}{'IAPWS':>10}")
    for name, phase, T, accepted in COLD_WATER:
        print(f"{name:18}{bank.curve(WATER).pressure(T):10.2f}{peers[phase](T):12.2f}{accepted:10.2f}")


def main() -> None:
    if find_spec("CoolProp") is None:
        print("No reference fluids: pip install CoolProp.")
        return
    warnings.simplefilter("ignore", AntoineDBWarning)
    with tempfile.TemporaryDirectory() as folder:
        reference_path, full_path = Path(folder, "reference.db"), Path(folder, "full.db")
        reference_s, reference_MB = make_bank(reference_path, "--reference")
        full_s, full_MB = make_bank(full_path, "--full")
        print(f"init --reference  {reference_s:5.1f} s {reference_MB:5.0f} MB")
        print(f"init --full       {full_s:5.1f} s {full_MB:5.0f} MB, {full_s / reference_s:.2f} times as long")
        print("                  at most 3 times as long, and 500 MB")
        with Databank(reference_path) as reference, Databank(full_path) as full:
            sources: dict[str, Pressures] = {
                "--full": partial(from_bank, full),
                "--reference": partial(from_bank, reference),
                "thermo": from_thermo,
                "WebBook": partial(from_webbook, reference),
            }
            report_fluids(sources)
            report_water(sources)
            report_cold_water(full)


if __name__ == "__main__":
    main()
