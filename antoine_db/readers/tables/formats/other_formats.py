"""Files that hold no table, told by their first bytes, so that a refusal can name what they are."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.formats.grid import OTHER_FORMAT_HINT


class _Format(NamedTuple):
    name: str
    hint: str


_COPY_HINT = "Copy its table into a spreadsheet or a text file."
_ARCHIVE = _Format(
    "an archive",
    "Unpack it, and give the table in it. `import data` takes ThermoML files in a .tgz or .zip as they are.",
)
_WORD = _Format("a Word document", _COPY_HINT)
_PICTURE = _Format("a picture", "Type its numbers into a spreadsheet or a text file.")
_BY_SIGNATURE = {
    rb"\s*%PDF-": _Format("a PDF", _COPY_HINT),
    rb"%!PS": _Format("a PostScript file", _COPY_HINT),
    rb"\{\\rtf": _Format("an RTF document", _COPY_HINT),
    # PNG, JPEG, GIF, TIFF, BMP, WebP and HEIC
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP|....ftyp(?:hei|avif|mif)": _PICTURE,
    # gzip, bzip2, xz, zstd, 7z, rar and tar
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ][0 ]": _ARCHIVE,
    rb"SQLite format 3": _Format("an SQLite database", "If it is a bank, export from it. " + OTHER_FORMAT_HINT),
    rb"PAR1[\0-\x19]": _Format("a Parquet file", OTHER_FORMAT_HINT),
    rb"\x89HDF": _Format("an HDF5 file", OTHER_FORMAT_HINT),
    rb"MATLAB [0-9.]+ MAT-file": _Format("a MATLAB file", OTHER_FORMAT_HINT),
    rb"\x93NUMPY": _Format("a NumPy file", OTHER_FORMAT_HINT),
    rb"(?:From: <Saved by|MIME-Version: 1)": _Format("a web archive", "Save the page as HTML only."),
    rb"version https://git-lfs": _Format("a Git LFS pointer", "Fetch the file that it stands for."),
}
_BY_ZIP_PART = {
    "word/document.xml": _WORD,
    "ppt/presentation.xml": _Format("a PowerPoint file", _COPY_HINT),
    "xl/workbook.bin": _Format("an xlsb workbook", OTHER_FORMAT_HINT),
    "index/document.iwa": _Format("a Numbers or Pages file", OTHER_FORMAT_HINT),
}
# The first part of an OpenDocument file is not compressed, and names its kind.
_OTHER_OPEN_DOCUMENT = re.compile(rb"mimetypeapplication/vnd\.oasis\.opendocument\.(?:text|presentation)")
_ZIP_HEADER_BYTES = 30
_OLD_WORD_STREAM = "WordDocument".encode("utf-16-le")
_OLD_EXCEL_STREAM = "Workbook".encode("utf-16-le")

_XML = re.compile(r"\s*<(?:\?xml|!doctype|!--|[a-z][\w:.-]*+[^<>]*+>\s*<)", re.IGNORECASE)
_XML_ROOT = re.compile(r"<(?:[\w.-]+:)?(?P<name>[A-Za-z][\w.-]{0,60})")
_BY_XML_ROOT = {
    "DataReport": _Format("a ThermoML file of measurements", "Give it to `import data`."),
    "svg": _PICTURE,
    "Workbook": _Format("a workbook in Excel's old XML", OTHER_FORMAT_HINT),
}


def refuse_by_signature(start: bytes, name: str) -> None:
    for signature, kind in _BY_SIGNATURE.items():
        if re.match(signature, start, re.DOTALL):
            raise _refusal(name, kind)
    if _OTHER_OPEN_DOCUMENT.match(start, _ZIP_HEADER_BYTES):
        raise _refusal(name, _Format("an OpenDocument text or presentation", _COPY_HINT))


def refuse_old_word_file(content: bytes, name: str) -> None:
    """It has the same container as an xls file."""
    if _OLD_WORD_STREAM in content and _OLD_EXCEL_STREAM not in content:
        raise _refusal(name, _WORD)


def other_zip_error(parts: Collection[str], name: str) -> AntoineDBError:
    """For a zip file that is no workbook. The names of its `parts` are in lower case."""
    return _refusal(name, next((kind for part, kind in _BY_ZIP_PART.items() if part in parts), _ARCHIVE))


def refuse_xml(text: str, name: str) -> None:
    if _XML.match(text):
        root = _XML_ROOT.search(text)
        element = root["name"] if root else ""
        other = _Format(f"XML of an unknown kind (<{element}>)", OTHER_FORMAT_HINT)
        raise _refusal(name, _BY_XML_ROOT.get(element, other))


def _refusal(name: str, kind: _Format) -> AntoineDBError:
    return AntoineDBError(f"{name} is {kind.name}, not a table.", kind.hint, code="unreadable_file")
