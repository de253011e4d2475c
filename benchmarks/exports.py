"""Export the whole reference library to each simulator, read it back, and compare with the bank's curves.

thermo's export is loaded into thermo. The others are evaluated by the tests' parsers, with the target's own formula.
"""

import sys
import tempfile
import time
import warnings
from itertools import pairwise
from pathlib import Path

import numpy as np
from thermo import VaporPressure

sys.path.insert(0, str(Path(__file__).parents[1]))

from antoine_db import AntoineDBWarning, Databank
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from tests.writers.exports.targets import PARSERS

ROUNDING = 1e-9


def timed_export(bank, **options):
    start = time.process_time()
    result = bank.export(**options)
    return result, time.process_time() - start


def ends_and_middles(curve):
    """Each segment's ends and middle, and the middle of each gap.

    A set with no full range is sampled in the middle only: within 1e-10 K of a stated range, a query takes that one.
    """
    ends, stated_ends = [], []
    for segment in curve.segments:
        ends += [segment.Tmin_K, segment.Tmax_K]
        if segment.set.has_range:
            stated_ends += [segment.Tmin_K, segment.Tmax_K]
    middles = [(low + high) / 2 for low, high in pairwise(ends)]
    return np.unique(stated_ends + middles)


def inner_temperatures(curve):
    """Five inside each segment. A segment of one temperature counts only if there is no other."""
    wide = [segment for segment in curve.segments if segment.Tmax_K - segment.Tmin_K > ROUNDING]
    return np.concatenate([np.linspace(segment.Tmin_K, segment.Tmax_K, 7)[1:-1] for segment in wide or curve.segments])


def print_thermo_row(bank, curves):
    result, seconds = timed_export(bank, format="thermo")
    module = {}
    exec(result.content, module)
    worst, unanswered, bridged = 0.0, 0, 0
    for name, arguments in module["VAPOR_PRESSURE"].items():
        psat, T = VaporPressure(**arguments), ends_and_middles(curves[name])
        theirs = np.array([psat(value) for value in T.tolist()], float)
        ours = curves[name].pressure(T, "nan")
        worst = np.nanmax([worst, *np.abs(theirs / ours - 1)])
        if (np.isnan(theirs) & ~np.isnan(ours)).any():
            unanswered += 1
        if (~np.isnan(theirs) & np.isnan(ours)).any():
            bridged += 1
    print(f"thermo     {result.substances:10} {seconds:6.1f} {worst:11.1e}")
    print(f"  substances with a gap bridged: {bridged}; with a pressure that thermo refuses: {unanswered}")


def print_one_set_row(bank, curves, format):
    result, seconds = timed_export(bank, format=format, phase="liquid", fit=True, skip=True)
    left_out = {finding.substance for finding in result.findings if finding.code in ("skipped", "nothing_to_export")}
    stated_errors = {finding.substance: finding.percent for finding in result.findings if finding.code == "fitted"}
    written = [name for name in curves if name not in left_out]
    worst, exceeded = 0.0, 0
    for name, parsed in zip(written, PARSERS[format](result.content), strict=True):
        T = inner_temperatures(curves[name])
        theirs = np.array([parsed.pressure(value) for value in T.tolist()])
        miss = np.abs(theirs / curves[name].pressure(T) - 1).max()
        if name not in stated_errors:
            worst = max(worst, miss)
        elif 100 * miss > stated_errors[name] + ROUNDING:
            exceeded += 1
    fitted, median = len(stated_errors), np.median(list(stated_errors.values()))
    print(f"{format:10} {result.substances:10} {seconds:6.1f} {worst:11.1e} {fitted:7} {median:9.2f} {exceeded:9}")


def main():
    warnings.simplefilter("ignore", AntoineDBWarning)
    with tempfile.TemporaryDirectory() as folder, Databank.init(Path(folder, "bank.db"), reference=True) as bank:
        with bank._access.reading() as view:
            entries = load_entries(view, all_substance_ids(view))
        print("format     substances  CPU s  worst miss  fitted  median %  exceeded")
        print_thermo_row(bank, {entry.substance.name: entry.curve() for entry in entries})
        liquids = {entry.substance.name: entry.curve("liquid") for entry in entries}
        for format in PARSERS:
            print_one_set_row(bank, liquids, format)


if __name__ == "__main__":
    main()
