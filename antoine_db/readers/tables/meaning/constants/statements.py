"""What lines of text state of the constants beside them: their model, and their convention or parts of it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import Model
from antoine_db.core.equations.units import UNITS, Unit, find_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.model_words import models_in_cell, models_named
from antoine_db.readers.tables.meaning.constants.written_equations import (
    Part,
    Parts,
    WrittenEquation,
    base_of,
    read_equation,
    read_left_side,
)
from antoine_db.readers.tables.meaning.quantities import is_same_unit
from antoine_db.readers.tables.meaning.titles import short_plain_lines, stated_units

_MODEL_KEY = re.compile(r"\b model \W{0,2} [:=] \s* (?P<name>[\w -]+)", re.VERBOSE | re.IGNORECASE)
_LOOKS_LIKE_EQUATION = re.compile(r"= .* \b (?:b|c2) \)? [ ]? /", re.VERBOSE | re.IGNORECASE)
_HAS_TERMS = re.compile(r"= .* / [ (]* t", re.VERBOSE | re.IGNORECASE)
_AFTER_KEY_OR_IN_BRACKETS = re.compile(r"[:=] ([^:=]+) $ | [(\[] ([^()\[\]]+) [)\]] | \b in [ ] (.+) $", re.VERBOSE)
_BASE_IN_WORDS = re.compile(
    r"\b (?: ln | lg | log_?10 | natural (?=[ ]log) | base [ -] (?:10|e) ) \b", re.VERBOSE | re.IGNORECASE
)
_BASE_SPELLED_OUT = re.compile(r"\b natural (?=[ ]log) | \b base [ -] (?:10|e) \b", re.VERBOSE | re.IGNORECASE)
_BETWEEN_UNITS = re.compile(r"[,;]| and ")
# The F of T^F is not Fahrenheit.
_LETTER_AS_EXPONENT = re.compile(r"(?:\^|\*\*) ?[({]?[A-Za-z][0-9]?\b")
_CRITICAL = re.compile(r"\b(?:[pt]_?c\b|critical)", re.IGNORECASE)
_CRITICAL_UNIT = re.compile(
    r"\b (?: [pt]_?c | critical [ ] \w+ ) (?: [ ](?:is[ ])?in[ ] | [ ]?[/(\[] ) (°?\w+)", re.VERBOSE | re.IGNORECASE
)


@dataclass(frozen=True)
class Statement:
    #: The models that the text may mean. A name alone may also be that of an author or of a source.
    models: frozenset[Model] = frozenset()
    #: Whether it says so outright, by an equation or as `model: wagner`.
    is_explicit: bool = False
    equation: WrittenEquation | None = None
    parts: Parts = field(default_factory=dict)
    #: The units that it gives for Tc and Pc.
    critical_parts: Parts = field(default_factory=dict)
    #: A line with an equation for the pressure that is not understood, if no other equation is.
    unknown_equation: str | None = None


def read_statement(lines: Iterable[str]) -> Statement:
    """What the lines agree on. A bare `log` states no base: sources use it for both.

    >>> lines = ["log10(P) = A − (B / (T + C))", "P = vapor pressure (bar)", "T = temperature (K)"]
    >>> convention_of(read_statement(lines).parts)
    'log10,bar,K'
    """
    lines = short_plain_lines(lines)
    by_line = {line: _equation_in(line, lines) for line in lines}
    equations = [equation for equation in by_line.values() if equation]
    # Of an equation that is not understood, the units may mean anything: T in K may go with a C for Celsius.
    has_unknown = any(_LOOKS_LIKE_EQUATION.search(line) for line, equation in by_line.items() if not equation)
    agree = all(_is_same_equation(equation, equations[0]) for equation in equations)

    sources = [parts for line in lines for parts in _conventions_in(line)]
    left_sides = {line: left for line in lines if (left := read_left_side(line)) is not None}
    unknown = None if equations else next((line for line in left_sides if _HAS_TERMS.search(line)), None)
    if unknown and len(left_sides) == 1:
        sources.append(left_sides[unknown])
    if agree and (equations or not has_unknown):
        sources += [equation.parts for equation in equations]
        in_words = _parts_in_words(lines, has_equation=bool(equations))
        parts = in_words | _agreed(sources) if _are_consistent(sources) else {}
    else:
        parts = _agreed(sources) if _are_consistent(sources) else {}

    critical = _critical_parts(lines)
    if equations and agree:
        return Statement(frozenset([equations[0].model]), True, equations[0], parts, critical)
    if keyed := {model for line in lines if (key := _MODEL_KEY.search(line)) for model in models_in_cell(key["name"])}:
        return Statement(frozenset(keyed), True, None, parts, critical, unknown)
    named = {model for line in lines for model in models_named(line)}
    # "Wagner constants" on one line does not undo "Wagner 3-6" on another.
    forms = {models[0] for line in lines if len(models := models_named(line)) == 1} & {"wagner", "wagner36"}
    models_meant = named - {"wagner", "wagner36"} | forms if forms else named
    return Statement(frozenset(models_meant), False, None, parts, critical, unknown)


def parts_of(convention: str) -> Parts:
    parsed = parse_convention(convention)
    return {
        "logarithm": parsed.logarithm,
        "pressure unit": parsed.pressure_unit.name,
        "temperature unit": parsed.temperature_unit.name,
        "sign of B": "+B" if parsed.plus_b else "-B",
        "sign of C": "-C" if parsed.minus_c else "+C",
    }


def unit_parts(units: Iterable[Unit]) -> Parts:
    return {"pressure unit" if unit.kind == "pressure" else "temperature unit": unit.name for unit in units}


def convention_of(parts: Parts) -> str | None:
    """None if the logarithm or a unit is lacking. Signs that are not stated are the usual ones."""
    return _convention_or_none(",".join(parts.values()))


def first_difference(one: Parts, other: Parts) -> Part | None:
    for part, value in one.items():
        if other.get(part, value) == value:
            continue
        if not (value in UNITS and is_same_unit(UNITS[value], UNITS[other[part]])):
            return part
    return None


def _convention_or_none(text: str) -> str | None:
    try:
        return str(parse_convention(text))
    except AntoineDBError:
        return None


def _equation_in(line: str, lines: list[str]) -> WrittenEquation | None:
    """One that takes 273.15 from T is understood only if the words do not give T another unit than kelvin."""
    equation = read_equation(line)
    if equation is None or equation.range_unit is None:
        return equation
    in_words = stated_units(lines).get("temperature")
    return equation if in_words is None or in_words.name == equation.range_unit else None


def _is_same_equation(one: WrittenEquation, other: WrittenEquation) -> bool:
    return (one.model, one.coefficients, one.fixed) == (other.model, other.coefficients, other.fixed)


def _conventions_in(line: str) -> list[Parts]:
    """Those that are spelled as the option is: the whole line, after a key, or in brackets."""
    texts = [line, *("".join(groups) for groups in _AFTER_KEY_OR_IN_BRACKETS.findall(line))]
    found = []
    for convention in filter(None, (_convention_or_none(text.rstrip(".")) for text in texts)):
        # A sign that is not written is not stated.
        parts = parts_of(convention)
        found.append({part: value for part, value in parts.items() if value not in ("-B", "+C")})
    return found


def _parts_in_words(lines: list[str], *, has_equation: bool) -> Parts:
    """From `P in bar, T in K`. With no equation and no unit of pressure, a temperature may be that of the limits."""
    units = stated_units(_LETTER_AS_EXPONENT.sub("", line) for line in lines)
    lists = [parts for line in lines for parts in _lists_of_units(line)]
    parts = _agreed(lists) if _are_consistent(lists) else {}
    if "pressure" in units and not units["pressure"].is_gauge:
        parts["pressure unit"] = units["pressure"].name
    is_about_equation = bool(parts) or has_equation
    if "temperature" in units and is_about_equation:
        parts["temperature unit"] = units["temperature"].name
    base_words = _BASE_IN_WORDS if is_about_equation else _BASE_SPELLED_OUT
    bases = {base_of(word) for line in lines for word in base_words.findall(line)}
    if len(bases) == 1 and (base := bases.pop()):
        parts["logarithm"] = base
    return parts


def _lists_of_units(line: str) -> Iterator[Parts]:
    """From `units: mmHg, °C` or `(kPa, K)`: one unit of pressure and one of temperature."""
    if _CRITICAL.search(line):
        return
    for groups in _AFTER_KEY_OR_IN_BRACKETS.findall(line):
        texts = _BETWEEN_UNITS.split("".join(groups).rstrip("."))
        units = [unit for text in texts if (unit := find_unit(text.strip())) and not unit.is_gauge]
        if len(texts) == len(parts := unit_parts(units)) == 2:
            yield parts


def _are_consistent(sources: list[Parts]) -> bool:
    agreed = _agreed(sources)
    return all(parts.items() <= agreed.items() for parts in sources)


def _agreed(sources: list[Parts]) -> Parts:
    return {part: value for parts in sources for part, value in parts.items()}


def _critical_parts(lines: list[str]) -> Parts:
    spellings = [spelling for line in lines for spelling in _CRITICAL_UNIT.findall(line)]
    return unit_parts(filter(None, map(find_unit, spellings)))
