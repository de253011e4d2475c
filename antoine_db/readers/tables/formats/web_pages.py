"""The tables of a saved web page, as a grid for each. Python's own parser reads it; nothing is fetched or run."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from html.parser import HTMLParser

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.progress import Progress
from antoine_db.readers.tables.cells.text import single_spaced
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import OTHER_FORMAT_HINT, Grid, Row, filled_cells
from antoine_db.readers.tables.formats.text.splitting import split_text

_PAGE = re.compile(r"\s*(?=<).{0,4096}?<(?:!doctype html|html)[\s>]", re.IGNORECASE | re.DOTALL)
_TABLE = re.compile(r"<table[\s>].{0,4096}?<tr[\s>]", re.IGNORECASE | re.DOTALL)
_SAMPLE_CHARACTERS = 2**16

_HEADINGS = ("title", "h1", "h2", "h3", "h4", "h5", "h6")
_LINE_BREAKS = {*_HEADINGS, "p", "br", "div", "li", "dt", "dd", "caption", "figcaption", "blockquote", "pre"}
_NOT_SHOWN = ("script", "style", "noscript", "template", "select", "svg", "nav")
_HIDING_STYLE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_CAS_LINE = re.compile(r"CAS\b[^:]{0,20}: ?[0-9-]+")
_SPAN = re.compile(r"\s*([1-9][0-9]{0,6})")
#: Of the lines of text over a table, and of those under it, so many of the nearest are kept.
_MOST_LINES = 6
_MOST_NESTED = 100

_Attributes = dict[str, str | None]


def is_web_page(text: str) -> bool:
    start = text[:_SAMPLE_CHARACTERS]
    is_json = start.lstrip().startswith(("{", "[{", '["'))
    return not is_json and bool(_PAGE.match(start) or _TABLE.search(start))


def read_web_page(text: str, file: str, progress: Progress) -> tuple[Grid, ...]:
    """The tables, whose rows are counted through the whole page; with none, the preformatted text."""
    parser = _PageParser(file)
    try:
        # The parser is not closed: a tag that never ends would take it quadratic time.
        parser.feed(text + "</table>" * _MOST_NESTED + "<h1>")
    except (AssertionError, ValueError) as error:
        message = f"{file} is damaged HTML ({str(error)[:100]!r})."
        raise AntoineDBError(message, OTHER_FORMAT_HINT, code="unreadable_file") from None
    if parser.grids:
        return tuple(parser.grids)
    if parser.preformatted:
        return (split_text("".join(parser.preformatted), file, progress),)
    raise AntoineDBError(
        f"{file} is a web page without a table.",
        "If a browser shows one, copy it into a spreadsheet or a text file.",
        code="unreadable_file",
    )


@dataclass
class _OpenTable:
    rows: list[Row] = field(default_factory=list)
    #: The row that is being read.
    cells: list[str] = field(default_factory=list)
    #: The lines of the cell that is being read; None between cells.
    lines: list[str] | None = None
    colspan: int = 1
    rowspan: int = 1
    is_header_cell: bool = False
    #: Whether any cell so far was no header.
    has_values: bool = False
    #: By column, the cells from above that reach further down: to which row, and their text.
    reaching: dict[int, tuple[int, str]] = field(default_factory=dict)

    def start_cell(self, tag: str, attributes: _Attributes) -> None:
        self.lines = []
        self.colspan, self.rowspan = _span(attributes, "colspan"), _span(attributes, "rowspan")
        self.is_header_cell = tag == "th" and attributes.get("scope") != "row" and not self.has_values
        self.has_values = self.has_values or tag == "td"

    def end_cell(self) -> None:
        """Its text is put in its first column. That of a value or a name is repeated in each of its rows."""
        if self.lines is None:
            return
        self._add_cells_from_above()
        for text in (" ".join(self.lines), *[""] * (self.colspan - 1)):
            if self.rowspan > 1:
                self.reaching[len(self.cells)] = (len(self.rows) + self.rowspan, "" if self.is_header_cell else text)
            self.cells.append(text)
        self.lines = None

    def end_row(self) -> None:
        if self.cells:
            self._add_cells_from_above()
            self.rows.append(tuple(self.cells))
            self.cells = []

    def _add_cells_from_above(self) -> None:
        while (above := self.reaching.get(len(self.cells))) and above[0] > len(self.rows):
            self.cells.append(above[1])


def _span(attributes: _Attributes, name: str) -> int:
    count = _SPAN.match(attributes.get(name) or "")
    return int(count[1]) if count else 1


class _PageParser(HTMLParser):
    """End tags may be missing, so each start tag ends what it cannot be inside."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self.preformatted: list[str] = []
        self._file = file
        self._tables: list[_OpenTable] = []
        #: The parts of the line that is being read, and where a superscript or subscript starts among them.
        self._parts: list[str] = []
        self._script_start = 0
        #: The headings that the text stands under, by their level, and the lines since the last heading or table.
        self._headings: dict[int, str] = {}
        self._lines: list[str] = []
        #: The line under the page's main heading that gives its CAS number.
        self._cas_line = ""
        self._follows_table = False
        self._is_preformatted = False
        #: The element that is not shown, once for each of its kind that is open.
        self._hidden: list[str] = []
        self._row_count = 0
        self._cell_count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        if self._hidden:
            if tag == self._hidden[0]:
                self._hidden.append(tag)
        elif tag in _NOT_SHOWN or (tag == "span" and _HIDING_STYLE.search(attributes.get("style") or "")):
            self._hidden.append(tag)
        elif tag in ("sup", "sub"):
            self._script_start = len(self._parts)
        elif tag == "table":
            self._start_table()
        elif tag in ("td", "th") and self._tables:
            self._end_cell()
            self._tables[-1].start_cell(tag, attributes)
        elif tag == "tr" and self._tables:
            self._end_row()
        elif tag in _LINE_BREAKS:
            self._end_line()
            self._is_preformatted = self._is_preformatted or tag == "pre"
            if tag in _HEADINGS and not self._tables:
                self._end_section()

    def handle_endtag(self, tag: str) -> None:
        if self._hidden:
            if tag == self._hidden[0]:
                self._hidden.pop()
        elif tag in ("sup", "sub"):
            text = "".join(self._parts[self._script_start :]).strip()
            self._parts[self._script_start :] = [_as_plain_script(tag, text)]
            self._script_start = len(self._parts)
        elif tag in ("td", "th") and self._tables:
            self._end_cell()
        elif tag == "table" and self._tables:
            self._end_table()
        elif tag in _HEADINGS and not self._tables:
            level = _HEADINGS.index(tag)
            self._headings = {above: text for above, text in self._headings.items() if above < level}
            self._headings[level] = self._take_line()
            if tag == "h1":
                self._headings.pop(_HEADINGS.index("title"), None)
                self._cas_line = ""
        elif tag in _LINE_BREAKS:
            self._end_line()
            self._is_preformatted = self._is_preformatted and tag != "pre"

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self._parts.append(data)
            if self._is_preformatted:
                self.preformatted.append(data)

    def _take_line(self) -> str:
        line = single_spaced("".join(self._parts))
        self._parts, self._script_start = [], 0
        return line

    def _end_line(self) -> None:
        if line := self._take_line():
            cell_lines = self._tables[-1].lines if self._tables else None
            (self._lines if cell_lines is None else cell_lines).append(line)
            if cell_lines is None and list(self._headings) == [_HEADINGS.index("h1")] and _CAS_LINE.fullmatch(line):
                self._cas_line = line

    def _end_section(self) -> None:
        """The text between a table and a heading is the table's footnotes."""
        if self._follows_table:
            self.grids[-1] = replace(self.grids[-1], footnotes=tuple(self._lines[:_MOST_LINES]))
        self._lines, self._follows_table = [], False

    def _start_table(self) -> None:
        self._end_line()
        # A table around another only lays the page out, so its text is that of the page.
        if self._tables and (outer_lines := self._tables[-1].lines):
            self._lines += outer_lines
            outer_lines.clear()
        self._tables.append(_OpenTable())
        size_limits.check_count(self._file, len(self._tables), _MOST_NESTED, "tables inside each other")

    def _end_cell(self) -> None:
        self._end_line()
        table = self._tables[-1]
        size_limits.check_columns(self._file, len(table.cells) + table.colspan)
        table.end_cell()

    def _end_row(self) -> None:
        self._end_cell()
        table = self._tables[-1]
        if table.cells:
            table.end_row()
            self._cell_count += len(table.rows[-1])
            size_limits.check_cells(self._file, self._cell_count)
            size_limits.check_rows(self._file, self._row_count + len(table.rows))

    def _end_table(self) -> None:
        self._end_row()
        rows = self._tables.pop().rows
        if len(rows) < 2 or all(len(filled_cells(row)) < 2 for row in rows):
            self._lines += [text for row in rows if (text := " ".join(filled_cells(row)))]
            return
        size_limits.check_stacked(self._file, len(self.grids) + 1)
        lines = range(self._row_count + 1, self._row_count + len(rows) + 1)
        titles = tuple(filled_cells([self._cas_line, *self._headings.values(), *self._lines[-_MOST_LINES:]]))
        self.grids.append(Grid(self._file, rows, lines, line_word="row", titles=titles))
        self._row_count += len(rows)
        self._lines, self._follows_table = [], True


def _as_plain_script(tag: str, text: str) -> str:
    """A mark keeps 10³ from turning into 103, and P with the subscript a from turning into Pa."""
    if not text or text.startswith("["):  # A reference: [12]
        return ""
    if tag == "sub":
        return text if text[0].isdigit() else f"_{text}"
    return "°" if text in ("o", "°") else f"^{text}"
