"""Which columns of a table hold the constants of a set, and the limits of its range."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from antoine_db.core.equations.model_names import CONSTANT_NAMES, Model
from antoine_db.core.findings import Finding
from antoine_db.readers.tables.cells.headers import CONSTANTS, QUANTITIES, Header, Role
from antoine_db.readers.tables.cells.model_words import models_named
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.constants.by_size import find_unheaded_constants, have_antoine_sizes
from antoine_db.readers.tables.meaning.constants.limit_columns import find_limit_columns
from antoine_db.readers.tables.meaning.constants.series import (
    NamedColumn,
    Series,
    find_named_columns,
    find_series,
    is_density,
    symbol_of,
)
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.selection import ColumnsMissing

#: In fewer rows, a column of 1 and 2 may hold values.
_LEAST_NUMBERED_ROWS = 3
_FURTHER_LETTER = re.compile(r"(?<![a-z])[d-g](?![a-z])|[d-g]$")
_USUAL_FIRST_SYMBOL = re.compile(r"[ack][01]|.*(?:vp|psat|pvap|pressure).*", re.IGNORECASE)
_STATISTIC = re.compile(r"r\^?2?|n|rmse?|aa[dr]d?|points", re.IGNORECASE)
#: Aspen lists PLXANT's seven constants and then its two limits as one series.
_PLXANT_WITH_LIMITS = 9


@dataclass(frozen=True)
class ConstantColumns:
    """The columns of one set."""

    #: A, B, C and so on, or C1, C2, C3 and so on.
    series: Series
    named: dict[str, NamedColumn] = field(default_factory=dict)
    #: All the constants as one JSON object, as the bank's exports have them.
    packed: int | None = None
    tmin: int | None = None
    tmax: int | None = None
    #: Both limits under one header.
    range: int | None = None
    #: Whether the headers are such as C1, C2 and C3, which do not say which is Antoine's A.
    is_numbered: bool = False

    @property
    def last(self) -> int:
        return max(self.series.values(), default=self.packed or 0)

    @property
    def of_equation(self) -> list[int]:
        """Those that no reading may drop. Any table may list Tc and Pc."""
        named = [found.column for name, found in self.named.items() if name not in ("Tc", "Pc")]
        return sorted([*self.series.values(), *named])


def find_constant_columns(table: Table, notes: Notes, model: Model | None = None) -> list[ConstantColumns]:
    """The columns of each set in a row: one set, unless tables stand side by side. `model` is the user's choice."""
    all_series = find_series(table)
    if chosen := _series_headed_for(table, all_series, model):
        return _blocks(table, [chosen], notes)
    by_letter = [_likeliest(table, letter) for letter in CONSTANTS]
    if all(by_letter):
        return _blocks(table, _lettered_series(table, by_letter, all_series, notes), notes)
    if running := _only_running_series(table, all_series, model):
        is_numbered = "b" not in table.headers[running[1]].text.lower()
        return [replace(block, is_numbered=is_numbered) for block in _blocks(table, [running], notes)]
    if _has_two_constants(table, by_letter):
        return _blocks(table, _lettered_series(table, by_letter[:2], all_series, notes), notes)
    if _packed_column(table) is not None:
        return _blocks(table, [{}], notes)
    if not table.has_header and (unheaded := _without_header(table, model, notes)):
        return [unheaded]

    if table.with_role("temperature") and table.with_role("pressure"):
        raise ColumnsMissing(f"{notes.name} holds measurements, not constants.", "Use `import data`.")
    lacking = [letter for letter in CONSTANTS if not table.with_role(letter)]
    raise ColumnsMissing(
        f"{notes.name}: no column is headed {' or '.join(lacking)}. It has {table.listing()}.",
        "Give the table a header row, such as: substance, A, B, C, Tmin, Tmax.",
    )


def _likeliest(table: Table, letter: Role) -> list[int]:
    """Of the columns with a letter: Antoine's, or else those about pressure, or else those with nothing more."""
    columns = table.with_role(letter)
    columns = [column for column in columns if table.kinds[column] == "number"] or columns
    marked = [column for column in columns if _is_marked_antoine(table.headers[column])]
    about_pressure = [column for column in columns if table.headers[column].mentions("pressure")]
    bare = [column for column in columns if not table.headers[column].qualifier.strip("0123456789")]
    return marked or about_pressure or bare or columns


def _is_marked_antoine(header: Header) -> bool:
    return "ant" in f"{header.text} {header.group}".lower().replace("constant", "")


def _series_headed_for(table: Table, all_series: list[Series], model: Model | None) -> Series | None:
    """The one series whose headers name the model, in a table that may have the constants of several."""
    found = []
    for series in all_series:
        header = table.headers[series[0]]
        if model != "antoine" and model in models_named(f"{header.group} {header.text}"):
            found.append(series)
    return found[0] if len(found) == 1 else None


def _lettered_series(table: Table, by_letter: list[list[int]], all_series: list[Series], notes: Notes) -> list[Series]:
    """Group the columns of A, of B and of C into sets, each with its D, E and so on."""
    if len(set(map(len, by_letter))) > 1:
        raise _several_could_be(table, [column for columns in by_letter for column in columns], notes)
    size_limits.check_side_by_side(notes.name, len(by_letter[0]))
    by_start = {(series[0], series[1]): series for series in all_series}
    return [
        _further_letters(table, max(first)) | by_start.get(first[:2], {}) | dict(enumerate(first))
        for first in zip(*by_letter, strict=True)
    ]


def _further_letters(table: Table, last: int) -> Series:
    """The columns of D, E and so on, between a set's `last` column and the next set."""
    next_set = next((column for column in table.with_role("A") if column > last), len(table.headers))
    further: Series = {}
    for column in table.with_role("further_constant"):
        text = table.headers[column].text
        # Away from the other constants, only a bare capital letter is taken for one.
        is_next = column == max(further.values(), default=last) + 1
        if last < column < next_set and (is_next or text in ("D", "E", "F", "G")) and not is_density(text):
            letter = _FURTHER_LETTER.search(text.lower())
            further.setdefault("abcdefg".index(letter[0] if letter else "d"), column)
    return further


def _only_running_series(table: Table, all_series: list[Series], model: Model | None) -> Series | None:
    """Such as AA, BB, CC or C1 to C5, if just one has the headers or the sizes of constants."""
    found = []
    for series in all_series:
        first = table.headers[series[0]]
        symbol = symbol_of(first.text)
        if 2 not in series or first.role in QUANTITIES or symbol.lower() == "n1":
            continue
        has_usual_headers = _USUAL_FIRST_SYMBOL.fullmatch(symbol) or models_named(f"{first.group} {first.text}")
        is_other_model = 3 in series and (has_usual_headers or model not in (None, "antoine"))
        if is_other_model or model == "polynomial" or have_antoine_sizes(table, series[0], series[1]):
            found.append(series)
    return found[0] if len(found) == 1 else None


def _has_two_constants(table: Table, by_letter: list[list[int]]) -> bool:
    """Whether it has A and B, and no column after them that may be C under an unknown header."""
    a_columns, b_columns, _ = by_letter
    return bool(a_columns and b_columns) and not any(_may_be_c(table, b_column + 1) for b_column in b_columns)


def _may_be_c(table: Table, column: int) -> bool:
    if column not in table.numeric_columns:
        return False
    header = table.headers[column]
    is_limit = header.role in ("tmin", "tmax", "range") or table.with_role("temperature")[:2] == [column, column + 1]
    is_other = header.mentions("other", "boiling", "uncertainty", "deviation", "number")
    return not (is_limit or is_other or header.role == "A" or _STATISTIC.fullmatch(symbol_of(header.text)))


def _packed_column(table: Table) -> int | None:
    for column, header in enumerate(table.headers):
        if header.text.lower() == "constants" and any(text.startswith("{") for text in table.cells(column)):
            return column
    return None


def _blocks(table: Table, all_series: list[Series], notes: Notes) -> list[ConstantColumns]:
    """Each series with its limits and its named constants."""
    count, packed = len(all_series), _packed_column(table)
    starts = [min(series.values(), default=packed or 0) for series in all_series]
    blocks = [
        ConstantColumns(series, _named_constants(table, series, start), packed)
        for series, start in zip(all_series, starts, strict=True)
    ]
    taken = {column for block in blocks for column in block.of_equation}
    limits = find_limit_columns(table, [block.last for block in blocks], taken, notes)
    # Tables side by side repeat their limits or their names too. Otherwise the letters are another equation's.
    if count > 1 and count not in (len(limits.tmin), len(limits.range), len(table.with_role("substance"))):
        raise _several_could_be(table, list(taken), notes)
    if not any(limits) and list(all_series[0]) == list(range(_PLXANT_WITH_LIMITS)):
        *constants, tmin, tmax = all_series[0].values()
        if symbol_of(table.headers[tmax].text).endswith("9"):
            return [replace(blocks[0], series=dict(enumerate(constants)), tmin=tmin, tmax=tmax)]

    with_limits = []
    for position, block in enumerate(blocks):
        low, high, both = (columns[position] if len(columns) == count else None for columns in limits)
        with_limits.append(replace(block, tmin=low, tmax=high, range=both))
    return with_limits


def _named_constants(table: Table, series: Series, start: int) -> dict[str, NamedColumn]:
    """`to` also heads an upper limit, and `n` a count or a refractive index, so they count only in company."""
    named = find_named_columns(table, near=start)
    t0, n, Tc = named.get("t0"), named.get("n"), named.get("Tc")
    has_e_without_d = 4 in series and 3 not in series
    follows_tc = [found for found in (t0, n) if found and Tc and found.column == Tc.column + 1]
    follows_lower_limit = t0 is not None and table.headers[t0.column - 1].role == "tmin"
    comes_before_n = t0 is not None and n is not None and (Tc is not None or n.column == t0.column + 1)
    if follows_lower_limit or not (comes_before_n or has_e_without_d or t0 in follows_tc):
        named.pop("t0", None)
    if not ("t0" in named or has_e_without_d or n in follows_tc):
        named.pop("n", None)
    has_exponents = "n1" in named and "Pc" in named
    return {name: found for name, found in named.items() if has_exponents or not name[1:].isdigit() or name == "t0"}


def _several_could_be(table: Table, columns: list[int], notes: Notes) -> Exception:
    return notes.refusal(
        f"several columns could be Antoine's constants: {table.listing(sorted(columns))}.",
        "Head the right ones Antoine A, Antoine B and Antoine C, or remove the others.",
    )


def _without_header(table: Table, model: Model | None, notes: Notes) -> ConstantColumns | None:
    """The columns of numbers are the constants. The limits are in two more, in a column of ranges, or absent."""
    numeric, ranges = table.numeric_columns, table.of_kind("range")
    if len(table.rows) >= _LEAST_NUMBERED_ROWS:
        numeric = [column for column in numeric if not table.counts_rows(column)]
    count = len(CONSTANT_NAMES[model if model in ("dippr101", "plxant") else "antoine"])
    if (len(numeric), len(ranges)) not in ((count, 0), (count, 1), (count + 2, 0)):
        return None
    if count == len(CONSTANTS):
        constants, names, reason = find_unheaded_constants(table, numeric), "A, B and C", "sizes"
    else:
        constants, names, reason = numeric[:count], f"C1 to C{count}", "order"
    if not constants:
        return None
    message = f"there is no header; {names} were taken to be {table.listing(constants)}, by their {reason}."
    notes.add(Finding("columns_guessed", "suspect", message, column_number(constants[0])))
    series = dict(enumerate(constants))
    if limits := [column for column in numeric if column not in constants]:
        return ConstantColumns(series, tmin=limits[0], tmax=limits[1])
    return ConstantColumns(series, range=ranges[0] if ranges else None)
