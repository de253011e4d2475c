"""A file of any of the formats, as grids. Its content tells the format; its name does not."""

from __future__ import annotations

import hashlib
import os
import re
from dataclasses import dataclass

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding, WithFindings
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.options import TableOptions
from antoine_db.readers.tables.formats.content import read_content
from antoine_db.readers.tables.formats.grid import Grid
from antoine_db.readers.tables.formats.json_rows import is_json, read_json, read_toml, read_yaml
from antoine_db.readers.tables.formats.other_formats import refuse_xml
from antoine_db.readers.tables.formats.text.decoding import decode
from antoine_db.readers.tables.formats.text.separators import SEPARATOR_NAMES
from antoine_db.readers.tables.formats.text.splitting import split_text
from antoine_db.readers.tables.formats.web_pages import is_web_page, read_web_page
from antoine_db.readers.tables.formats.workbooks import is_workbook, read_workbook
from antoine_db.readers.tables.formats.yaml_document import is_yaml

_CHEMSEP = re.compile(r"\s*(?=<).{0,4096}?<(?:compounds|CompoundID)", re.DOTALL)


@dataclass(frozen=True)
class OpenedFile(WithFindings):
    #: How a message names it.
    name: str
    sha256: str
    #: One for a text file, and one for each sheet of a workbook or table of a web page.
    grids: tuple[Grid, ...]
    #: The format, in words for the user.
    format: str


def open_file(path: StrPath, options: TableOptions, progress: Progress = no_progress) -> OpenedFile:
    """The cells of a file, or of standard input for "-". Of `options`, the sheet and the encoding count."""
    file = os.fspath(path)
    name = "standard input" if file == "-" else file
    content = read_content(path, name)
    sha256 = hashlib.sha256(content).hexdigest()
    if is_workbook(content):
        sheets = read_workbook(content, name, options.sheet, progress)
        return OpenedFile(name, sha256, tuple(sheets), "a workbook")

    text, encoding, is_sure = decode(content, name, options.encoding)
    del content  # Splitting a long text needs the memory.
    findings = () if is_sure else (_guessed_encoding(name, encoding),)
    if is_web_page(text):
        return OpenedFile(name, sha256, read_web_page(text, name, progress), f"HTML ({encoding})", findings=findings)
    grid, kind = _read_text(text, name, options, progress)
    return OpenedFile(name, sha256, (grid,), f"{kind} ({encoding})", findings=findings)


def starts_like_chemsep(text: str) -> bool:
    return _CHEMSEP.match(text) is not None


def _read_text(text: str, name: str, options: TableOptions, progress: Progress) -> tuple[Grid, str]:
    """The grid, and the kind of text in words for the user."""
    if not text or text.isspace():
        raise AntoineDBError(
            f"{name} is empty.", "Check the file, or the command that made it.", code="unreadable_file"
        )
    if starts_like_chemsep(text):
        message = f"{name} is ChemSep's XML, which holds constants and no table."
        raise AntoineDBError(message, "Give the file by its name to `import constants`.", code="unreadable_file")
    refuse_xml(text, name)
    if is_json(text):
        return read_json(text, name, options)
    if is_yaml(text):
        return read_yaml(text, name, options)
    if toml := read_toml(text, name, options):
        return toml
    grid = split_text(text, name, progress)
    return grid, f"text with {SEPARATOR_NAMES[grid.separator or ' ']} between the cells"


def _guessed_encoding(name: str, encoding: str) -> Finding:
    message = f"{name} is not UTF-8, and was read as {encoding}. If its names look wrong, give --encoding."
    return Finding("encoding_guessed", "suspect", message)
