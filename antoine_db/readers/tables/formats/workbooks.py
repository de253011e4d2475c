"""The sheets of an xlsx, xls or ods workbook, as grids. The calamine library parses them."""

from __future__ import annotations

import datetime
import io
import re
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

import xlrd
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.progress import Progress
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import OTHER_FORMAT_HINT, Grid, Row, StoredNumber, cell
from antoine_db.readers.tables.formats.other_formats import refuse_old_word_file
from antoine_db.readers.tables.formats.workbook_size import check_archive, xml_chunks

_ZIP_SIGNATURE = b"PK\x03\x04"  # xlsx and ods
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"

# xl/worksheets/sheet1.xml in an xlsx file, or content.xml in an ods file.
_SHEET_PART = re.compile(r"(?:worksheets/[^/]+|^content)\.xml$")
_XLSX_ERROR, _XLSX_TEXT = b' t="e"', b' t="str"'
_ODS_ERROR, _ODS_TEXT = b'value-type="error"', b'office:value-type="string"'
_ODS_ERROR_ATTRIBUTES = re.compile(rb'office:value-type="\w+" office:(?:string-)?value="0?" calcext:' + _ODS_ERROR)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


def read_workbook(content: bytes, file: str, wanted: str | None, progress: Progress) -> list[Grid]:
    """The sheet whose name or number is `wanted`, or else every sheet that is not hidden."""
    with _refusing_damage(file):
        if content.startswith(_ZIP_SIGNATURE):
            check_archive(content, file)
            content = _with_errors_as_text(content, file)
        else:
            refuse_old_word_file(content, file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        names = [_find_sheet(wanted, [sheet.name for sheet in sheets], file)]
    is_xls = content.startswith(_XLS_SIGNATURE)
    return [_read_sheet(workbook, name, file, content if is_xls else None, progress) for name in names]


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (AntoineDBError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise AntoineDBError(
            f"{file} is protected by a password.", "Save a copy without one.", code="unreadable_file"
        ) from None
    except BaseException as error:  # A panic in calamine is no Exception, and zipfile raises a dozen kinds.
        message = f"{file} is damaged, or is not a workbook ({str(error)[:100]!r})."
        raise AntoineDBError(message, OTHER_FORMAT_HINT, code="unreadable_file") from None


def _with_errors_as_text(content: bytes, file: str) -> bytes:
    """Calamine gives #DIV/0! as an empty cell, so it is handed a copy in which such cells have the type of text."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheets = [part for part in archive.infolist() if _SHEET_PART.search(part.filename)]
        if not any(_has_error_cells(archive, sheet, file) for sheet in sheets):
            return content
        changed = io.BytesIO()
        with zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for part in archive.infolist():
                with copy.open(part.filename, "w") as target:
                    if part in sheets:
                        target.writelines(map(_errors_as_text, xml_chunks(archive, part, file)))
                    else:
                        with archive.open(part) as source:
                            shutil.copyfileobj(source, target)
    return changed.getvalue()


def _has_error_cells(archive: zipfile.ZipFile, sheet: zipfile.ZipInfo, file: str) -> bool:
    return any(_XLSX_ERROR in chunk or _ODS_ERROR in chunk for chunk in xml_chunks(archive, sheet, file))


def _errors_as_text(xml: bytes) -> bytes:
    return _ODS_ERROR_ATTRIBUTES.sub(_ODS_TEXT, xml.replace(_XLSX_ERROR, _XLSX_TEXT))


def _find_sheet(wanted: str, names: list[str], file: str) -> str:
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    for number, name in enumerate(names, 1):
        if str(number) == wanted:
            return name
    raise InvalidArgument(f"{file} has no sheet {wanted!r}.", f"Its sheets are {', '.join(map(repr, names))}.")


def _read_sheet(workbook: CalamineWorkbook, name: str, file: str, xls: bytes | None, progress: Progress) -> Grid:
    """`xls` is the content of the file, if that is its format."""
    with _refusing_damage(file):
        sheet = workbook.get_sheet_by_name(name)
        if sheet.start is None or sheet.end is None:
            return Grid(file, rows=[], lines=[], line_word="row", sheet=name)
        height = sheet.end[0] + 1
        size_limits.check_rows(file, height)
        size_limits.check_cells(file, height * sheet.width)
        is_long = height > size_limits.ROWS_PER_REPORT
        rows: list[Row] = []
        for values in sheet.iter_rows():
            rows.append(tuple(map(_cell_text, values)))
            if is_long and (len(rows) % size_limits.ROWS_PER_REPORT == 0 or len(rows) == height):
                progress(f"Reading {file}", len(rows), height)
        lines = range(height - len(rows) + 1, height + 1)
        if xls is not None and any("" in row for row in rows):
            _put_in_xls_errors(rows, lines, sheet.end[1] + 1, xls, name)
    return Grid(file, _from_first_used_column(rows, sheet.width), lines, line_word="row", sheet=name)


def _put_in_xls_errors(rows: list[Row], lines: range, width: int, xls: bytes, name: str) -> None:
    """Calamine gives #DIV/0! as an empty cell here too, so xlrd is asked where the errors are."""
    sheet = xlrd.open_workbook(
        file_contents=xls, logfile=io.StringIO(), on_demand=True, ragged_rows=True
    ).sheet_by_name(name)
    for index, line in enumerate(lines):
        if line <= sheet.nrows and xlrd.XL_CELL_ERROR in sheet.row_types(line - 1):
            # The row may lack the empty columns on the left.
            cells = [""] * (width - len(rows[index])) + list(rows[index])
            for column, written in enumerate(sheet.row(line - 1)[:width]):
                if written.ctype == xlrd.XL_CELL_ERROR:
                    cells[column] = xlrd.error_text_from_code.get(written.value, "#VALUE!")
            rows[index] = tuple(cells[width - len(rows[index]) :])


def _from_first_used_column(rows: list[Row], width: int) -> list[Row]:
    """Calamine gives the empty columns on the left for some formats only. Columns must count alike in all."""
    for column in range(width):
        if any(cell(row, column) for row in rows):
            return [row[column:] for row in rows]
    return rows


def _cell_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return StoredNumber.of(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).strip()
