"""An equation that a title, a comment or a cell writes out: its model, and what it shows of its convention."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from antoine_db.core.equations.model_names import Model
from antoine_db.core.equations.units import find_unit
from antoine_db.core.equations.wagner import Wagner, Wagner36

Part = Literal["logarithm", "pressure unit", "temperature unit", "sign of B", "sign of C"]
#: As much of a convention as is stated, each part as `parse_convention` spells it.
Parts = dict[Part, str]

_LATEX_FRACTION = re.compile(r"\\d?frac ?\{([^{}]*)\} ?\{([^{}]*)\}")
_LOGARITHM = r"(?: ln | lg | log [ _]? \(? (?:10|e) \)? | log )"
_LEFT_SIDE = re.compile(
    rf"""
    (?<![a-z]) (?P<logarithm>{_LOGARITHM}) [ (\[]* (?P<pressure> v?p [^=]{{0,30}} ) =           # log10(P/bar) =
    | (?P<bare> (?<![a-z]) p [^=]{{0,30}} )? = [ ]? (?P<power> 10 [ ]? \^ | exp | e [ ]? \^ )  # P/bar = 10^
    """,
    re.VERBOSE | re.IGNORECASE,
)
_PRESSURE_SYMBOL = re.compile(
    r"v?p (?: [ _^]* (?: sat | vap | vp | s | v | \* | ° | 0 ) (?![a-z]) )?", re.VERBOSE | re.I
)
_T_WITH_UNIT = re.compile(
    r"t [ ]? (?: [/_] [ ]? (°?[ ]?[a-z]+) | [(\[] (?:in[ ])? (°?[ ]?[a-z]+) [)\]] )", re.VERBOSE | re.IGNORECASE
)
# As in B/(T + C - 273.15), where T is given in one scale and C is for the other.
_SHIFT_OF_SCALE = re.compile(r"(?P<sign>[-+]) ?273(?:\.15?|\.16|\.2)?(?![0-9.])")
_START_OF_PROSE = re.compile(r"[,;] | [ ] (?!ln|lg|log) [A-Za-z][a-z]+ \b", re.VERBOSE)
_SYMBOL = r"(?: [a-ck][0-9] | [a-g] )"
# The terms of PLXANT, of which those of Antoine and of DIPPR 101 are some, without spaces and signs of multiplication.
_TERM = re.compile(
    rf"""
    (?P<sign>[-+]?) \(* (?P<factor> [0-9]+ (?:\.[0-9]+)? )? (?P<symbol>{_SYMBOL}) \)?
    (?: / \( t (?P<shift_sign>[-+]) (?P<shift>{_SYMBOL}) \)
      | / \( (?P<shift_first>{_SYMBOL}) \+ t \)
      | (?P<inverse> / (?: t | \(t\) ) )
      | (?P<logarithm>{_LOGARITHM}) \(? t
      | \(? t \)? (?: \^ \(? (?P<exponent>{_SYMBOL} | [0-9]) | (?P<unraised> [a-ck]?[0-9] ) )
      | (?P<linear> \(? t )
    )? \)*
    """,
    re.VERBOSE,
)
_UNKNOWN_TERM = re.compile(rf"[/^0-9] | [-+] \(* (?: [0-9] | {_SYMBOL} (?: (?![a-z]) | t | l[ngo] | p ) )", re.VERBOSE)
_EXTENDED_TERMS = re.compile(r"\+ [ ]? 0[.,]4342?9? .*", re.VERBOSE)
_WAGNER_POWER = re.compile(
    r"(?: τ | tau | \) | [xt] ) [ ]? (?: \^ | (?<=τ) ) [ (]* ([0-9]+ (?: \.[0-9]+ | /2 )?)", re.VERBOSE | re.IGNORECASE
)


class Coefficient(NamedTuple):
    """Where a table has one of a model's constants."""

    #: In the series A, B, C or C1, C2, C3, counted from 0.
    position: int
    factor: float = 1.0


@dataclass(frozen=True)
class WrittenEquation:
    model: Model
    parts: Parts
    #: By the model's names. Empty where the table has them in the model's own order.
    coefficients: dict[str, Coefficient] = field(default_factory=dict)
    #: The constants that the equation itself gives, such as an exponent, or zero for a term that it lacks.
    fixed: dict[str, float] = field(default_factory=dict)
    #: The unit in which T is put in, and so that of the limits, if the equation converts it to the convention's.
    range_unit: str | None = None


def read_equation(line: str) -> WrittenEquation | None:
    """None if the line has no equation, or one with a term that is not understood.

    >>> read_equation("ln(P/kPa) = A + B/T + C ln T + D T^E").model
    'dippr101'
    """
    line = _without_markup(line)
    if wagner := _read_wagner(line):
        return wagner
    left = _LEFT_SIDE.search(line)
    if left is None:
        return None
    parts = _left_parts(left)
    right, extended_terms = _EXTENDED_TERMS.subn("", line[left.end() :])
    right = _START_OF_PROSE.split(_take_temperature_unit(right, parts), maxsplit=1)[0]
    right, range_unit = _take_shift_of_scale(right, parts)
    terms = _read_terms(right)
    if terms is None:
        return None
    equation = _equation_of(terms, parts)
    if equation and extended_terms:
        return WrittenEquation("antoine-extended", equation.parts)
    return equation and replace(equation, range_unit=range_unit)


def read_left_side(line: str) -> Parts | None:
    """What `log10(P/bar) =` shows, whatever follows. None if the line has no equation for the pressure."""
    left = _LEFT_SIDE.search(_without_markup(line))
    return _left_parts(left) if left and (left["logarithm"] or left["bare"]) else None


def _without_markup(line: str) -> str:
    line = _LATEX_FRACTION.sub(r"(\1)/(\2)", line).replace("**", "^").replace("·^", ".")
    return re.sub(r"\\(?:left|right|cdot|times|mathrm|text)|[\\${}]", "", line)


def base_of(logarithm: str) -> str | None:
    """None for a bare `log`, which sources use for both bases."""
    word = logarithm.lower().strip()
    if "10" in word or word == "lg":
        return "log10"
    return None if word == "log" else "ln"


def _read_wagner(line: str) -> WrittenEquation | None:
    """Wagner's equation is known by its power of 1.5. The first term, with a power of 1, mostly shows none."""
    powers = [_as_number(text) for text in _WAGNER_POWER.findall(line.partition("=")[2])]
    if 1.5 not in powers:
        return None
    exponents = (1.0, *(power for power in powers if power != 1))
    if exponents == Wagner36.usual_exponents:
        return WrittenEquation("wagner36", {})
    if exponents == Wagner.usual_exponents:
        return WrittenEquation("wagner", {})
    return WrittenEquation("wagner", {}, fixed={f"n{number}": power for number, power in enumerate(exponents, 1)})


def _as_number(text: str) -> float:
    return float(text.removesuffix("/2")) / 2 if "/" in text else float(text)


def _left_parts(left: re.Match[str]) -> Parts:
    parts: Parts = {}
    if base := base_of(left["logarithm"] or left["power"]):
        parts["logarithm"] = base
    after_symbol = _PRESSURE_SYMBOL.sub("", left["pressure"] or left["bare"] or "", count=1)
    unit = find_unit(re.sub(r"^[\W_]*(?:in |1 ?)?|[ )\]]+$", "", after_symbol))
    if unit and unit.kind == "pressure":
        parts["pressure unit"] = unit.name
    return parts


def _take_temperature_unit(right: str, parts: Parts) -> str:
    """The right side with a bare T for each `T/K`. The unit goes into `parts`."""

    def bare(match: re.Match[str]) -> str:
        unit = find_unit(match[1] or match[2])
        if unit is None or unit.kind != "temperature":
            return match[0]
        parts["temperature unit"] = unit.name
        return "T"

    return _T_WITH_UNIT.sub(bare, re.sub("[θϑ]", "t", right))


def _take_shift_of_scale(right: str, parts: Parts) -> tuple[str, str | None]:
    """The right side without its 273.15, and the unit that this converts T from. The other goes into `parts`."""
    shifts = _SHIFT_OF_SCALE.findall(right)
    if len(shifts) != 1:
        return right, None
    given, converted = ("K", "degC") if shifts == ["-"] else ("degC", "K")
    # Only beside T is it a conversion, and not in A - 273.15 or in T - (C - 273.15).
    is_added_to_t = re.search(r"/ ?\( ?(?:t ?\+ ?c ?|c ?\+ ?t ?|t ?)[-+] ?273", right, re.IGNORECASE)
    if not is_added_to_t or parts.get("temperature unit", given) != given:
        return right, None
    parts["temperature unit"] = converted
    return _SHIFT_OF_SCALE.sub("", right), given


def _read_terms(right: str) -> list[re.Match[str]] | None:
    text = re.sub(r"[\s*·×⋅_]", "", right.lower()).replace("[", "(").replace("]", ")").replace("((t)", "(t")
    text = text.replace("+(t))", "+t)")
    terms: list[re.Match[str]] = []
    end = 0
    while (term := _TERM.match(text, end)) and (term["sign"] or not terms):
        terms.append(term)
        end = term.end()
    return None if _UNKNOWN_TERM.match(text, end) else terms


def _equation_of(terms: list[re.Match[str]], parts: Parts) -> WrittenEquation | None:
    """The simplest model that has all the terms."""
    symbols: dict[str, tuple[str, float]] = {}
    fixed: dict[str, float] = {}
    for term in terms:
        found = _plxant_symbols(term, parts.get("logarithm"), fixed)
        if not symbols.keys().isdisjoint(found):
            return None
        symbols |= found
    if "C1" not in symbols or "C2" not in symbols:
        return None
    first_number = 0 if any(symbol.endswith("0") for symbol, _ in symbols.values()) else 1
    found_at = {
        name: Coefficient(_position(symbol, first_number), factor) for name, (symbol, factor) in symbols.items()
    }

    if found_at.keys() <= {"C1", "C2", "C3"}:
        return _as_antoine(found_at, parts)
    if "C3" in found_at or {"C4", "C6"} <= found_at.keys():
        model: Model = "plxant"
        names = {f"C{number}": f"C{number}" for number in range(1, 8)}
    else:
        model = "dippr101"
        names = {"C1": "C1", "C2": "C2", "C5": "C3", "C4" if "C4" in found_at else "C6": "C4", "C7": "C5"}
        if "C4" in found_at:
            fixed["C7"] = 1.0
    coefficients = {name: found_at[own] for own, name in names.items() if own in found_at}
    absent = {name: fixed.get(own, 0.0) for own, name in names.items() if own not in found_at}
    return WrittenEquation(model, parts, coefficients, absent)


def _plxant_symbols(term: re.Match[str], base: str | None, fixed: dict[str, float]) -> dict[str, tuple[str, float]]:
    """By PLXANT's names, the symbols of a term and their factors. An exponent that is a number goes into `fixed`."""
    symbol, factor = term["symbol"], float(term["sign"] + (term["factor"] or "1"))
    if shift := term["shift"] or term["shift_first"]:
        return {"C2": (symbol, factor), "C3": (shift, -1.0 if term["shift_sign"] == "-" else 1.0)}
    if term["inverse"]:
        return {"C2": (symbol, factor)}
    if term["logarithm"]:
        # The models have one base for both logarithms.
        factors = {("ln", "log10"): 1 / math.log(10), ("log10", "ln"): math.log(10)}
        return {"C5": (symbol, factor * factors.get((base or "", base_of(term["logarithm"]) or ""), 1.0))}
    if exponent := term["exponent"] or term["unraised"]:
        if not exponent.isdigit():
            return {"C6": (symbol, factor), "C7": (exponent, 1.0)}
        fixed["C7"] = float(exponent)
        return {"C6": (symbol, factor)}
    return {"C4" if term["linear"] else "C1": (symbol, factor)}


def _position(symbol: str, first_number: int) -> int:
    return int(symbol[1]) - first_number if symbol[1:] else "abcdefg".index(symbol)


def _as_antoine(found_at: dict[str, Coefficient], parts: Parts) -> WrittenEquation:
    """The signs of B and C belong to the convention, so those two stay as they are published."""
    signs: Parts = {"sign of B": "+B" if found_at["C2"].factor > 0 else "-B"}
    coefficients = {"A": found_at["C1"], "B": Coefficient(found_at["C2"].position, abs(found_at["C2"].factor))}
    if "C3" not in found_at:
        return WrittenEquation("antoine", parts | signs, coefficients, {"C": 0.0})
    signs["sign of C"] = "+C" if found_at["C3"].factor > 0 else "-C"
    return WrittenEquation("antoine", parts | signs, coefficients | {"C": Coefficient(found_at["C3"].position)})
