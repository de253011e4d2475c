"""How often the audit is right, and how its time and memory grow with the bank. Name the parts to run, or none.

  fluids    its verdicts on the library's sets, against CoolProp's reference equations
  slips     slips planted in Antoine sets, and faults that are no slip
  models    the same in Wagner and DIPPR sets
  scatter   how far the library lies from the corpus, which the thresholds rest on
  growth    time and memory

The first three use the half of the substances on which nothing was calibrated; --calibration uses the other half.
"""

import argparse
import math
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import planted_slips
from planted_slips import DATA, is_for_calibration, points_in_range, read_corpus

from antoine_db import Databank
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.results import FLAGGED
from antoine_db.readers.library.reference import read_reference

PARTS = ("fluids", "slips", "models", "scatter", "growth")
BANK_SIZES = (2_000, 8_000, 32_000)
#: In percent: a set within the first of a reference fluid is good, and one beyond the second is bad.
GOOD, BAD = 2.0, 8.0
LOWEST_PA = 100.0

AUDIT_IN_A_NEW_PROCESS = r"""
import pathlib, re, sys, time
import antoine_db.bank.audit
start = time.process_time()
sets = len(antoine_db.Databank(sys.argv[1]).audit().sets)
peak_kB = re.search(r"VmHWM:\s*(\d+)", pathlib.Path("/proc/self/status").read_text())[1]
print(sets, time.process_time() - start, int(peak_kB) / 1024)
"""


# Verdicts against the reference fluids.


def reference_curves(calibration):
    """By CAS number: T and ln P from the triple point, or from 100 Pa, to the critical point."""
    from CoolProp.CoolProp import FluidsList, PropsSI, get_fluid_param_string

    curves = {}
    for fluid in FluidsList():
        cas = get_fluid_param_string(fluid, "CAS")
        if get_fluid_param_string(fluid, "pure") == "true" and is_for_calibration(cas) == calibration:
            T = np.linspace(PropsSI("Ttriple", fluid), PropsSI("Tcrit", fluid) * (1 - 1e-6), 600)
            P = PropsSI("P", "T", T, "Q", 0, fluid)
            kept = np.isfinite(P) & (P >= LOWEST_PA)
            curves[cas] = T[kept], np.log(P[kept])
    return curves


def deviations_from_reference(candidate, curve):
    """Their sizes in percent over the part of the set's range that the reference covers, if there is one."""
    reference_T, reference_ln_P = curve
    if candidate.phase != "liquid" or not candidate.has_range:
        return None
    low, high = max(candidate.Tmin_K, reference_T[0]), min(candidate.Tmax_K, reference_T[-1])
    if low >= high:
        return None
    T = np.linspace(low, high, 40)
    ln_ratios = evaluate_bounded(candidate.equation, T) - np.interp(-1 / T, -1 / reference_T, reference_ln_P)
    return 100 * np.abs(np.expm1(ln_ratios))


def print_fluids(folder, calibration):
    curves = reference_curves(calibration)
    print(f"{'bank':12}{'deviation':12}{'good sets':>10}{'flagged':>9}{'bad sets':>10}{'flagged':>9}")
    for library in ("full", "reference"):
        with Databank.init(folder / f"{library}.db", **{library: True}) as bank:
            known = set(bank.sets_frame()["cas"])
            sets = bank.audit(*(cas for cas in curves if cas in known)).sets
        judged = [(audited, deviations_from_reference(audited.set, curves[audited.set.cas])) for audited in sets]
        judged = [(audited.verdict in FLAGGED, sizes) for audited, sizes in judged if sizes is not None]
        for name, measure in (("worst", np.max), ("median", np.median)):
            good = [is_flagged for is_flagged, sizes in judged if measure(sizes) <= GOOD]
            bad = [is_flagged for is_flagged, sizes in judged if measure(sizes) > BAD]
            print(f"{library:12}{name:12}{len(good):10}{sum(good):9}{len(bad):10}{sum(bad):9}")


def print_planted(tables, slips, calibration):
    entries = list(planted_slips.sound_entries(tables, calibration))
    planted_slips.print_slips(entries, slips)
    planted_slips.print_other_faults(entries)


def print_scatter(corpus):
    """What the thresholds rest on: how far the reference library lies from the corpus, by decade of pressure."""
    records = []
    for reading in read_reference():
        records += [record for record in reading.sets if record.phase == "liquid" and record.substance.cas]
    sizes_by_decade = defaultdict(list)
    for record in records:
        for dataset in corpus.get(record.substance.cas, ()):
            T, P = points_in_range(record, [dataset])
            if len(T) > 0:
                ln_ratios = evaluate_bounded(record.equation, T) - np.log(P)
                decade = int(np.clip(np.median(np.log10(P)), 1, 5))
                sizes_by_decade[decade].append(100 * math.expm1(np.median(np.abs(ln_ratios))))
    print(f"\n{'decade from, Pa':20}{'pairs':>9}{'median':>9}{'75th':>9}{'90th':>9}   (percent)")
    for decade, sizes in sorted(sizes_by_decade.items(), reverse=True):
        print(f"{10**decade:<20}{len(sizes):9}", *(f"{size:8.1f}" for size in np.percentile(sizes, (50, 75, 90))))


# Time and memory.


def generate_bank(path, size):
    """One set for each made-up substance. One in five has measurements, and one in fifty a slip."""
    chance = random.Random(2)
    constants, points = ["substance,A,B,C,Tmin/K,Tmax/K"], ["substance,T/K,P/Pa"]
    for number in range(size):
        A = round(chance.uniform(9, 9.4), 5)
        B = round(chance.uniform(1200, 1500), 2)
        C = -round(chance.uniform(40, 70), 3)
        typed_C = -C if number % 50 == 0 else C
        constants.append(f"sample {number},{A},{B},{typed_C},290,410")
        if number % 5 == 0:
            points += (f"sample {number},{T},{10 ** (A - B / (T + C)):.4g}" for T in range(300, 401, 10))
    constants_file, points_file = path.with_name("constants.csv"), path.with_name("points.csv")
    constants_file.write_text("\n".join(constants))
    points_file.write_text("\n".join(points))
    with Databank.init(path) as bank:
        bank.import_constants(constants_file, convention="log10,Pa,K")
        bank.import_data(points_file)
    return path


def print_growth(folder):
    banks = [("generated", generate_bank(folder / f"{size}.db", size)) for size in BANK_SIZES]
    if DATA:
        with Databank.init(folder / "real.db", starter=True, reference=True) as bank:
            bank.import_data(Path(DATA, "corpus/points.csv"))
        banks.append(("reference and corpus", folder / "real.db"))
    print(f"\n{'bank':22}{'sets':>9}{'CPU s':>9}{'ms a set':>10}{'peak MB':>9}")
    for name, path in banks:
        output = subprocess.check_output([sys.executable, "-c", AUDIT_IN_A_NEW_PROCESS, path])
        sets, seconds, peak_MB = map(float, output.split())
        print(f"{name:22}{sets:9.0f}{seconds:9.1f}{1e3 * seconds / sets:10.2f}{peak_MB:9.0f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--calibration", action="store_true")
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS
    if not set(parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")

    with tempfile.TemporaryDirectory() as scratch:
        if "fluids" in parts and find_spec("CoolProp"):
            print_fluids(Path(scratch), arguments.calibration)
        if "slips" in parts:
            print_planted(planted_slips.ANTOINE_TABLES, planted_slips.ANTOINE_SLIPS, arguments.calibration)
        if "models" in parts:
            print_planted(planted_slips.OTHER_TABLES, planted_slips.OTHER_SLIPS, arguments.calibration)
        if "scatter" in parts and DATA:
            print_scatter(read_corpus())
        # The peak memory is read from /proc.
        if "growth" in parts and sys.platform == "linux":
            print_growth(Path(scratch))


if __name__ == "__main__":
    main()
