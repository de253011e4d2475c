"""Files and folders of measurements, each to the reader of its kind."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.names import name_key
from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.options import DataOptions
from antoine_db.readers.records import Reading, SubstanceRef
from antoine_db.readers.tables import read_data_table
from antoine_db.readers.thermoml.document import read_thermoml


def read_data_files(paths: Sequence[StrPath], options: DataOptions, progress: Progress = no_progress) -> list[Reading]:
    """Tables, ThermoML files, and the ThermoML files in and below folders."""
    files = [file for path in paths for file in _files(path)]
    readings = []
    for done, file in enumerate(files):
        if len(files) > 1:
            progress("Reading files", done, len(files))
        if _is_thermoml(file):
            readings.append(_narrowed(read_thermoml(file), options))
        else:
            readings.append(read_data_table(file, options, progress))
    if not any(reading.datasets for reading in readings):
        what = "".join(
            f" {word} {value}" for word, value in (("of", options.substance), ("as a", options.phase)) if value
        )
        passed_over = " ".join(f"{line[:1].upper()}{line[1:]}." for line in readings[0].understood if len(files) == 1)
        raise AntoineDBError(
            f"no vapor pressures{what or ' of a pure substance'} were found in {', '.join(map(str, paths))}.",
            passed_over or "Check the files and the options.",
        )
    return readings


def _files(path: StrPath) -> Iterator[StrPath]:
    require_path(path)
    if os.fspath(path) == "-" or not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on some bad names)
        yield path
        return
    found = sorted(
        file
        for file in Path(path).rglob("*")
        if file.suffix.lower() == ".xml" and not file.name.startswith(".") and file.is_file()
    )
    if not found:
        raise AntoineDBError(f"the folder {os.fspath(path)} holds no ThermoML (.xml) file.", "Name tables one by one.")
    yield from found


def _is_thermoml(path: StrPath) -> bool:
    if Path(path).suffix.lower() == ".xml":
        return True
    try:
        # A pipe cannot be read twice.
        if not Path(path).is_file():
            return False
        with Path(path).open("rb") as file:
            return b"<DataReport" in file.read(2048).replace(b"\0", b"")
    except (OSError, ValueError):
        return False  # The table reader says what is wrong with it.


def _narrowed(reading: Reading, options: DataOptions) -> Reading:
    """ThermoML states its own substances and phases, so those options choose among them."""
    chosen = tuple(
        replace(dataset, source=options.source or dataset.source, calculated=options.calculated or dataset.calculated)
        for dataset in reading.datasets
        if options.phase in (None, dataset.phase)
        and (options.substance is None or (dataset.substance and means(dataset.substance, options.substance)))
    )
    others = len(reading.datasets) - len(chosen)
    note = (f"passed over: {others} datasets of another substance or phase",) if others else ()
    return replace(reading, datasets=chosen, understood=reading.understood + note)


def means(ref: SubstanceRef, name: str) -> bool:
    """Whether a file's substance is the one with this name or CAS number."""
    if ref.name and name_key(ref.name) == name_key(name):
        return True
    cas = identify(SubstanceRef(name)).cas
    return cas is not None and identify(ref).cas == cas
