"""Text to a grid: cut it into lines, find the separator, and hand the lines to the splitter for it."""

from __future__ import annotations

import re

from antoine_db.core.progress import Progress
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Grid
from antoine_db.readers.tables.formats.text.delimited import split_delimited
from antoine_db.readers.tables.formats.text.separators import find_separator
from antoine_db.readers.tables.formats.text.spaced import split_spaced

_DOS_END_OF_FILE = "\x1a"
# With its line end. str.splitlines also breaks at form feeds and the like, which editors do not count as lines.
_LINE = re.compile(r"[^\r\n]*+ (?:\r\n?|\n) | [^\r\n]++", re.VERBOSE)
_DECLARED_SEPARATOR = re.compile(r'"?sep=(?P<separator>[\t;|,])"?\s*', re.IGNORECASE)  # Excel's sep=;
_LINE_IN_ONE_CELL = re.compile(
    r"""
    " (?P<quoted>(?:[^"]|"")*+) " ;*+ \s*  # "20,2.339"
    | (?P<padded>[^;"]*+) ;++ \s*          # 20,2.339;;
    | (?P<comment>[#%].*+)? \s*            # a comment, or an empty line
    """,
    re.VERBOSE,
)


def split_text(text: str, file: str, progress: Progress) -> Grid:
    """The cells of a CSV, TSV, Markdown or LaTeX table, or of columns between spaces."""
    lines = _lines(text, file)
    if lines and (declared := _DECLARED_SEPARATOR.fullmatch(lines[0])):
        separator = declared["separator"]
        lines[0] = ""
    else:
        separator = find_separator(lines)
    if separator == " ":
        size_limits.check_cells(file, sum(len(line.split()) for line in lines))
        return split_spaced(lines, file, progress)
    size_limits.check_cells(file, sum(line.count(separator) for line in lines) + len(lines))
    return split_delimited(lines, separator, file, progress)


def _lines(text: str, file: str) -> list[str]:
    text = text.replace("\0", "").rstrip(_DOS_END_OF_FILE)
    text = text.replace("│", "|").replace("┃", "|")
    lines: list[str] = _LINE.findall(text)
    size_limits.check_rows(file, len(lines))
    size_limits.check_line_length(file, max(map(len, lines), default=0))
    if all(map(_LINE_IN_ONE_CELL.fullmatch, lines)):
        # A spreadsheet that expected another separator has saved each line as one cell.
        return [_unwrapped(line) for line in lines]
    return lines


def _unwrapped(line: str) -> str:
    return _LINE_IN_ONE_CELL.sub(r"\g<quoted>\g<padded>\g<comment>", line, count=1).replace('""', '"')
