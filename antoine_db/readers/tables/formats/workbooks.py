"""The sheets of an xlsx, xls or ods workbook, as grids."""

from __future__ import annotations

import datetime
import io
import re
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.progress import Progress
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Exact, Grid, Row, cell
from antoine_db.readers.tables.formats.workbook_size import chunks_of, require_modest_archive

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_XLSX_ERROR = b' t="e"'
_ODS_ERROR = re.compile(rb'office:value-type="\w+" office:(?:string-)?value="0?" calcext:value-type="error"')


def read_workbook(content: bytes, file: str, sheet: str | None, progress: Progress) -> list[Grid]:
    """The sheet that `sheet` names or counts to, or else every sheet that is not hidden."""
    with _refusing_damage(file):
        if content.startswith(ZIP):
            require_modest_archive(content, file)
            content = _with_errors_as_text(content, file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if sheet is None:
        names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    else:
        names = [_named(sheet, [each.name for each in sheets], file)]
    return [_grid(workbook, name, file, progress) for name in names]


def _with_errors_as_text(content: bytes, file: str) -> bytes:
    """The workbook library gives #DIV/0! as an empty cell, so the cells that hold errors are retyped as text."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [
            part for part in archive.infolist() if re.search(r"(?:worksheets/[^/]+|^content)\.xml$", part.filename)
        ]
        chunks = (chunk for part in parts for chunk in chunks_of(archive, part, file, b"<"))
        if not any(_XLSX_ERROR in chunk or b'value-type="error"' in chunk for chunk in chunks):
            return content
        retyped = io.BytesIO()
        with zipfile.ZipFile(retyped, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for part in archive.infolist():
                with copy.open(part.filename, "w") as target:
                    if part not in parts:
                        with archive.open(part) as source:
                            shutil.copyfileobj(source, target)
                        continue
                    for chunk in chunks_of(archive, part, file, b"<"):
                        target.write(
                            _ODS_ERROR.sub(b'office:value-type="string"', chunk.replace(_XLSX_ERROR, b' t="str"'))
                        )
    return retyped.getvalue()


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (AntoineDBError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise AntoineDBError(f"{file} is protected by a password.", "Save a copy without one.") from None
    except BaseException as error:  # A panic in calamine is no Exception, and zipfile raises a dozen kinds.
        raise AntoineDBError(
            f"{file} is damaged, or is not a workbook ({str(error)[:100]!r}).",
            "Save the table as CSV, xlsx, xls or ods.",
        ) from None


def _named(wanted: str, names: list[str], file: str) -> str:
    alike = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    counted = [name for number, name in enumerate(names, 1) if str(number) == wanted]
    if not alike + counted:
        raise AntoineDBError(f"{file} has no sheet {wanted!r}.", f"Its sheets are {', '.join(map(repr, names))}.")
    return (alike + counted)[0]


def _grid(workbook: CalamineWorkbook, name: str, file: str, progress: Progress) -> Grid:
    with _refusing_damage(file):
        sheet = workbook.get_sheet_by_name(name)
        if sheet.start is None or sheet.end is None:
            return Grid(file, [], [], "row", name)
        total = sheet.end[0] + 1
        size_limits.require_within(file, total, size_limits.MOST_ROWS, "rows")
        size_limits.require_within(file, total * sheet.width, size_limits.MOST_CELLS, "cells")
        rows: list[Row] = []
        for values in sheet.iter_rows():
            rows.append(tuple(map(_text, values)))
            if total > size_limits.BATCH and (len(rows) % size_limits.BATCH == 0 or len(rows) == total):
                progress(f"Reading {file}", len(rows), total)
    # Columns count from the first that is used, in every format.
    if left := next((column for column in range(sheet.width) if any(cell(row, column) for row in rows)), 0):
        rows = [row[left:] for row in rows]
    return Grid(file, rows, range(total - len(rows) + 1, total + 1), "row", name)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Exact.of(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).strip()
