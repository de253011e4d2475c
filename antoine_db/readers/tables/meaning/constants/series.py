"""Columns of constants that are known by their headers' pattern: A to E, C1 to C7, and Tc, Pc, t0 and n."""

from __future__ import annotations

import re
from collections.abc import Iterator
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.readers.tables.cells.headers import CONSTANTS
from antoine_db.readers.tables.cells.headers.cleaning import take_scale, without_markup
from antoine_db.readers.tables.layout.table import Table

#: By its position in the equation, counted from 0, the column of each coefficient.
Series = dict[int, int]

_MOST_LETTERS = 7
_MOST_NUMBERS = 100
_UNIT_OR_FACTOR = re.compile(r"(?<=\w) [ ]? (?: [/\[×*·] | \((?![0-9]\)) | [ ]x[ ]?10 ) .*", re.VERBOSE)
_FIRST_MARK = re.compile(r"AA|aa|[Aa]|(?<![0-9])[01](?![0-9])")
_DENSITY = re.compile(r"d\W+k?g")  # d (g/mL)
_NAMED = re.compile(
    r"""
    (?: \w+ [ _.] )??  # wagner Tc
    (?: (?P<Tc> t [_ ]* c (?:r|rit|ritical)? | crit(?:ical|\.)? [_ ]? temp (?:erature|\.)? )
      | (?P<Pc> p [_ ]* c (?:r|rit|ritical)? | crit(?:ical|\.)? [_ ]? pres (?:sure|s?\.?) )
      | (?P<t0> t [_ ]* [o0] )
      | (?P<n> n [_ ]* [0-9]{0,2} )
    )
    (?: (?: [ _,/(\[] | (?=[×*·]) ) .* )?
    """,
    re.VERBOSE | re.IGNORECASE,
)


class NamedColumn(NamedTuple):
    """A column of Tc, Pc, t0, n, or one of Wagner's exponents n1, n2 and so on."""

    column: int
    unit: Unit | None
    #: A cell times this is the value in `unit`. None if the header has a factor or a unit that is not understood.
    scale: float | None


def find_series(table: Table) -> list[Series]:
    """Each group of columns whose headers differ only in a running letter or number. None is part of a longer one."""
    columns_by_symbol: dict[str, list[int]] = {}
    for column, header in enumerate(table.headers):
        may_hold_numbers = table.kinds[column] in ("number", "empty") or header.role in CONSTANTS
        if may_hold_numbers and not is_density(header.text):
            columns_by_symbol.setdefault(symbol_of(header.text), []).append(column)
    found: list[Series] = []
    for symbol, firsts in columns_by_symbol.items():
        for repeat in range(len(firsts)):
            for symbols in _running_symbols(symbol):
                members = {position: columns_by_symbol.get(text, []) for position, text in enumerate(symbols)}
                series = {position: columns[repeat] for position, columns in members.items() if repeat < len(columns)}
                if 1 in series:
                    found.append(series)
    # C1, C2, C3 is part of C0, C1, C2, C3.
    second_members = {(series[1], series.get(2)) for series in found}
    return [series for series in found if (series[0], series[1]) not in second_members]


def find_named_columns(table: Table, near: int) -> dict[str, NamedColumn]:
    """By name. Of several columns of one name, the one nearest to the column `near`."""
    found: dict[str, NamedColumn] = {}
    for column in sorted(range(len(table.headers)), key=lambda column: abs(column - near)):
        text = without_markup(table.headers[column].text)
        match = _NAMED.fullmatch(text)
        if match is None or table.kinds[column] not in ("number", "empty"):
            continue
        group = next(name for name in ("Tc", "Pc", "t0", "n") if match[name])
        name = symbol_of(match["n"]).lower() if group == "n" else group
        found.setdefault(name, _with_unit(column, text[match.end(group) :]))
    return found


def symbol_of(header: str) -> str:
    """A header without its unit, its factor, its spaces and its underscores.

    >>> symbol_of("C_2 [K]"), symbol_of("Wagner a")
    ('C2', 'Wagnera')
    """
    return re.sub(r"[\s_]", "", _UNIT_OR_FACTOR.sub("", without_markup(header)))


def is_density(header: str) -> bool:
    return _DENSITY.match(header) is not None


def _running_symbols(symbol: str) -> Iterator[list[str]]:
    """For each A, a, 0 or 1 in a symbol, the symbols that would follow it."""
    for mark in _FIRST_MARK.finditer(symbol):
        if mark[0].isdigit():
            marks = [str(number) for number in range(int(mark[0]), _MOST_NUMBERS)]
        else:
            letters = ascii_uppercase if mark[0].isupper() else ascii_lowercase
            marks = [letter * len(mark[0]) for letter in letters[:_MOST_LETTERS]]
        yield [symbol[: mark.start()] + text + symbol[mark.end() :] for text in marks]


def _with_unit(column: int, after_name: str) -> NamedColumn:
    text, scale = take_scale(f"P{after_name}")
    spelling = text[1:].strip(" _,/()[]").removeprefix("in ")
    unit = find_unit(spelling) if spelling else None
    return NamedColumn(column, unit, scale if unit or not spelling else None)
