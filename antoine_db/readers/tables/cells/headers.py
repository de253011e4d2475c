"""What one header cell says: the column's role, its unit, and what else it mentions."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.readers.tables.cells.numbers import plain_text
from antoine_db.readers.tables.cells.vocabulary import meanings
from antoine_db.readers.tables.formats.grid import text_of

QUANTITIES = ("temperature", "pressure")
#: Roles of columns of text. Where a header has the words of two, the first here wins: "compound formula".
LABELS = (
    *("cas", "inchi", "formula", "convention", "source", "dataset", "phase", "form"),
    *("status", "priority", "substance", "calculated"),
)

_LONGEST = 200
_MARKUP = re.compile(
    r"</?[a-zA-Z]+ ?/?>|\\(?:text|math)[a-z]*|\\(?:si|unit|mbox|[,;:! ])|[${}\"]|\*\*|\\\\|\b[dDlL]'(?=\w)"
)
_SI_PREFIX = re.compile(r"\\(kilo|mega|milli|micro|hecto) ?\\")
# The precision of an instrument, as in T (±0.1 °C), and the number that pandas gives a repeated header.
_ADDITION = re.compile(r"(?<=.)± ?[0-9][0-9.,]* ?%?|(?<=[^\d\s.])\.[0-9]{1,3}$")
_TOKEN = re.compile(r"°? ?[^\W_]+(?:(?:-|(?<=[0-9]),(?=[0-9]))[^\W_]+)*(?:°(?![^\W_]))?|[%±]")
_POWER = r"(?:10(?:\^\(?([+-]?[0-9]{1,2})\)?|([+-][0-9]{1,2})|([1-9])(?![0-9]))|1[eE]([+-]?[0-9]{1,2})|1(0{2,9}))"
_FACTOR = re.compile(rf"(?<![^\W_x])(?<!log )(?<!log_)(?<!log\()(?<!base ){_POWER}(?![0-9])")
_OTHER_FACTOR = re.compile(
    r"(?:[×*·/]| x) ?\(?[0-9]|^[0-9.]+ ?[×*·]|\b(?:kilo|mega|milli|micro|hecto)[ -](?!bar|pascal|torr)"
    r"|\b(?:hundred|thousand|million)|\(0\.0*1 ?[a-z]|[(\[/] ?[μugn] (?:bar|pa|torr)",
    re.I,
)
_COVERAGE = re.compile(r"\(?\bk ?= ?([1-9](?:\.[0-9]+)?)\)?")
_ROLE_WORDS = {*QUANTITIES, *LABELS, "boiling", "antoine", "filler", "uncertainty", "deviation", "other", "gauge"}
_FIRST_PIECES = _ROLE_WORDS | {"minimum", "maximum", "ln", "log", "log10", "A", "B", "C"}


@dataclass(frozen=True)
class Header:
    """A column's header. `role` is None if the words are unknown, or name something else than a table here needs."""

    text: str = ""
    #: One of QUANTITIES or LABELS; A, B, C, further_constant, tmin, tmax, range; uncertainty, unit or base.
    role: str | None = None
    unit: Unit | None = None
    #: A cell times this is the value in `unit`. None if the header has a factor that can be read two ways.
    scale: float | None = 1.0
    #: The meanings of its words, as words.toml names them.
    words: frozenset[str] = frozenset()
    #: The words that are not in the vocabulary, such as a substance's name.
    qualifier: str = ""
    #: The text over this column and its neighbours.
    group: str = ""
    #: The coverage factor, in the header of an expanded uncertainty.
    coverage: float | None = None

    @property
    def quantity(self) -> str | None:
        """Which of QUANTITIES it is about, by its words or else by its unit."""
        return next((kind for kind in QUANTITIES if kind in self.words), self.unit.kind if self.unit else None)

    @property
    def logarithm(self) -> str | None:
        return next((name for name in ("ln", "log10", "log") if name in self.words), None)


@lru_cache(maxsize=4096)
def read_header(text: str, group: str = "") -> Header:
    """Understand a header cell, with the text that spans it in the row above.

    >>> header = read_header("P sat (piperidine) (mm Hg)")
    >>> header.role, header.unit.name, header.qualifier
    ('pressure', 'mmHg', 'piperidine')
    """
    if re.fullmatch(r"Unnamed: [0-9]+", text):  # How pandas writes an empty header.
        return Header()
    header = _read(text)
    above = _read(group)
    if header.role is None and not header.qualifier and above.role and (header.unit or header.words):
        header = _read(f"{group} {text}")
    elif header.unit is None and above.unit and above.role and above.quantity == (header.quantity or "temperature"):
        header = replace(header, unit=above.unit, scale=above.scale)
    return replace(header, text=" ".join(text_of((text,)).split()) or text, group=group)


def _read(written: str) -> Header:
    if len(written) > _LONGEST:
        return Header()
    text = re.sub(r"\^?\{?\\(?:circ|degree)\}?", "°", text_of((written,)).rstrip("ᵃᵇᶜᵈᵉ†‡"))
    text = " ".join(_MARKUP.sub(" ", _ADDITION.sub("", _SI_PREFIX.sub(r"\1", plain_text(text)))).split())
    # b.p. is one word, and the D of p_D is the German Dampf, not a deviation.
    text = re.sub(r"(?<=^[pPT])_? ?D\b", "", re.sub(r"(?i)\b([bmv])\. ?(p)\b\.?", r"\1\2", text))
    coverage = _COVERAGE.search(text)
    text, scale = _take_factor(_COVERAGE.sub("", text))
    tokens = [piece for match in _TOKEN.finditer(text) for piece in _pieces(text, *match.span())]
    letter = _constant(text, tokens)
    unit, tokens = _take_unit(text, tokens, letter)
    known = [meanings(text[start:end].strip("° ")) for start, end in tokens]
    words = frozenset().union(*known)
    if re.search(r"\bU ?\(", text) and not text.isupper():
        words |= {"expanded"}
    if re.search(r"\bu_?r ?\(", text, re.IGNORECASE):
        words |= {"uncertainty", "relative"}
    unknown = [span for span, meant in zip(tokens, known, strict=True) if not meant - {"yes", "no", "missing"}]
    header = Header(written, None, unit, scale, words, _between(text, unknown))
    if letter:
        return replace(header, role=letter[0], unit=unit or find_unit(text))
    role = None if _is_derived(text, tokens, known) else _role(header, known)
    return replace(header, role=role, coverage=float(coverage[1]) if coverage else None)


def _take_factor(text: str) -> tuple[str, float | None]:
    """p/(10^5 Pa) and 10^-5 p/Pa say the same. Authors use p × 10^5 (Pa) for either that or its opposite."""
    match = _FACTOR.search(text)
    if match is None:
        return text, None if _OTHER_FACTOR.search(text) else 1.0
    before, after = text[: match.start()], text[match.end() :].lstrip(" ×*·⋅")
    power = len(match[5]) if match[5] else int(next(filter(None, match.groups())))
    if not before.strip("( "):
        return after, None if after.startswith("/") else 10.0**-power
    if re.search(r"(?:[/(\[,]| in) ?$", before) and find_unit(after.strip(")] ")):
        return before + after, 10.0**power
    # R-1000 and the like are names.
    return (text, 1.0) if re.search(r"[^\W_]-$", before) else (before.rstrip(" x×*·⋅") + " " + after, None)


def _pieces(text: str, start: int, end: int) -> list[tuple[int, int]]:
    """A token as the known words that are run together in it: TempC, Psat, Dampfdruck, T-min."""
    start += text[start] == " "
    token = text[start:end]
    if meanings(token) or find_unit(token) or len(token) > 40:
        return [(start, end)]
    if "-" in token:
        head, _, tail = token.partition("-")
        rest = _pieces(text, end - len(tail), end)
        # The p of p-xylene is no pressure.
        is_locant = len(head) == 1 and head.islower() and not (meanings(tail) or find_unit(tail) or len(rest) > 1)
        return [(start, start + len(head)), *rest] if meanings(head) and not is_locant else [(start, end)]
    for cut in range(len(token) - 1, 0, -1):
        head, tail = token[:cut], token[cut:]
        meant = meanings(head)
        if cut == 2 and "other" in meant:  # Tmin is not Tm + in.
            continue
        if not meant & _FIRST_PIECES or (cut == 1 and not meant & {*QUANTITIES, "uncertainty", "deviation"}):
            if meant & {"A", "B", "C"} and tail.isdigit():
                return [(start, start + cut), (start + cut, end)]
            continue
        rest = _pieces(text, start + cut, end) if cut > 1 or len(tail) < 12 else []
        is_known = tail.isdigit() or find_unit(tail) or meanings(tail) - {"no", "yes", "missing", "liquid", "solid"}
        if is_known or len(rest) == 2 or (cut > 2 and head[-1].islower() and tail[0].isupper()):
            return [(start, start + cut), *(rest or [(start + cut, end)])]
    # Wassertemperatur.
    cut = next((cut for cut in range(3, len(token) - 4) if meanings(token[cut:]) & {*QUANTITIES}), 0)
    return [(start, start + cut), (start + cut, end)] if cut else [(start, end)]


def _constant(text: str, tokens: list[tuple[int, int]]) -> tuple[str, tuple[int, int]] | None:
    """Which constant the header names, and by which token."""
    said: set[str] = set()
    for place, (start, end) in enumerate(tokens[:5]):
        meant = meanings(text[start:end])
        letter = next((name for name in ("A", "B", "C", "further_constant") if name in meant), None)
        if letter is None:
            said |= {"unit"} if find_unit(text[start:end]) else meant or {"unknown"}
            continue
        # A letter after a unit marks a footnote or an absolute pressure.
        is_mark = "unit" in said and (text[start].islower() or text[start - 1] == "(")
        if (is_mark or said & {"uncertainty", "deviation"}) and "antoine" not in said:
            return None
        later = frozenset().union(*(meanings(text[a:b]) for a, b in tokens[place + 1 :]))
        if letter == "further_constant" and (later & {*QUANTITIES} or said - {"antoine", "filler", "of"}):
            return None
        # After other words, C is Celsius and the Russian B is "in".
        if not said or "antoine" in said or (text[start:end] in "ABab" and "temperature" not in said):
            return letter, (start, end)
        is_bare = text[start:end] in "Cc" and text[start - 1] in " _." and end == len(text)
        return (
            (letter, (start, end))
            if is_bare and said <= {"pressure", "filler", "other_unit", "solid", "unit"}
            else None
        )
    return None


def _take_unit(
    text: str, tokens: list[tuple[int, int]], letter: tuple[str, tuple[int, int]] | None
) -> tuple[Unit | None, list[tuple[int, int]]]:
    """The longest run of tokens that spells a unit, the last of them if there are several."""
    if re.match(r"T_? ?[cr]\b", text):  # Critical and reduced, not Celsius and Rankine.
        return None, tokens
    for length in (4, 3, 2, 1):
        for first in range(len(tokens) - length, -1, -1):
            run = tokens[first : first + length]
            spelled = text[run[0][0] : run[-1][1]]
            if (letter and letter[1] in run) or (first == 0 and length > 1 and meanings(text[slice(*run[0])])):
                continue
            # The C of "sample C" is no unit.
            is_loose = len(spelled) == 1 and first and text[tokens[first - 1][1] : run[0][0]] == " "
            if is_loose and "label" in meanings(text[slice(*tokens[first - 1])]):
                continue
            if unit := find_unit(spelled) or find_unit(spelled.replace("-", "")) or _per_area(spelled):
                return unit, tokens[:first] + tokens[first + length :]
    return None, tokens


def _per_area(spelled: str) -> Unit | None:
    match = re.fullmatch(r"(\w+)[ ·⋅.](c?m+)\^?-2", spelled)
    return find_unit(f"{match[1]}/{match[2]}2") if match else None


def _between(text: str, spans: list[tuple[int, int]]) -> str:
    if not spans:
        return ""
    start, end = spans[0][0], spans[-1][1]
    if prefix := re.search(r"\([-+±RSEZ,0-9]+\)-$", text[:start]):
        start = prefix.start()
    inside = text[start:end]
    return inside + ")" * (inside.count("(") > inside.count(")") and text[end : end + 1] == ")")


def _is_derived(text: str, tokens: list[tuple[int, int]], known: list[frozenset[str]]) -> bool:
    """Whether it is something made of T or P, or shares their letter: 1/T, P/P0, T^2, Tc, t/s, P at 25 °C."""
    named = [span for span, meant in zip(tokens, known, strict=True) if meant & {*QUANTITIES}]
    if not named:
        return False
    before, after = text[: named[0][0]], text[named[-1][1] :]
    between = text[named[0][1] : named[-1][0]]
    other_unit = re.fullmatch(r" ?(?:[/(\[,]|in ) ?(\w+)[)\]]?", after)
    return bool(
        re.search(r"/ ?\(?$", before)
        or re.match(r"\)?\^-?[1-9]", after)
        or re.search(r"[-/*×·]", between)
        or any(find_unit(condition[1]) for condition in re.finditer(r"(?:@| \w{1,3} ) ?[0-9][0-9.]* ?(°? ?\w+)", after))
        or re.match(r"T_? ?[cr]\b|[Pp]_? ?[cr]\b", text)
        or (other_unit and "other_unit" in meanings(other_unit[1]) and text[named[0][0] : named[-1][1]] != "T")
    )


def _role(header: Header, known: list[frozenset[str]]) -> str | None:
    words, unit = header.words, header.unit
    quantities = [kind for kind in QUANTITIES if kind in words]
    # Psat_Tmin is a limit, but P at Tmin and P(Tmin) are pressures.
    is_limit = words & {"minimum", "maximum", "range"} and not re.search(r"(?i)(?:\bat |@ ?|\()t", header.text)
    if "other" in words or (len(quantities) > 1 and not (is_limit and (unit is None or unit.kind == "temperature"))):
        return None
    if "unit" in words and unit is None:
        return "unit"
    if "uncertainty" in words or ("deviation" in words and (quantities or unit)):
        return "uncertainty"
    # The "de" and "von" of "pression de vapeur" mean "from" only where no word follows.
    ends = {end for meant in known for end in ("minimum", "maximum") if end in meant and "filler" not in meant}
    if known and "minimum" in known[-1]:
        ends.add("minimum")
    if header.quantity == "pressure" and (ends or "range" in words):
        return None
    if "range" in words or len(ends) == 2:
        return "range" if len(ends) != 1 else "tmin" if "minimum" in ends else "tmax"
    if ends and (quantities or not header.qualifier):
        return "tmin" if "minimum" in ends else "tmax"
    if quantities or "boiling" in words:
        kind = quantities[0] if quantities else "temperature"
        return kind if unit is None or unit.kind == kind else None
    if unit is not None:
        return None
    if "base" in words or (header.logarithm and not header.qualifier):
        return "base"
    role = next((label for label in LABELS if label in words), None)
    return None if "number" in words and role not in ("cas", "dataset", "source") else role
