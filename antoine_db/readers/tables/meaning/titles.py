"""What the text around a table states outright: its substance and its units."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Literal

from antoine_db.core.equations.units import Unit
from antoine_db.core.inputs.names import valid_cas
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import Role, read_header
from antoine_db.readers.tables.cells.text import WORD, has_letter, plain_text
from antoine_db.readers.tables.cells.vocabulary import meanings, meanings_of_all, pattern_for

#: What a unit can be stated for.
Topic = Literal["temperature", "pressure", "range"]

_TOPIC_OF_ROLE: dict[Role | None, Topic] = {
    "temperature": "temperature",
    "pressure": "pressure",
    "tmin": "range",
    "tmax": "range",
    "range": "range",
}
#: A substance is looked for in so many lines over a table.
TITLE_LINES = 10
_LONGEST_LINE = 400  # characters
_MOST_LINES = 40
#: How many words after a quantity its unit may end.
_MOST_WORDS_TO_UNIT = 5
_MOST_WORDS_IN_HEADING = 16
_MOST_WORDS_IN_NAME = 3
#: Beside these words a compound is part of the apparatus: under argon, water bath, mercury manometer.
_AROUND_MEDIUM = {"under", "with", "bath", "manometer", "thermometer", "cooling", "cooled", "unter", "mit"}

_COLON_OR_EQUALS = re.compile(r"\s*[:=]\s*")
_ENUMERATOR = re.compile(r"^\(?(?:[0-9]{1,3}|[a-z])[.)]\s+")  # 2. or (b)
_END_OF_FIRST_WORD = re.compile(r"[,;]?\s")
_WORD_OF_NAME = re.compile(r"[^\s;:=]+")
_ABOUT_PROPERTIES = re.compile(r"propert|saturat", re.IGNORECASE)
# What stands before the name in "Vapor pressure of water", "Pression de vapeur d'eau" and "Dampfdruck - Wasser".
_OF = re.compile(rf"\s (?: {pattern_for('of')}\s | [dl]['’] | [-–—]\s )", re.VERBOSE)
_AROUND_NAME = re.compile(
    r"""
    \s+ [(\[] .*  # water (IAPWS)
    | ,\s .*      # water, 0 to 100 °C
    | \t .*       # the other cells of its row
    | \s [-–—] \s .*
    | ^l['’]      # l'eau
    """,
    re.VERBOSE,
)
# What follows the parent in an index name: Benzene, ethyl-; Acetic acid, methyl ester; 2-Butene, (E)-.
_AFTER_PARENT = re.compile(
    r"""
    ,\s (?: (?! (?: from | over | with | in | by ) \s ) \S+ \s ){0,3} \S*
    (?: [a-z)\]]- | yl | [lu]oro | bromo | iodo | nitro | amino | oxy
      | \b (?: ester | ether | salt ) | (?: acet | form | o | nitr | hydr ) ate | (?: ox | chlor | hydr ) ide
    )
    (?= $ | [,:\t] | \s [-–—(\[] )
    """,
    re.VERBOSE | re.IGNORECASE,
)
_WORD_OR_UNIT = re.compile(r"°? ?[^\W_]+")
# The 2 of N/m2 is no value.
_VALUE_OR_SEMICOLON = re.compile(r"[-+;013-9]|(?<!m)2")
_INSTRUMENT_OR_ABSOLUTE = re.compile(
    r"""
    \b (?: abs
         | pressure \s gau?ge
         | (?: an? | the | with ) \s (?:\S+\s){1,2} gau?ge  # with a Bourdon gauge
       )
    """,
    re.VERBOSE | re.IGNORECASE,
)


def is_compound(name: str) -> bool:
    """Whether a word in a header or a title surely names a compound. Short ones are too often something else."""
    from antoine_db.readers.identity.compounds import cas_of_name
    from antoine_db.readers.identity.identifiers import everyday_meaning

    if len(name) == 3 and name.isalpha() and name.isupper():  # THF
        return not meanings(name) and everyday_meaning(SubstanceRef(name)) is not None
    is_long_enough = len(name) > 3 or (len(name) == 3 and not name.isalpha())
    return is_long_enough and len(name) < _LONGEST_LINE and not meanings(name) and cas_of_name(name) is not None


def substance_in(title: str) -> str | None:
    """The substance of a title that is a name, `Substance: name` or `Vapor pressure of name`.

    After `Substance:` any name is taken. Elsewhere it must be that of a known compound, or an inverted name with
    such a parent.

    >>> substance_in("Vapor pressure of water, 0 to 100 °C"), substance_in("Benzene, 1-ethyl-4-nonyl- (run 2)")
    ('water', 'Benzene, 1-ethyl-4-nonyl-')
    """
    # The hyphen that ends an inverted name is part of it.
    title = title.strip(' :.*=#"[]') if _AFTER_PARENT.search(title[:_LONGEST_LINE]) else title.strip(' :.*-=#"[]')
    if not title or len(title) > _LONGEST_LINE:
        return None
    key, value = _split_once(_COLON_OR_EQUALS, title)
    if value and _is_key_of_substance(key):
        return value.partition("\t")[0]
    for text in _possible_names(title, value):
        if is_compound(text):
            return text
        ending = _AFTER_PARENT.search(text)
        if ending and is_compound(text[: ending.start()]):
            return text[: ending.end()]
        if is_compound(name := _AROUND_NAME.sub("", text)):
            return name
    return None


def without_enumerator(title: str) -> str:
    """The 2 of `2. Butanol` counts the headings, and must not become a locant."""
    return _ENUMERATOR.sub("", title)


def cas_stated_in(lines: Iterable[str]) -> str | None:
    """The number of a line such as `CAS Registry Number: 7732-18-5`, if just one is given."""
    pairs = (_split_once(_COLON_OR_EQUALS, line) for line in short_plain_lines(lines))
    numbers = {value for key, value in pairs if value and read_header(key).role == "cas" and valid_cas(value)}
    return numbers.pop() if len(numbers) == 1 else None


def compound_mentioned_in(text: str) -> str | None:
    """The compound that a short line names anywhere, if it names just one. The line may be about something else.

    >>> compound_mentioned_in("Table 2. Results for ethyl acetate (run 1)")
    'ethyl acetate'
    """
    words = [word.strip(",.()[]\"'") for word in _WORD_OF_NAME.findall(text[:_LONGEST_LINE])]
    if len(words) > _MOST_WORDS_IN_HEADING or _AFTER_PARENT.search(text[:_LONGEST_LINE]):
        return None
    found = set()
    start = 0
    while start < len(words):
        phrases = (words[start : start + count] for count in range(_MOST_WORDS_IN_NAME, 0, -1))
        name = next((phrase for phrase in phrases if _is_name_of_compound(phrase)), [])
        before, after = words[start - 1 : start], words[start + len(name) : start + len(name) + 1]
        if name and _AROUND_MEDIUM.isdisjoint(word.lower() for word in before + after):
            found.add(" ".join(name))
        start += len(name) or 1
    return found.pop() if len(found) == 1 else None


def _is_name_of_compound(words: list[str]) -> bool:
    return all(map(has_letter, words)) and is_compound(" ".join(words))


def stated_units(lines: Iterable[str]) -> dict[Topic, Unit]:
    """The units that lines such as `T in K, p in kPa` give. A topic with two different units is left out."""
    found: dict[Topic, set[Unit]] = {}
    for line in short_plain_lines(lines):
        for topic, unit in _units_in(line):
            found.setdefault(topic, set()).add(unit)
    return {topic: units.pop() for topic, units in found.items() if len(units) == 1}


def speaks_of_gauge(lines: Iterable[str]) -> bool:
    """Whether a line calls the pressures gauge ones."""
    for line in short_plain_lines(lines):
        if "gauge" in meanings_of_all(WORD.findall(line)) and not _INSTRUMENT_OR_ABSOLUTE.search(line):
            return True
    return False


def short_plain_lines(lines: Iterable[str]) -> list[str]:
    return [plain_text(line) for line in lines if len(line) <= _LONGEST_LINE][:_MOST_LINES]


def _split_once(separator: re.Pattern[str], text: str) -> tuple[str, str]:
    match = separator.search(text)
    return (text[: match.start()], text[match.end() :]) if match else (text, "")


def _is_key_of_substance(key: str) -> bool:
    header = read_header(key)
    # After "Name:" may come that of a student or a file.
    starts_with_name = key.lower().split()[:1] == ["name"]
    return header.role in ("substance", "cas") and not header.qualifier and not starts_with_name


def _possible_names(title: str, after_colon: str) -> Iterator[str]:
    yield without_enumerator(title)
    yield after_colon
    first_word, rest = _split_once(_END_OF_FIRST_WORD, title)
    if read_header(first_word).role == "substance":
        yield rest
    for of in _OF.finditer(title):
        subject = read_header(title[: of.start()])
        is_on_topic = subject.mentions("pressure", "antoine", "boiling") or _ABOUT_PROPERTIES.search(subject.text)
        if is_on_topic and not subject.mentions("other"):
            yield title[of.end() :]


def _units_in(line: str) -> Iterator[tuple[Topic, Unit]]:
    """From each word that names a topic, the longest phrase that reads like a header with a unit."""
    words = list(_WORD_OR_UNIT.finditer(line))
    for position, first in enumerate(words):
        if read_header(first[0]).role not in _TOPIC_OF_ROLE:
            continue
        if position and "other" in meanings(words[position - 1][0].strip()):  # critical pressure in bar
            continue
        for last in reversed(words[position + 1 : position + 1 + _MOST_WORDS_TO_UNIT]):
            phrase = line[first.start() : last.end()]
            header = read_header(phrase)
            says_only_unit = header.qualifier in ("", "is", "are") and not _VALUE_OR_SEMICOLON.search(phrase)
            if header.unit and header.role in _TOPIC_OF_ROLE and says_only_unit and not header.mentions("gauge"):
                yield _TOPIC_OF_ROLE[header.role], header.unit
                break
