"""A table as an Excel workbook of one sheet."""

import io
import re
from itertools import chain
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.exports.tables import Cell, Table
from antoine_db.writers.exports.text import looks_like_formula

_MOST_ROWS = 1_048_576
_MOST_CHARACTERS = 32_767
# What XML cannot carry is spelled _xHHHH_ (ECMA-376, ST_Xstring), and so is the start of text that reads that way.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_WIDTHS = {"substance": 30, "source": 40, "convention": 18, "norm_convention": 18, "constants": 40}
_USUAL_WIDTH = 13


def write(table: Table) -> bytes:
    _require_room(table)
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(table.title)
    # The header and the substance stay in view.
    sheet.freeze_panes = "B2"
    for number, name in enumerate(table.columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = _WIDTHS.get(name, _USUAL_WIDTH)
    sheet.append(list(table.columns))
    for row in table.rows:
        sheet.append([_cell(sheet, value) for value in row])
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _require_room(table: Table) -> None:
    hint = "Use --format csv."
    if len(table.rows) >= _MOST_ROWS:
        raise AntoineDBError(f"{len(table.rows)} rows are more than a worksheet holds.", hint, code="too_large")
    texts = {cell for cell in chain.from_iterable(table.rows) if isinstance(cell, str)}
    for text in texts:
        if len(_escaped(text)) > _MOST_CHARACTERS:
            raise AntoineDBError(f"the text {text[:40]!r}... is longer than a cell holds.", hint, code="too_large")


def _cell(sheet: Any, value: Cell) -> object:
    if isinstance(value, float):
        return _number_cell(sheet, value)
    if isinstance(value, str):
        return _text_cell(sheet, value)
    return value


def _number_cell(sheet: Any, value: float) -> object:
    # openpyxl writes 16 digits, and some floats need 17. Given text, it writes the text as it is.
    if float(f"{value:.16g}") == value:
        return value
    cell = WriteOnlyCell(sheet, repr(value))
    cell.data_type = "n"
    return cell


def _text_cell(sheet: Any, text: str) -> object:
    # openpyxl would take =x for a formula and #N/A for an error.
    if not looks_like_formula(text) and not text.startswith("#"):
        return _escaped(text)
    cell = WriteOnlyCell(sheet, _escaped(text))
    cell.data_type = "s"
    # This keeps it text when someone edits it, too.
    cell.quotePrefix = True
    return cell


def _escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
