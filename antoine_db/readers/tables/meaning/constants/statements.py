"""What lines of text state of the constants beside them: their model, and their convention or parts of it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import Model, parse_model
from antoine_db.core.equations.units import find_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.meaning.constants.written_equations import Parts, WrittenEquation, base_of, read_equation
from antoine_db.readers.tables.meaning.titles import short_plain_lines, stated_units

#: The first that a text has counts. Aspen calls PLXANT the extended Antoine equation.
_NAMES: tuple[tuple[str, tuple[Model, ...]], ...] = (
    (r"wagner .{0,25}? (?<![0-9.]) 3 \W{0,3} 6 (?![0-9])", ("wagner36",)),
    (r"wagner .{0,25}? (?<![0-9.]) (?: 2[.,]5 \W{1,3} 5 | 25 ) (?![0-9])", ("wagner",)),
    (r"wagner", ("wagner", "wagner36")),
    (r"plxant", ("plxant",)),
    (r"dippr | \b eq (?:uation|n)? \W{0,3} (?:no\W{0,2})? 101 \b", ("dippr101",)),
    (r"extended [\W_]? antoine | antoine [\W_]{0,2} ext", ("antoine-extended", "plxant")),
    (r"antoine", ("antoine",)),
)
_MODEL_KEY = re.compile(r"\b model \W{0,2} [:=] \s* (?P<name>[\w -]+)", re.VERBOSE | re.IGNORECASE)
_LOOKS_LIKE_EQUATION = re.compile(r"= .* \b (?:b|c2) \)? [ ]? /", re.VERBOSE | re.IGNORECASE)
_AFTER_KEY_OR_IN_BRACKETS = re.compile(r"[:=] ([^:=]+) $ | [(\[] ([^()\[\]]+) [)\]] | \b in [ ] (.+) $", re.VERBOSE)
_BASE_IN_WORDS = re.compile(
    r"\b (?: ln | lg | log_?10 | natural (?=[ ]log) | base [ -] (?:10|e) ) \b", re.VERBOSE | re.IGNORECASE
)
# The F of T^F is not Fahrenheit.
_LETTER_AS_EXPONENT = re.compile(r"(?:\^|\*\*) ?[({]?[A-Za-z][0-9]?\b")
_CRITICAL_UNIT = re.compile(r"\b [PpTt]_?c (?: [ ](?:is[ ])?in[ ] | [ ]?[/(\[] ) (°?\w+)", re.VERBOSE)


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


def models_named(text: str) -> tuple[Model, ...]:
    """The models that a title or a header may mean.

    >>> models_named("Wagner constants"), models_named("Wagner (3,6) constants")
    (('wagner', 'wagner36'), ('wagner36',))
    """
    return next((models for pattern, models in _NAMES if re.search(pattern, text, re.VERBOSE | re.IGNORECASE)), ())


def models_in_cell(text: str) -> tuple[Model, ...]:
    """As `models_named`, but the bank's own name for a model means just that one, and so does DIPPR's number."""
    try:
        return (parse_model("dippr101" if text == "101" else text.strip()),)
    except AntoineDBError:
        is_other_dippr = re.search(r"(?i)dippr\D{0,10}(?!101)1[0-9]{2}", text)
        return () if is_other_dippr else models_named(text)


def parts_of(convention: str) -> Parts:
    parsed = parse_convention(convention)
    return {
        "logarithm": parsed.logarithm,
        "pressure unit": parsed.pressure_unit.name,
        "temperature unit": parsed.temperature_unit.name,
        "sign of B": "+B" if parsed.plus_b else "-B",
        "sign of C": "-C" if parsed.minus_c else "+C",
    }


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
    parts: Parts = {}
    for line in lines:
        for unit in filter(None, map(find_unit, _CRITICAL_UNIT.findall(line))):
            parts["pressure unit" if unit.kind == "pressure" else "temperature unit"] = unit.name
    return parts
