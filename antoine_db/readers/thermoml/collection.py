"""ThermoML files as an import takes them: alone, among many, or in an archive."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.names import name_key
from antoine_db.core.wording import counted, listed
from antoine_db.readers.archives.members import DamagedArchive, Member
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.options import DataOptions
from antoine_db.readers.records import DatasetRecord, Reading, SubstanceRef
from antoine_db.readers.streams import OpenFile
from antoine_db.readers.thermoml.document import NotThermoML, read_thermoml, starts_as_thermoml

_SKIP_HINT = "To leave out broken files and import the rest, add --skip-bad-rows."
_LONGEST_SUFFIX = 10


def read_chosen(file: OpenFile, options: DataOptions) -> Reading:
    """The datasets that the options ask for."""
    return _apply_options(read_thermoml(file), options)


def read_one_of_many(file: OpenFile, options: DataOptions) -> Reading:
    """Like `read_chosen`, but with `skip_bad_rows` a broken file is left out."""
    try:
        return _read_and_identify(file, options)
    except AntoineDBError as error:
        return _left_out(file.file, error, options)


def read_archive(
    name: str, members: Iterable[Member], options: DataOptions, report_progress: Callable[[], None]
) -> list[Reading]:
    """A reading that describes the archive, and then one for each of its ThermoML files."""
    readings = []
    passed_over: Counter[str] = Counter()
    for member in members:
        reading = _read_member(member, options)
        if reading is None:
            passed_over[_kind_of(member)] += 1
        else:
            readings.append(reading)
        report_progress()

    others = listed([f"{count:,} {kind}" for kind, count in passed_over.most_common()])
    if not readings:
        contents = f" Its files are: {others}." if others else ""
        hint = "Only ThermoML is read from an archive. Unpack tables, and name them one by one."
        raise AntoineDBError(f"the archive {name} holds no ThermoML file.{contents}", hint, code="not_found")
    understood = [f"an archive with {counted(len(readings), 'ThermoML file')}"]
    if others:
        understood.append(f"other files, passed over: {others}")
    return [Reading(name, understood=tuple(understood), kind="archive"), *readings]


def _read_member(member: Member, options: DataOptions) -> Reading | None:
    """None if it is not ThermoML."""
    suffix = member.path.suffix.lower()
    # NIST gives each paper as JSON too, and macOS adds a hidden file for each file that it packs.
    if suffix == ".json" or member.path.name.startswith("."):
        return None
    try:
        file = member.open()
        return _read_and_identify(file, options) if suffix == ".xml" or _is_markup_of_thermoml(file) else None
    except NotThermoML:
        return None
    except DamagedArchive:
        raise
    except AntoineDBError as error:
        return _left_out(member.file, error, options)


def _read_and_identify(file: OpenFile, options: DataOptions) -> Reading:
    """A compound that nothing names makes a file broken too, and that must show while it can still be left out."""
    reading = read_chosen(file, options)
    try:
        for substance in filter(None, (dataset.substance for dataset in reading.datasets)):
            identify(substance)
    except AntoineDBError as error:
        raise AntoineDBError(f"{file.name}: {error.message}", error.hint, code=error.code) from None
    return reading


def _is_markup_of_thermoml(file: OpenFile) -> bool:
    """A text that only mentions the root element, such as a README, is not."""
    starts_with_tag = file.first_bytes.lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<")
    return starts_with_tag and starts_as_thermoml(file.first_bytes)


def _kind_of(member: Member) -> str:
    if member.path.name.startswith("."):
        return "hidden"
    return member.path.suffix.lower()[:_LONGEST_SUFFIX] or "without a suffix"


def _left_out(file: str, error: AntoineDBError, options: DataOptions) -> Reading:
    """The reading of a broken file, or its refusal if the options do not let it be left out."""
    if not options.skip_bad_rows:
        error.add_hint(_SKIP_HINT)
        raise error
    finding = Finding("skipped_file", "suspect", f"{error.message} The file was left out.")
    return Reading(file, understood=("left out, being broken",), kind="left out", findings=(finding,))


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
