"""Export the whole reference library to each simulator, read it back, and compare with the bank's curves.

thermo's export is loaded into thermo. The others are evaluated by the tests' parsers, with the target's own formula.
"""

import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
from thermo import VaporPressure

sys.path.insert(0, str(Path(__file__).parents[1]))

from antoine_db import AntoineDBWarning, Databank
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from tests.writers.exports.targets import PARSERS


def samples(curve):
    """Each segment's ends and middle, and the middle of each gap.

    A set with no full range is sampled in the middle only: within 1e-10 K of a stated range, a query takes that one.
    """
    ends = [T for each in curve.segments for T in (each.Tmin_K, each.Tmax_K)]
    stated = [T for each in curve.segments if each.set.has_range for T in (each.Tmin_K, each.Tmax_K)]
    return np.unique([*stated, *np.convolve(ends, [0.5, 0.5], "valid")])


def thermo_row(bank, curves):
    start = time.process_time()
    result = bank.export(format="thermo")
    seconds, module, worst, unanswered, bridged = time.process_time() - start, {}, 0.0, 0, 0
    exec(result.content, module)
    for name, arguments in module["VAPOR_PRESSURE"].items():
        psat, T = VaporPressure(**arguments), samples(curves[name])
        theirs, ours = np.array([psat(each) for each in T.tolist()], float), curves[name].pressure(T, "nan")
        worst = max(worst, np.nanmax([0, *np.abs(theirs / ours - 1)]))
        unanswered += bool((np.isnan(theirs) & ~np.isnan(ours)).any())
        bridged += bool((~np.isnan(theirs) & np.isnan(ours)).any())
    print(f"thermo     {result.substances:10} {seconds:6.1f} {worst:11.1e}")
    print(f"  substances with a gap bridged: {bridged}; with a pressure that thermo refuses: {unanswered}")


def one_set_row(bank, curves, format):
    start = time.process_time()
    result = bank.export(format=format, phase="liquid", fit=True, skip=True)
    seconds, worst, exceeded = time.process_time() - start, 0.0, 0
    left_out = {note.substance for note in result.notes if note.code in ("skipped", "nothing_to_export")}
    stated = {note.substance: note.percent for note in result.notes if note.code == "fitted"}
    names = [name for name in curves if name not in left_out]
    for name, parsed in zip(names, PARSERS[format](result.content), strict=True):
        segments = curves[name].segments
        wide = [each for each in segments if each.Tmax_K - each.Tmin_K > 1e-9] or segments
        T = np.concatenate([np.linspace(each.Tmin_K, each.Tmax_K, 7)[1:-1] for each in wide])
        miss = np.abs([parsed.pressure(each) for each in T.tolist()] / curves[name].pressure(T) - 1).max()
        if name in stated:
            exceeded += 100 * miss > stated[name] + 1e-9
        else:
            worst = max(worst, miss)
    median = np.median(list(stated.values()))
    print(f"{format:10} {result.substances:10} {seconds:6.1f} {worst:11.1e} {len(stated):7} {median:9.2f} {exceeded:9}")


def main():
    warnings.simplefilter("ignore", AntoineDBWarning)
    with tempfile.TemporaryDirectory() as folder, Databank.init(Path(folder, "bank.db"), reference=True) as bank:
        with bank._access.reading() as view:
            entries = load_entries(view, all_substance_ids(view))
        print("format     substances  CPU s  worst miss  fitted  median %  exceeded")
        thermo_row(bank, {entry.substance.name: entry.curve() for entry in entries})
        liquids = {entry.substance.name: entry.curve("liquid") for entry in entries}
        for format in PARSERS:
            one_set_row(bank, liquids, format)


if __name__ == "__main__":
    main()
