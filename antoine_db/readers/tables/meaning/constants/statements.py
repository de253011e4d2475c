"""What lines of text state of the constants beside them: their model, and their convention or parts of it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import Model
from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.model_words import models_in_cell, models_named
from antoine_db.readers.tables.meaning.constants.written_equations import Parts, WrittenEquation, base_of, read_equation
from antoine_db.readers.tables.meaning.titles import short_plain_lines, stated_units

_MODEL_KEY = re.compile(r"\b model \W{0,2} [:=] \s* (?P<name>[\w -]+)", re.VERBOSE | re.IGNORECASE)
_LOOKS_LIKE_EQUATION = re.compile(r"= .* \b (?:b|c2) \)? [ ]? /", re.VERBOSE | re.IGNORECASE)
_AFTER_KEY_OR_IN_BRACKETS = re.compile(r"[:=] ([^:=]+) $ | [(\[] ([^()\[\]]+) [)\]] | \b in [ ] (.+) $", re.VERBOSE)
_BASE_IN_WORDS = re.compile(
    r"\b (?: ln | lg | log_?10 | natural (?=[ ]log) | base [ -] (?:10|e) ) \b", re.VERBOSE | re.IGNORECASE
)
# The F of T^F is not Fahrenheit.
_LETTER_AS_EXPONENT = re.compile(r"(?:\^|\*\*) ?[({]?[A-Za-z][0-9]?\b")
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


def read_statement(lines: Iterable[str]) -> Statement:
    """What the lines agree on. A bare `log` states no base: sources use it for both.

    >>> lines = ["log10(P) = A − (B / (T + C))", "P = vapor pressure (bar)", "T = temperature (K)"]
    >>> convention_of(read_statement(lines).parts)
    'log10,bar,K'
    """
    lines = short_plain_lines(lines)
    by_line = {line: read_equation(line) for line in lines}
    equations = [equation for equation in by_line.values() if equation]
    # Of an equation that is not understood, the units may mean anything: T in K may go with a C for Celsius.
    has_unknown = any(_LOOKS_LIKE_EQUATION.search(line) for line, equation in by_line.items() if not equation)
    agree = all(_is_same_equation(equation, equations[0]) for equation in equations)

    sources = [parts for line in lines for parts in _conventions_in(line)]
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
        return Statement(frozenset(keyed), True, None, parts, critical)
    named = {model for line in lines for model in models_named(line)}
    # "Wagner constants" on one line does not undo "Wagner 3-6" on another.
    forms = {models[0] for line in lines if len(models := models_named(line)) == 1} & {"wagner", "wagner36"}
    return Statement(
        frozenset(named - {"wagner", "wagner36"} | forms if forms else named), False, None, parts, critical
    )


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


def _convention_or_none(text: str) -> str | None:
    try:
        return str(parse_convention(text))
    except AntoineDBError:
        return None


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
    parts: Parts = {}
    if "pressure" in units and not units["pressure"].is_gauge:
        parts["pressure unit"] = units["pressure"].name
    if not parts and not has_equation:
        return parts
    if "temperature" in units:
        parts["temperature unit"] = units["temperature"].name
    bases = {base_of(word) for line in lines for word in _BASE_IN_WORDS.findall(line)}
    if len(bases) == 1 and (base := bases.pop()):
        parts["logarithm"] = base
    return parts


def _are_consistent(sources: list[Parts]) -> bool:
    agreed = _agreed(sources)
    return all(parts.items() <= agreed.items() for parts in sources)


def _agreed(sources: list[Parts]) -> Parts:
    return {part: value for parts in sources for part, value in parts.items()}


def _critical_parts(lines: list[str]) -> Parts:
    spellings = [spelling for line in lines for spelling in _CRITICAL_UNIT.findall(line)]
    return unit_parts(filter(None, map(find_unit, spellings)))
