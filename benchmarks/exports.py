"""Export the full library to each simulator, read it back, and compare with the bank's curves.

thermo's export is loaded into thermo. The others are evaluated by the tests' parsers, with the target's own formula.
"""

import sys
import tempfile
import time
import warnings
from itertools import pairwise
from pathlib import Path

import numpy as np
from fluids.numerics import NotBoundedError
from thermo import VaporPressure

sys.path.insert(0, str(Path(__file__).parents[1]))

from antoine_db import AntoineDBWarning, Databank
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from tests.writers.exports.targets import PARSERS

ROUNDING = 1e-9
WITH_GAPS = "antoine-db with gaps"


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
    middles = [(low + high) / 2 for low, high in pairwise(ends) if high - low > ROUNDING]
    return np.unique(stated_ends + middles)


def inner_temperatures(curve, exported):
    """Five inside each exported segment. A segment of one temperature counts only if there is no other."""
    ranges = [(max(part.Tmin_K, exported.Tmin_K), min(part.Tmax_K, exported.Tmax_K)) for part in curve.segments]
    wide = [(low, high) for low, high in ranges if high - low > ROUNDING] or [(exported.Tmin_K, exported.Tmax_K)]
    return np.concatenate([np.linspace(low, high, 7)[1:-1] for low, high in wide])


def inverts(psat, curve):
    """Whether thermo finds a temperature that gives the pressure in the middle of each segment with a full range."""
    ranged = [segment for segment in curve.segments if segment.set.has_range and segment.Tmax_K - segment.Tmin_K > 1]
    pressures = [curve.pressure((segment.Tmin_K + segment.Tmax_K) / 2) for segment in ranged]
    try:
        return all(abs(psat(psat.solve_property(P)) / P - 1) < 1e-6 for P in pressures)
    except (TypeError, ValueError, NotBoundedError):
        return False


def print_thermo_row(bank, curves):
    result, seconds = timed_export(bank, format="thermo")
    module = {}
    exec(result.content, module)
    worst, unanswered, bridged, not_inverted = 0.0, 0, 0, 0
    for name, arguments in module["VAPOR_PRESSURE"].items():
        psat, T = VaporPressure(**arguments), ends_and_middles(curves[name])
        not_inverted += not inverts(psat, curves[name])
        if WITH_GAPS in psat.all_methods:
            psat.method = WITH_GAPS
        theirs = np.array([psat(value) for value in T.tolist()], float)
        ours = curves[name].pressure(T, "nan")
        worst = np.nanmax([worst, *np.abs(theirs / ours - 1)])
        if (np.isnan(theirs) & ~np.isnan(ours)).any():
            unanswered += 1
        if (~np.isnan(theirs) & np.isnan(ours)).any():
            bridged += 1
    print(f"thermo     {result.substances:10} {seconds:6.1f} {worst:11.1e}")
    print(f"  substances with a gap bridged: {bridged}; with a pressure that thermo refuses: {unanswered}")
    print(f"  substances for which solve_property fails: {not_inverted}")


def print_one_set_row(bank, curves, format):
    result, seconds = timed_export(bank, format=format, phase="liquid", fit=True, skip=True)
    stated_errors = {finding.substance: finding.percent for finding in result.findings if finding.code == "fitted"}
    worst, exceeded = 0.0, 0
    for exported, parsed in zip(result.exported, PARSERS[format](result.content), strict=True):
        name = exported.substance
        T = inner_temperatures(curves[name], exported)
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
    with tempfile.TemporaryDirectory() as folder, Databank.init(Path(folder, "bank.db"), full=True) as bank:
        with bank._access.reading() as view:
            entries = load_entries(view, all_substance_ids(view))
        print("format     substances  CPU s  worst miss  fitted  median %  exceeded")
        print_thermo_row(bank, {entry.substance.name: entry.curve() for entry in entries})
        liquids = {entry.substance.name: entry.curve("liquid") for entry in entries}
        for format in PARSERS:
            print_one_set_row(bank, liquids, format)


if __name__ == "__main__":
    main()
