"""Files and folders of measurements, each to the reader of its kind."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath, user_path
from antoine_db.core.inputs.names import name_key
from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.options import DataOptions
from antoine_db.readers.records import STANDARD_INPUT, DatasetRecord, Reading, SubstanceRef
from antoine_db.readers.tables import read_data_table
from antoine_db.readers.thermoml.document import is_thermoml, read_thermoml


def read_data_files(paths: Sequence[StrPath], options: DataOptions, progress: Progress = no_progress) -> list[Reading]:
    """Tables, ThermoML files, and the ThermoML files in and below folders. At least one must hold a dataset."""
    files: list[StrPath] = []
    for path in paths:
        files += _thermoml_files_below(path) if _is_folder(path) else [path]
    readings = []
    for done, file in enumerate(files):
        if len(files) > 1:
            progress("Reading files", done, len(files))
        if os.fspath(file) != STANDARD_INPUT and is_thermoml(file):
            readings.append(_apply_options(read_thermoml(file), options))
        else:
            readings.append(read_data_table(file, options, progress))
    if not any(reading.datasets for reading in readings):
        raise _nothing_found(paths, options, readings)
    return readings


def _is_folder(path: StrPath) -> bool:
    location = user_path(path)
    # Path("") is the current folder, which an empty name does not mean.
    if os.fspath(path) in (STANDARD_INPUT, ""):
        return False
    return os.path.isdir(location)  # noqa: PTH112 (Path.is_dir raises on some bad names)


def _thermoml_files_below(folder: StrPath) -> list[StrPath]:
    found: list[StrPath] = [
        file
        for file in sorted(user_path(folder).rglob("*"))
        if file.suffix.lower() == ".xml" and not file.name.startswith(".") and file.is_file()
    ]
    if not found:
        message = f"the folder {os.fspath(folder)} holds no ThermoML (.xml) file."
        raise AntoineDBError(message, "Name tables one by one.", code="not_found")
    return found


def _apply_options(reading: Reading, options: DataOptions) -> Reading:
    """ThermoML states its own substances and phases, so those two options choose among its datasets."""
    chosen = tuple(
        replace(dataset, source=options.source or dataset.source, calculated=options.calculated or dataset.calculated)
        for dataset in reading.datasets
        if _is_wanted(dataset, options)
    )
    understood = reading.understood
    if others := len(reading.datasets) - len(chosen):
        understood += (f"passed over: {others} datasets of another substance or phase",)
    return replace(reading, datasets=chosen, understood=understood)


def _is_wanted(dataset: DatasetRecord, options: DataOptions) -> bool:
    if options.phase not in (None, dataset.phase):
        return False
    if options.substance is None:
        return True
    return dataset.substance is not None and _is_named(dataset.substance, options.substance)


def _is_named(substance: SubstanceRef, name: str) -> bool:
    """Whether a file's substance is the one with this name or CAS number."""
    if substance.name and name_key(substance.name) == name_key(name):
        return True
    cas = identify(SubstanceRef(name)).cas
    return cas is not None and identify(substance).cas == cas


def _nothing_found(paths: Sequence[StrPath], options: DataOptions, readings: Sequence[Reading]) -> AntoineDBError:
    wanted = []
    if options.substance:
        wanted.append(f"of {options.substance}")
    if options.phase:
        wanted.append(f"as a {options.phase}")
    what = " ".join(wanted) or "of a pure substance"
    # For one file, what it does hold is the best hint.
    contents = readings[0].understood if len(readings) == 1 else ()
    hint = " ".join(f"{line[:1].upper()}{line[1:]}." for line in contents) or "Check the files and the options."
    message = f"no vapor pressures {what} were found in {', '.join(map(str, paths))}."
    return AntoineDBError(message, hint, code="not_found")
