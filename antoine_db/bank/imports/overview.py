"""What an import says about its files as a whole."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from antoine_db.core.wording import counted, listed
from antoine_db.readers.records import Reading

# More files than this get one summary, in place of a paragraph each.
_MOST_FILES_DESCRIBED = 5
_MOST_FILES_NAMED_IN_HISTORY = 3


def overview_of(readings: Sequence[Reading]) -> tuple[str, ...]:
    """A few lines on many files, and none on few."""
    files = [reading for reading in readings if reading.kind != "archive"]
    if len(files) <= _MOST_FILES_DESCRIBED:
        return ()
    archives = [reading for reading in readings if reading.kind == "archive"]
    lines = [f"{archive.file}: {'; '.join(archive.understood)}." for archive in archives[:_MOST_FILES_DESCRIBED]]
    if others := archives[_MOST_FILES_DESCRIBED:]:
        lines.append(f"And {counted(len(others), 'more archive')}.")

    outcomes = Counter(map(_outcome, files))
    parts = listed([f"{count:,} {outcome}" for outcome, count in outcomes.most_common()])
    lines.append(f"Read {counted(len(files), 'file')}: {parts}.")
    # A file that was read in other units than the rest then stands out.
    units = Counter(f"{dataset.t_unit} and {dataset.p_unit}" for reading in files for dataset in reading.datasets)
    if units:
        in_units = [f"{count:,} in {pair}" for pair, count in units.most_common()]
        lines.append(f"Datasets: {'; '.join(in_units)}.")
    return tuple(lines)


def files_in_history(readings: Sequence[Reading]) -> str:
    """How the history names the files."""
    files = [reading.file_name for reading in readings if reading.kind == "file"]
    archives = [reading.file_name for reading in readings if reading.kind == "archive"]
    text = ", ".join(files) if len(files) <= _MOST_FILES_NAMED_IN_HISTORY else counted(len(files), "file")
    return f"{text} ({listed(archives)})" if archives else text


def _outcome(reading: Reading) -> str:
    if reading.kind == "left out":
        return "broken"
    if reading.sets:
        return "with constants"
    return "with vapor pressures" if reading.datasets else "with nothing to import"
