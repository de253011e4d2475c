"""Text to a grid: find what parts the cells, and part them."""

from __future__ import annotations

import csv
import re
from array import array
from collections import Counter
from collections.abc import Sequence

from antoine_db.core.progress import Progress
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.aligned import split_aligned
from antoine_db.readers.tables.formats.grid import COMMENT, Grid, Prose, Quoted, Row
from antoine_db.readers.tables.formats.tokens import tokens_of

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", "&": "ampersands", ",": "commas", " ": "spaces"}

_SAMPLE = 150
_LONGEST_QUOTE = 100  # lines
_DECLARED = re.compile(r'"?sep=([\t;|,])"?\s*', re.IGNORECASE)
_WRAPPED = re.compile(r'"((?:[^"]|"")*+)";*+\s*|([^;"]*+);++\s*|([#%].*+)?\s*')
# A title such as 1,4-dioxane.
_NAME_WITH_LOCANTS = re.compile(r'(?:[^,"]{0,99}[-( #])?[0-9N]{1,2}(?:,[0-9N]{1,2})++-[^\W\d][^,"]*+[,\s]*')
_DIGIT = re.compile(r"\d")
_DIGITS_APART = re.compile(r"[0-9]+\s+[-−]?[0-9]+")


def split_text(text: str, file: str, progress: Progress) -> Grid:
    """The cells of a CSV, TSV, Markdown or LaTeX table, or of columns between spaces."""
    text = text.replace("\0", "").rstrip("\x1a")
    if "│" in text or "┃" in text:
        text = re.sub("[│┃]", "|", text)
    lines = re.findall(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++", text)
    size_limits.require_within(file, len(lines), size_limits.MOST_ROWS, "rows")
    size_limits.require_within(file, max(map(len, lines), default=0), size_limits.LONGEST_LINE, "characters in a line")
    if all(map(_WRAPPED.fullmatch, lines)):
        # A spreadsheet that expected another separator has saved each line as one cell.
        lines = [_WRAPPED.sub(r"\1\2\3", line, count=1).replace('""', '"') for line in lines]
        text = "".join(lines)
    if lines and (declared := _DECLARED.fullmatch(lines[0])):
        separator, lines[0] = declared[1], ""
    else:
        separator = _separator(lines)
    if separator == " ":
        size_limits.require_within(file, sum(len(line.split()) for line in lines), size_limits.MOST_CELLS, "cells")
        rows, spans = split_aligned(lines, file, progress)
        return Grid(file, rows, range(1, len(rows) + 1), separator=" ", spans=spans)
    size_limits.require_within(file, text.count(separator) + len(lines), size_limits.MOST_CELLS, "cells")
    rows, numbers = _split(lines, separator, file, progress)
    return Grid(file, _without_padding(rows) if separator == "\t" else rows, numbers, separator=separator)


def _separator(lines: list[str]) -> str:
    """The first separator under which most lines with numbers fall apart into them."""
    lines = [line for line in lines if _DIGIT.search(line) and not COMMENT.match(line.lstrip())]
    sample = [line[:2000] for line in lines[:_SAMPLE] + lines[_SAMPLE :: len(lines) // _SAMPLE + 1]]
    counts = [{separator: _numbers_in(line, separator) for separator in SEPARATORS} for line in sample]
    for least in (2, 1):
        votes = {separator: sum(count[separator] >= least for count in counts) for separator in SEPARATORS}
        votes["\t"] -= sum(count["\t"] >= least and _is_mixed(line) for line, count in zip(sample, counts, strict=True))
        votes[","] -= sum(
            count[","] >= least and _has_commas_inside(line, count) for line, count in zip(sample, counts, strict=True)
        )
        if most := max(votes.values()):
            likely = [each for each in SEPARATORS if votes[each] >= most / 2]
            return next((each for each in likely if any(each in line for line in sample)), " ")
    return max("\t;,", key=lambda separator: sum(separator in line for line in sample))


def _numbers_in(line: str, separator: str) -> int:
    if separator == " ":
        return sum(is_number(token.text) for token in tokens_of(line))
    return sum(map(is_number, _cells(line, separator))) if separator in line else 0


def _is_mixed(line: str) -> bool:
    """Whether spaces as well as tabs part its numbers."""
    parts = (cell.split() for cell in line.split("\t") if not is_number(cell.strip()))
    return any(len(words) > 1 and all(map(is_number, words)) for words in parts)


def _has_commas_inside(line: str, count: dict[str, int]) -> bool:
    """Whether its commas belong to numbers or names, as in `1,5 2,5` and `1,1,2-trichloroethane 6.9 1351 217`."""
    cells = _cells(line, ",")
    if count[" "] >= 2 and any(map(_DIGITS_APART.fullmatch, cells)):
        return True
    return count[" "] > count[","] and not any("." in cell and is_number(cell) for cell in cells)


def _cells(record: str, separator: str) -> list[str]:
    if separator == "&":
        record = re.sub(r"\\\\.*|\$|\\num\{([^{}]*)\}|\{(,)\}", r"\1\2", record)
        record = record.replace(r"\pm", "±").replace(r"\times", "×")
    elif separator == "|":
        record = record.strip().removeprefix("|")
    cells = _quoted_cells([record], separator, strict=False) if '"' in record else None
    if cells is None or (record.count('"') % 2 and len(cells) <= record.count(separator)):
        cells = record.split(separator)
    return list(map(str.strip, cells))


def _quoted_cells(lines: list[str], separator: str, strict: bool = True) -> list[str] | None:
    try:
        return next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict))
    except (csv.Error, StopIteration):
        return None


def _split(lines: list[str], separator: str, file: str, progress: Progress) -> tuple[list[Row], Sequence[int]]:
    rows: list[Row] = []
    numbers = array("l")
    # Long tables repeat their names and sources on every row; one copy of each is enough.
    seen: dict[str, str] = {}
    is_simple = separator not in "&|"
    resume = 0
    for index, line in enumerate(lines):
        if index % size_limits.BATCH == 0 and index:
            seen.clear()
            progress(f"Reading {file}", index, len(lines))
        if index < resume:
            continue
        if separator == "," and "-" in line and _NAME_WITH_LOCANTS.fullmatch(line):
            cells = [line.strip().rstrip(", ")]
        elif is_simple and '"' not in line:
            cells = list(map(str.strip, line.split(separator)))
        else:
            cells, resume = _record(lines, index, separator, len(rows[-1]) if rows else 0)
        row = tuple(map(seen.setdefault, cells, cells)) if len(cells) > 3 else tuple(cells)
        if separator in ",;" and (line[:1] in "#%!/" or (index < _SAMPLE and ", " in line and '"' not in line)):
            row = Prose(row)
            row.text = line.strip().strip(",; ")
        elif line[:1] == '"' and COMMENT.match(line, 1) and sum(map(is_number, row[1:])) >= 2:
            row = Quoted(row)
        rows.append(row)
        numbers.append(index + 1)
    if len(lines) > size_limits.BATCH:
        progress(f"Reading {file}", len(lines), len(lines))
    return rows, numbers


def _record(lines: list[str], index: int, separator: str, width: int) -> tuple[list[str], int]:
    """The cells that start on a line, and the line after them. A stray quote must not swallow the rows below."""
    line = lines[index]
    if line.count('"') % 2:
        quoted = line.rpartition('"')[2].split(separator)
        is_whole = line.count(separator) + 1 == width and sum(is_number(part.strip()) for part in quoted) >= 2
        for end in range(index + 1, index + 1 if is_whole else min(index + _LONGEST_QUOTE, len(lines))):
            if lines[end].count('"') % 2:
                cells = _quoted_cells(lines[index : end + 1], separator)
                if cells is not None:
                    return list(map(str.strip, cells)), end + 1
            elif '"' not in lines[end] and _numbers_in(lines[end], separator) >= 2:
                break
    return _cells(line, separator), index + 1


def _without_padding(rows: list[Row]) -> list[Row]:
    """Drop the empty cells if runs of tabs only line the columns up: rows then differ in tabs, but not in cells."""
    if not any("" in row for row in rows):
        return rows
    shapes = Counter(tuple(map(bool, row)) for row in rows if sum(map(is_number, row)) >= 2)
    counts = {sum(shape) for shape in shapes}
    # More headers than values mean that the empty cells are missing values.
    headers = max((sum(map(bool, row)) for row in rows[:_SAMPLE] if not any(map(is_number, row))), default=0)
    if len(counts) == 1 and len({len(shape) for shape in shapes}) > 1 and headers <= min(counts):
        return [tuple(filter(None, row)) for row in rows]
    return rows
