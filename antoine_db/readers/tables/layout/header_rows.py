"""Find the header among the lines over a table's first values, and put its cells over their columns."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.headers import LABELS, QUANTITIES, Header, read_header
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings
from antoine_db.readers.tables.formats.grid import COMMENT, Grid, Row, Span, cell, is_comment, is_rule
from antoine_db.readers.tables.layout.table import kind_of

Knows = Callable[[Header], bool]

_REACH = 30  # How many lines over the first values a header is looked for.
_LONGEST = 5_000
_WORD = re.compile(r'"[^"]*"|(?:\([^()]*\)|\[[^\[\]]*\]|\S)+')
_EQUATION = re.compile(r"= ?[Aa] ?[-−–+]|\b[PpTt] ?= ?[^\W\d]")
_NUMERIC_ROLES = ("temperature", "pressure", "A", "B", "C", "tmin", "tmax")


@dataclass(frozen=True)
class HeaderRows:
    headers: list[Header]
    #: The rows that it takes up, as indexes of the lines given.
    first: int
    last: int
    #: Whether its words are known ones. If not, it only stands where a header would.
    is_known: bool


def find_header(grid: Grid, lines: list[Row], body: list[Row], knows: Knows) -> HeaderRows | None:
    """The header in `lines`, which stand over the rows `body`."""
    kinds = [kind_of([cell(row, column) for row in body]) for column in range(max(map(len, body)))]
    filled = [column for column in range(len(kinds)) if any(cell(row, column) for row in body)]
    near = [index for index, row in enumerate(lines) if not is_rule(row)][-_REACH:]
    near = [index for index in near if not any(map(_EQUATION.search, lines[index][:1]))]
    placed = {index: _placed(grid, lines[index], body, kinds, filled) for index in near}
    placed = {index: row for index, row in placed.items() if sum(map(is_number, row)) < 2}
    scores = {index: _score(row, kinds, knows) for index, row in placed.items()}
    main = max(scores, key=lambda index: (scores[index], index), default=None)
    if main is None:
        return None
    is_known = scores[main] >= 2
    if not is_known:
        # Any words will do, if they stand over two columns of numbers and are the last line that does.
        over = [index for index, row in placed.items() if _over_numbers(row, kinds) >= 2]
        if not over or (is_comment(lines[over[-1]]) and not _has_quantity(placed[over[-1]], knows)):
            return None
        main = over[-2] if over[-2:-1] == [over[-1] - 1] and _is_units(placed[over[-1]]) else over[-1]
    elif scores.get(main - 1, 0) >= 2 and _has_unit(placed[main]) and not _has_roles(placed[main]):
        main -= 1  # Names with subscripts score no better than the units under them.
    texts, last = list(placed[main]), main
    for index in [index for index in placed if index > main][:2]:
        if not _continues(texts, placed[index], kinds):
            break
        texts, last = _joined(texts, placed[index]), index
    over_it = placed.get(main - 1, ())
    groups = _spread(over_it, len(texts))
    if last == main and _is_units(over_it):
        texts, groups = _joined(texts, over_it), [""] * max(len(texts), len(over_it))
    headers = [read_header(text, cell(tuple(groups), column) if text else "") for column, text in enumerate(texts)]
    return HeaderRows(headers, main, last, is_known)


def _score(row: Row, kinds: list[str], knows: Knows) -> float:
    """Two for the least that makes a header. A name counts for more than a bare unit."""
    score = 0.0
    for column, text in enumerate(row):
        header = read_header(text)
        is_misplaced = header.role in _NUMERIC_ROLES and kinds[column : column + 1] == ["text"]
        if text and not is_number(text) and knows(header):
            is_clear = header.role and (header.unit or not header.qualifier)
            score += 0.5 if is_misplaced or len(header.qualifier.split()) > 4 else 1.25 if is_clear else 1
    return score


def _over_numbers(row: Row, kinds: list[str]) -> int:
    if any(map(is_number, row)):
        return 0
    return sum(kind == "number" and not is_missing(text) for text, kind in zip(row, kinds, strict=False))


def _has_quantity(row: Row, knows: Knows) -> bool:
    return any(knows(header) and header.role not in LABELS for header in map(read_header, row))


def _has_roles(row: Row) -> bool:
    return any(read_header(text).role in (*QUANTITIES, "A") for text in row)


def _has_unit(row: Row) -> bool:
    return any(header.unit and not header.qualifier for header in map(read_header, row))


def _is_units(row: Row) -> bool:
    return any(row) and all(is_missing(text) or find_unit(text.strip("[]/ ")) for text in row) and _has_unit(row)


def _continues(texts: list[str], row: Row, kinds: list[str]) -> bool:
    """Whether a row under the header is more of it: units, or the names under a merged cell."""
    if any(map(is_number, row)):
        return False
    if _has_unit(row):
        return True
    if any(re.search(r"[0-9]\.\w|\w\.[0-9]", text) for text in row):  # Mistyped values.
        return False
    named = list(filter(None, texts))
    is_merged = len(set(named)) < len(named) or any(text and not cell(tuple(texts), at) for at, text in enumerate(row))
    has_words = any(read_header(text).words - {"missing"} for text in row if text)
    return _over_numbers(row, kinds) >= 2 and (is_merged or has_words)


def _joined(texts: list[str], row: Row) -> list[str]:
    joined, merged = [], ""
    for column in range(max(len(texts), len(row))):
        upper, lower = cell(tuple(texts), column), cell(row, column)
        merged = upper or merged
        is_blank = is_missing(lower.strip("[]() "))
        joined.append(upper if is_blank else f"{merged} {lower}".strip())
    return joined


def _spread(row: Row, width: int) -> list[str]:
    """A text over several columns is in the first of them."""
    groups = [""]
    for column in range(width):
        groups.append(cell(row, column) or groups[-1])
    return groups[1:]


def _placed(grid: Grid, row: Row, body: list[Row], kinds: list[str], filled: list[int]) -> Row:
    """The cells of a header line over their columns. In text files it is often parted otherwise than the values."""
    if grid.separator is None or sum(map(len, row)) > _LONGEST:
        return row
    line = grid.separator.join(row)
    if mark := COMMENT.match(line.lstrip()):
        line = " " * (len(line) - len(line.lstrip()) + mark.end()) + line.lstrip()[mark.end() :]
        row = (line.split(grid.separator)[0].strip(), *row[1:]) if row[0].strip("#%/! ") else ("", *row[1:])
    widths = {len(each) for each in body}
    if grid.separator == "," and len(row) > max(widths) and len(joined := _with_units(row)) in widths:
        return joined
    named = [text for text in row if text]
    # Row numbers and names often have no header of their own.
    first = read_header(next(iter(_phrases(line) if grid.separator == " " else named), ""))
    has_row_names = [each[0] for each in body[:3]] == ["1", "2", "3"][: len(body)] or (
        kinds[0] == "text" and first.role in _NUMERIC_ROLES
    )
    if grid.separator != " " and len(named) > 1:
        if len(row) + 1 in widths and len(row) not in widths and has_row_names and len(filled) > len(named):
            return ("", *row)
        is_padded = grid.separator == "\t" and len(row) not in widths
        if all(cell(row, column) for column in filled) or (not is_padded and len(row) >= min(widths)):
            return row
    for cells in _ways_to_part(line, named):
        if len(cells) == len(filled):
            return _at(cells, filled)
    if grid.separator != " ":
        return row
    words = _phrases(line)
    if len(words) + 1 == len(filled) and has_row_names and not grid.spans:
        return _at(words, filled[1:])
    if grid.spans and (by_position := _by_position(line, grid.spans)):
        return by_position
    # Columns of remarks at the end may lack a header, or a header its column.
    extra = [kinds[column] for column in filled[len(words) :]]
    surplus = [read_header(word).role for word in words[len(filled) :]]
    if len(words) > 1 and "number" not in extra and not {*surplus} & {*_NUMERIC_ROLES[:5]} and len(surplus) < 3:
        return _at(words, filled)
    return (line.strip(),)


def _with_units(row: Row) -> Row:
    """The headers of `T, °C,p (kPa, gauge)`, whose own commas were taken for separators."""
    cells: list[str] = []
    for text in row:
        before = read_header(cells[-1] if cells else "")
        is_open = before.text.count("(") > before.text.count(")")
        if is_open or ((unit := find_unit(text)) and not before.unit and before.quantity == unit.kind):
            cells[-1] += f", {text}"
        else:
            cells.append(text)
    return tuple(cells)


def _ways_to_part(line: str, named: list[str]) -> Iterator[list[str]]:
    if len(named) > 1:
        yield named
    for pattern in (r"\s{2,}|\t", ";", r"\|", r",(?![^(\[]*[)\]])(?!(?<=[0-9N],)[0-9N]{1,2}[-,])"):
        cells = [text.strip().strip('"') for text in re.split(pattern, line) if text.strip()]
        if not any(find_unit(text) for text in cells[1:]) or all(map(find_unit, cells)):
            yield cells
    yield _phrases(line)
    words = [word.strip('"') for word in _WORD.findall(line)]
    if not any(read_header(word).unit and not read_header(word).role for word in words) or _is_units(tuple(words)):
        yield words


def _phrases(line: str) -> list[str]:
    return [line[start:end].strip('",') for start, end in _phrase_spans(line)]


def _phrase_spans(line: str) -> list[Span]:
    """The headers in a line, by their words: `vapor pressure in mm Hg` and `compound name` are one each."""
    spans: list[Span] = []
    for word in _WORD.finditer(line):
        if spans and word.start() - spans[-1][1] == 1 and _belongs(line[slice(*spans[-1])], word[0]):
            spans[-1] = (spans[-1][0], word.end())
        else:
            spans.append(word.span())
    return spans


def _belongs(phrase: str, word: str) -> bool:
    before, after, both = read_header(phrase), read_header(word), read_header(f"{phrase} {word}")
    if before.unit and not before.role and not before.qualifier and after.unit:
        return bool(both.unit and not both.qualifier)
    if word[0] in "([/" or phrase[-1] == "/" or word == "Hg":
        return True
    if before.role == "temperature" and not before.unit and re.fullmatch("[12],?", word):
        return True
    if "boiling" in after.words and "temperature" in before.words - after.words and len(word) > 3:
        return before.unit is None
    is_letter = after.role in ("A", "B", "C", "further_constant")
    if before.role is None:
        return (
            bool(before.words & {"filler", "antoine", "measured", "computed", "ln", "log10", "log"}) and not before.unit
        )
    if before.role in ("tmin", "tmax") and after.role == "temperature" and "temperature" not in before.words:
        return True
    if after.unit and not after.qualifier and not after.words - {"C"}:
        return before.unit is None and both.unit is not None and before.role in (*_NUMERIC_ROLES[:2], "tmin", "tmax")
    if before.role == "temperature" and after.role in ("tmin", "tmax", "range"):
        return "temperature" not in after.words and before.unit is None
    if before.role == after.role == "substance" or (before.role, after.role) == ("substance", "formula"):
        return "name" in word.lower() or phrase.lower() == "chemical"
    meant = meanings(word.strip(".,"))
    is_tail = meant & {"filler", "measured", "computed", "unit"} or (before.role == "cas" and "number" in meant)
    return (bool(is_tail) and not is_letter and before.unit is None) or (word.lower() == "mm" and before.unit is None)


def _by_position(line: str, spans: tuple[Span, ...]) -> Row | None:
    """Each phrase over the column that it is nearest to, unless two names would share one."""
    cells = [""] * len(spans)
    for start, end in _phrase_spans(line):
        column = min(range(len(spans)), key=lambda at: max(spans[at][0] - end, start - spans[at][1]))
        is_beyond = start > spans[-1][1] and cells[-1]
        if is_beyond:
            break
        if cells[column] and read_header(cells[column]).role and read_header(line[start:end]).role:
            return None
        cells[column] = f"{cells[column]} {line[start:end]}".strip()
    # A sentence runs on over the gaps between columns; headers keep apart.
    is_prose = not re.search(r"\S\s{2,}\S", line) and sum(map(bool, cells)) > 1
    return None if is_prose else tuple(cells)


def _at(cells: list[str], columns: list[int]) -> Row:
    placed = dict(zip(columns, cells, strict=False))
    return tuple(placed.get(column, "") for column in range(max(columns, default=-1) + 1))
