"""Values as the cells of a worksheet: numbers keep every digit, and text stays text."""

import re
from collections.abc import Iterable
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from antoine_db.writers.exports.tables import Cell
from antoine_db.writers.exports.text import looks_like_formula

# What XML cannot carry is spelled _xHHHH_ (ECMA-376, ST_Xstring), and so is the start of text that reads that way.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
# The name and size are those of the other cells.
_HEADER_FONT = Font(name="Calibri", size=11, family=2, bold=True)


def set_widths(sheet: Any, widths: Iterable[int]) -> None:
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width


def header_cells(sheet: Any, names: Iterable[str]) -> list[object]:
    cells = [WriteOnlyCell(sheet, name) for name in names]
    for cell in cells:
        cell.font = _HEADER_FONT
    return [*cells]


def data_cell(sheet: Any, value: Cell) -> object:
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
        return escaped(text)
    cell = WriteOnlyCell(sheet, escaped(text))
    cell.data_type = "s"
    # This keeps it text when someone edits it, too.
    cell.quotePrefix = True
    return cell


def escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
