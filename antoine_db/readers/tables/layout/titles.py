"""What the text around a table states outright: its substance, its units, its convention."""

from __future__ import annotations

import re
from collections.abc import Iterable

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.numbers import plain_text
from antoine_db.readers.tables.cells.vocabulary import either_of, meanings

_LONGEST = 400
_MOST_LINES = 40
_OF = re.compile(rf"\s(?:{either_of('of')}\s|[dl]['’]|[-–—]\s)")
_EQUATION = re.compile(
    r"(?:(?P<log>ln|lg|log_?\{?(?:10|e)\}?)\s?[(\[]?\s?p[^=]{0,30}=|=\s?(?P<power>10\s?(?:\^|\*\*)|exp))[\s(\[{]*"
    r"a\s?(?P<b>[-+])[\s(\[]*b\s?/\s?[(\[]\s?"
    r"(?:t(?:\s?[/(\[]\s?°?\w+[)\]]?)?\s?(?P<c>[-+])\s?c|c\s?\+\s?t(?:\s?[/(\[]\s?°?\w+[)\]]??)?)\s?[)\]]"
    r"(?![\s)\]]*[-+*]\s?(?:[d-g]\b|[0-9]))",
    re.IGNORECASE,
)
_INSTRUMENT_OR_ABSOLUTE = re.compile(r"\b(?:abs|pressure\sgau?ge|(?:an?|the|with)\s(?:\S+\s){1,2}gau?ge)", re.I)
_TOPICS = {"temperature": "temperature", "pressure": "pressure", "tmin": "range", "tmax": "range", "range": "range"}


def is_compound(name: str) -> bool:
    """Whether a word in a header or a title surely names a compound. Short ones are too often something else."""
    from antoine_db.readers.identity.compounds import cas_of_name

    is_long_enough = len(name) > 3 or (len(name) == 3 and not name.isalpha())
    return is_long_enough and len(name) < _LONGEST and not meanings(name) and cas_of_name(name) is not None


def substance_in(title: str) -> str | None:
    """The substance of a title that is a name, `Substance: name` or `Vapor pressure of name`."""
    title = title.strip(' :.*-=#"[]')
    if not title or len(title) > _LONGEST:
        return None
    key, value = [*re.split(r"\s*[:=]\s*", title, maxsplit=1), ""][:2]
    header = read_header(key)
    if value and header.role in ("substance", "cas") and not header.qualifier and "name" not in key.lower().split()[:1]:
        return value
    first, rest = [*re.split(r"[,;]? ", title, maxsplit=1), ""][:2]
    endings = [title[match.end() :] for match in _OF.finditer(title) if _is_about_pressure(title[: match.start()])]
    for text in (title, value, rest if read_header(first).role == "substance" else "", *endings):
        for name in (text, re.sub(r"\s+[(\[].*|,\s.*|^l['’]", "", text)):
            if is_compound(name):
                return name
    return None


def _is_about_pressure(start: str) -> bool:
    header = read_header(start)
    return bool(header.words & {"pressure", "antoine", "boiling"}) and not header.words & {"other"}


def stated_units(lines: Iterable[str]) -> dict[str, Unit]:
    """The units that lines such as `T in K, p in kPa` give for "temperature", "pressure" and "range"."""
    found: dict[str, set[Unit]] = {}
    for line in _short(lines):
        words = list(re.finditer(r"°? ?[^\W_]+", line))
        for place, word in enumerate(words):
            if read_header(word[0]).role not in _TOPICS:
                continue
            for last in reversed(words[place + 1 : place + 6]):
                phrase = line[word.start() : last.end()]
                header = read_header(phrase)
                is_plain = header.qualifier in ("", "is", "are") and not re.search("[-+0-9;]", phrase.replace("m2", ""))
                if header.unit and header.role in _TOPICS and is_plain and "gauge" not in header.words:
                    found.setdefault(_TOPICS[header.role], set()).add(header.unit)
                    break
    return {topic: units.pop() for topic, units in found.items() if len(units) == 1}


def speaks_of_gauge(lines: Iterable[str]) -> bool:
    """Whether a line calls the pressures gauge ones."""
    telling = (line for line in _short(lines) if not _INSTRUMENT_OR_ABSOLUTE.search(line))
    return any("gauge" in meanings(word) for line in telling for word in re.findall(r"[^\W\d_]+", line))


def stated_convention(lines: Iterable[str]) -> str | None:
    """The convention that the lines give in full. A bare `log` is not enough: sources use it for both bases.

    >>> stated_convention(["log10(P) = A − (B / (T + C))", "P = vapor pressure (bar)", "T = temperature (K)"])
    'log10,bar,K'
    """
    lines = _short(lines)
    found = set()
    for line in lines:
        key, _, value = line.partition(":")
        if convention := _convention_or_none(value if read_header(key).role == "convention" else line):
            found.add(convention)
    equations = {match.group("log", "power", "b", "c") for line in lines for match in _EQUATION.finditer(line)}
    units = stated_units(lines) if equations else {}
    if "temperature" in units and "pressure" in units:
        for log, power, b, c in equations:
            base = "log10" if re.search("10|lg", log or power, re.IGNORECASE) else "ln"
            found.add(f"{base},{units['pressure'].name},{units['temperature'].name},{b}B,{c or '+'}C")
    return _convention_or_none(found.pop()) if len(found) == 1 else None


def _convention_or_none(text: str) -> str | None:
    try:
        return str(parse_convention(text))
    except AntoineDBError:
        return None


def _short(lines: Iterable[str]) -> list[str]:
    return [plain_text(line) for line in lines if len(line) <= _LONGEST][:_MOST_LINES]
