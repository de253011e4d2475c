"""The vapor-pressure constants in ChemSep's XML of pure components."""

from __future__ import annotations

import math
import os
from dataclasses import replace
from xml.etree.ElementTree import Element

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import CONSTANT_NAMES, Model, parse_model
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.units import parse_unit
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath, user_path
from antoine_db.core.records.sets import DEFAULT_PRIORITY, parse_phase
from antoine_db.core.wording import counted, listed
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef
from antoine_db.readers.safe_xml import read_xml
from antoine_db.readers.tables.formats.opening import starts_like_chemsep
from antoine_db.readers.tables.meaning.labels.label import is_named

MAIN_BLOCK = "VaporPressure"
ANTOINE_BLOCK = "AntoineVaporPressure"

# Equation 10 is ln P = A − B/(T + C), and 101 is ln P = A + B/T + C·ln T + D·T^E. T is in K.
_MODELS: dict[str, Model] = {"10": "antoine", "101": "dippr101"}
_LETTERS = "ABCDE"
# The Antoine block has the narrower range, so at the same priority it would answer in place of the main curve.
_BELOW_MAIN_CURVE = DEFAULT_PRIORITY["imported"] - 1
_BYTES_SNIFFED = 4096


def is_chemsep(path: StrPath) -> bool:
    """Whether the file starts like ChemSep's XML. A pipe is not looked into, since that would use it up."""
    try:
        location = user_path(path)
        if not location.is_file():
            return False
        with location.open("rb") as stream:
            start = stream.read(_BYTES_SNIFFED)
    except (OSError, ValueError):
        return False
    # Without its zero bytes, UTF-16 reads as ASCII.
    start = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return starts_like_chemsep(start.decode("latin-1"))


def read_chemsep(path: StrPath, options: ConstantsOptions) -> Reading:
    """Every vapor-pressure block with equation 10 or 101, as written. A main curve ranks above its Antoine block.

    Of the options, `substance`, `phase`, `source` and `skip_bad_rows` apply, and `model` chooses among the blocks.
    The file states its own convention, and another one is refused.
    """
    file = os.fspath(path)
    phase = parse_phase(options.phase) or "liquid"
    root, sha256 = read_xml(file, keep_attributes=True)
    compounds = list(root.iter("compound"))
    wanted = [compound for compound in compounds if _is_wanted(compound, options.substance)]

    sets: list[SetRecord] = []
    other_equations: list[str] = []
    unreadable: list[str] = []
    for compound in wanted:
        sets += _sets_of(compound, other_equations, unreadable)
    if unreadable and not options.skip_bad_rows:
        message = f"{file} has {counted(len(unreadable), 'block')} that cannot be read: {listed(unreadable)}."
        raise AntoineDBError(message, "Mend the file, or give --skip-bad-rows.", code="unreadable_file")
    if not sets:
        raise _nothing_found(file, options.substance, other_equations + unreadable)
    sets = _agreeing_with_options(file, sets, options)

    understood = [f"read as ChemSep XML: {counted(len(sets), 'set')} for {counted(len(wanted), 'compound')}"]
    understood += _describe(sets)
    if len(wanted) < len(compounds):
        understood.append(f"passed over {counted(len(compounds) - len(wanted), 'other compound')}")
    return Reading(
        file=file,
        sha256=sha256,
        sets=tuple(replace(record, phase=phase, source=options.source) for record in sets),
        understood=tuple(understood),
        skipped_rows=len(other_equations) + len(unreadable),
        findings=(
            *_skipped(file, other_equations, "with another equation than 10 or 101"),
            *_skipped(file, unreadable, "that cannot be read"),
        ),
    )


def substance_of(compound: Element) -> SubstanceRef:
    """ChemSep's `StructureFormula` is no molecular formula, so it is not used."""
    return SubstanceRef(_value(compound, "CompoundID") or None, _value(compound, "CAS") or None)


def read_block(block: Element, substance: SubstanceRef) -> SetRecord | None:
    """The set in a vapor-pressure block, or None if it has another equation than 10 or 101."""
    number = _value(block, "eqno")
    model = _MODELS.get(number)
    if model is None:
        return None
    names = CONSTANT_NAMES[model]
    constants = {name: _number(block, letter) for name, letter in zip(names, _LETTERS, strict=False)}
    for letter in _LETTERS[len(names) :]:
        if _value(block, letter) and _number(block, letter) != 0:
            raise AntoineDBError(f"equation {number} has no constant {letter}", code="unreadable_file")
    unit = parse_unit(block.get("units") or "Pa", "pressure")
    equation = make_equation(model, constants, f"ln,{unit.name},K")
    return SetRecord(substance, equation, _limit(block, "Tmin"), _limit(block, "Tmax"))


def _agreeing_with_options(file: str, sets: list[SetRecord], options: ConstantsOptions) -> list[SetRecord]:
    """The sets of the model that is asked for. An option that contradicts the file is refused."""
    if options.model:
        model = parse_model(options.model)
        stated = listed(list(dict.fromkeys(record.equation.model for record in sets)))
        sets = [replace(record, priority=None) for record in sets if record.equation.model == model]
        if not sets:
            raise InvalidArgument(f"{file} has sets of {stated}, but --model says {model}.", "Leave --model out.")
    if options.convention:
        given = str(parse_convention(options.convention))
        if other := next((record.equation.convention for record in sets if record.equation.convention != given), None):
            message = f"{file} gives the convention as {other}, but --convention says {given}."
            raise InvalidArgument(message, "Leave --convention out.")
    return sets


def _is_wanted(compound: Element, name: str | None) -> bool:
    return not name or is_named(substance_of(compound), name)


def _sets_of(compound: Element, other_equations: list[str], unreadable: list[str]) -> list[SetRecord]:
    """A compound's sets. Each block that gives none is described in one of the two lists."""
    substance = substance_of(compound)
    by_tag: dict[str, list[SetRecord]] = {MAIN_BLOCK: [], ANTOINE_BLOCK: []}
    for block in compound:
        if block.tag not in by_tag:
            continue
        if substance.label is None:
            unreadable.append(f"a {block.tag} (its compound has no CompoundID or CAS)")
            continue
        try:
            record = read_block(block, substance)
        except AntoineDBError as error:
            unreadable.append(f"{block.tag} of {substance.label} ({error.message.rstrip('.')})")
            continue
        if record is None:
            other_equations.append(f"{block.tag} of {substance.label} (equation {_value(block, 'eqno') or 'missing'})")
        else:
            by_tag[block.tag].append(record)
    main, antoine = by_tag[MAIN_BLOCK], by_tag[ANTOINE_BLOCK]
    if not main:
        return antoine
    return main + [replace(record, priority=_BELOW_MAIN_CURVE) for record in antoine if record not in main]


def _value(parent: Element, tag: str) -> str:
    child = parent.find(tag)
    return "" if child is None else child.get("value", "").strip()


def _number(block: Element, tag: str) -> float:
    text = _value(block, tag)
    if not text:
        raise AntoineDBError(f"{tag} is missing", code="unreadable_file")
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise AntoineDBError(f"{tag} is {text!r:.40}, not a number", code="unreadable_file")
    return number


def _limit(block: Element, tag: str) -> float | None:
    limit = block.find(tag)
    if limit is None or not _value(block, tag):
        return None
    return parse_unit(limit.get("units") or "K", "temperature").to_si(_number(block, tag))


def _describe(sets: list[SetRecord]) -> list[str]:
    kinds = [f"{record.equation.model} in {record.equation.convention}" for record in sets]
    lines = [f"{counted(kinds.count(kind), 'set')} of {kind}" for kind in dict.fromkeys(kinds)]
    if any(record.priority is not None for record in sets):
        lines.append(f"an Antoine block has priority {_BELOW_MAIN_CURVE}, below its compound's main curve")
    return lines


def _skipped(file: str, blocks: list[str], why: str) -> list[Finding]:
    if not blocks:
        return []
    message = f"{file}: skipped {counted(len(blocks), 'block')} {why}: {listed(blocks)}."
    return [Finding("skipped_rows", "suspect", message, {"rows": len(blocks)})]


def _nothing_found(file: str, substance: str | None, skipped: list[str]) -> AntoineDBError:
    whose = f" of {substance!r}" if substance else ""
    message = f"{file} has no {MAIN_BLOCK} or {ANTOINE_BLOCK} block{whose} with equation 10 or 101."
    if skipped:
        hint = f"It has {listed(skipped)}."
    else:
        hint = "Check the name, or leave --substance out." if substance else "Check that it is a ChemSep file."
    return AntoineDBError(message, hint, code="not_found")
