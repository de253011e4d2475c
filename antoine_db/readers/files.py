"""Files, archives and folders of measurements, each to the reader of its kind."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath, user_path
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.wording import counted, listed
from antoine_db.readers.archives.tar import decompressed, is_gzip, is_tar, tar_members
from antoine_db.readers.archives.zip import is_zip, on_disk, open_zip, zip_members
from antoine_db.readers.options import DataOptions
from antoine_db.readers.records import STANDARD_INPUT, Reading
from antoine_db.readers.streams import OpenFile, opened
from antoine_db.readers.tables import read_data_table
from antoine_db.readers.thermoml.collection import read_archive, read_chosen, read_one_of_many
from antoine_db.readers.thermoml.document import starts_as_thermoml

_ARCHIVE_SUFFIXES = (".tgz", ".tar.gz", ".tar", ".zip")


def read_data_files(paths: Sequence[StrPath], options: DataOptions, progress: Progress = no_progress) -> list[Reading]:
    """Tables, ThermoML files, and the ThermoML files in archives and folders. At least one must hold a dataset."""
    files: list[StrPath] = []
    for path in paths:
        files += _thermoml_files_below(path) if _is_folder(path) else [path]
    readings = []
    for done, path in enumerate(files):
        if len(files) > 1:
            progress("Reading files", done, len(files))
        with opened(path) as file:
            readings += _read_file(file, options, progress, is_one_of_many=len(files) > 1)
    if not any(reading.datasets for reading in readings):
        raise _nothing_found(paths, options, readings)
    return readings


def _read_file(file: OpenFile, options: DataOptions, progress: Progress, *, is_one_of_many: bool) -> list[Reading]:
    """Its content tells its kind. Only XML is known by its name too, so that a broken file is refused as XML."""
    if is_zip(file.first_bytes):
        return _read_zip(file, options, progress)
    is_compressed = is_gzip(file.first_bytes)
    content = decompressed(file) if is_compressed else file
    if is_tar(content.first_bytes):
        return read_archive(file.name, tar_members(content), options, _archive_progress(file, progress))
    if file.file.lower().endswith((".xml", ".xml.gz")) or starts_as_thermoml(content.first_bytes):
        if is_one_of_many:
            return [read_one_of_many(content, options)]
        return [read_chosen(content, options)]
    if file.file.lower().endswith(_ARCHIVE_SUFFIXES) and content.first_bytes.lstrip().startswith(b"<"):
        message = f"{file.name} is not an archive: it holds a web page or other markup."
        raise AntoineDBError(message, "The download may have failed. Download it again.", code="unreadable_file")
    return [read_data_table(content, options, progress)]


def _read_zip(file: OpenFile, options: DataOptions, progress: Progress) -> list[Reading]:
    with on_disk(file) as stream:
        archive = open_zip(stream, file.name)
        if archive is not None:
            return read_archive(file.name, zip_members(archive, file.name), options, _archive_progress(file, progress))
        stream.seek(0)
        return [read_data_table(OpenFile(file.file, stream, on_disk=stream), options, progress)]


def _archive_progress(file: OpenFile, progress: Progress) -> Callable[[], None]:
    """A stream does not tell how many members are to come, so the share of its bytes is reported. A pipe has none."""
    stream = file.on_disk
    if stream is None:
        return lambda: None
    size = os.fstat(stream.fileno()).st_size
    return lambda: progress("Reading the archive", stream.tell(), size)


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
    if broken := [reading for reading in readings if reading.kind == "left out"]:
        hint = f"Left out: {counted(len(broken), 'broken file')}. The first: {broken[0].findings[0].message}"
    names = ["standard input" if str(path) == STANDARD_INPUT else os.fspath(path) for path in paths]
    message = f"no vapor pressures {what} were found in {listed(names)}."
    return AntoineDBError(message, hint, code="not_found")
