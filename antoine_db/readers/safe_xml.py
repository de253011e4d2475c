"""Reading an XML file that may be huge, damaged or hostile."""

from __future__ import annotations

import codecs
import hashlib
import os
import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers import expat

from defusedxml import DefusedXmlException, DTDForbidden
from defusedxml.ElementTree import DefusedXMLParser

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath, user_path
from antoine_db.readers.streams import OpenFile, Readable

MOST_BYTES = 64 * 2**20
MOST_ELEMENTS = 2_000_000
MOST_DEPTH = 100

# UTF-32's mark begins with UTF-16's, so it comes first. The last two are UTF-16 without a mark.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
}
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_LONGEST_DECLARATION = 1000
_READ_AT_ONCE = 2**20
_SHORTEST_ELEMENT = "<a/>"
_SPLIT_HINT = "Split it into smaller files."


class _Builder(TreeBuilder):
    """Builds a tree of bounded size, without namespaces."""

    def __init__(self, file: str, keep_attributes: bool) -> None:
        super().__init__()
        self._file = file
        self._keep_attributes = keep_attributes
        self._elements = self._depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        self._elements += 1
        self._depth += 1
        if self._elements > MOST_ELEMENTS:
            raise AntoineDBError(
                f"{self._file} has over {MOST_ELEMENTS:,} XML elements, the limit.", _SPLIT_HINT, code="too_large"
            )
        if self._depth > MOST_DEPTH:
            raise AntoineDBError(
                f"{self._file} is nested over {MOST_DEPTH} deep, the limit.", "Check the file.", code="too_large"
            )
        return super().start(tag.rpartition("}")[2], attrs if self._keep_attributes else {})

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag.rpartition("}")[2])


class _Parser(DefusedXMLParser):
    """Refuses a DOCTYPE only if it declares something."""

    def defused_start_doctype_decl(
        self, name: str, sysid: str | None, pubid: str | None, has_internal_subset: bool
    ) -> None:
        # A bare DOCTYPE is harmless. Declarations inside one can expand, attribute defaults as well as entities.
        if has_internal_subset:
            raise DTDForbidden(name, sysid, pubid)


def read_xml(path: StrPath, *, keep_attributes: bool = False) -> tuple[Element, str]:
    """The root element, with bare tag names, and the file's SHA-256. `path` may be an `OpenFile`."""
    file = path.name if isinstance(path, OpenFile) else os.fspath(path)
    content = _read_within_limit(path, file) if isinstance(path, OpenFile) else _content(file)
    # The parser allows nothing before the declaration. Old DOS programs end a file with Ctrl-Z or zeros.
    text = _decoded(file, content).lstrip("\ufeff \t\r\n").rstrip("\x1a\0")
    if not text:
        raise AntoineDBError(f"{file} is empty.", "Check that it was copied whole.", code="unreadable_file")
    try:
        root = _parse_if_plain(text)
        if root is None:
            root = _parse_with_checks(file, text, keep_attributes)
    except DefusedXmlException:
        raise AntoineDBError(
            f"{file} has a DOCTYPE with entities or other declarations, which can expand without limit.",
            "Remove the DOCTYPE and write its entities out.",
            code="unreadable_file",
        ) from None
    except (ParseError, UnicodeError) as error:
        raise AntoineDBError(
            f"{file} is not well-formed XML: {error}.",
            "Check that it is an XML file and was copied whole.",
            code="unreadable_file",
        ) from None
    return root, hashlib.sha256(content).hexdigest()


def _parse_with_checks(file: str, text: str, keep_attributes: bool) -> Element:
    parser = _Parser(target=_Builder(file, keep_attributes), forbid_dtd=True)
    for start in range(0, len(text), _READ_AT_ONCE):
        parser.feed(text[start : start + _READ_AT_ONCE])
    root: Element = parser.close()
    return root


def _parse_if_plain(text: str) -> Element | None:
    """Several times quicker. None if the text is broken, may declare entities, or may be past a limit."""
    if "<!DOCTYPE" in text or len(text) > MOST_ELEMENTS * len(_SHORTEST_ELEMENT):
        return None
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text, True)
    except expat.ExpatError:
        return None
    root = builder.close()
    level = [root]
    for _ in range(MOST_DEPTH):
        for element in level:
            if ":" in element.tag:
                element.tag = element.tag.rpartition(":")[2]
        level = [child for element in level for child in element]
        if not level:
            return root
    return None


def _content(file: str) -> bytes:
    try:
        with user_path(file).open("rb") as stream:
            return _read_within_limit(stream, file)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise AntoineDBError(
            f"cannot read {file}: {reason}.", "Check the path and its permissions.", code="unreadable_file"
        ) from None


def _read_within_limit(stream: Readable, file: str) -> bytes:
    content = bytearray()
    while chunk := stream.read(_READ_AT_ONCE):
        content += chunk
        if len(content) > MOST_BYTES:
            raise AntoineDBError(
                f"{file} is larger than {MOST_BYTES / 2**20:g} MB, the limit for XML.", _SPLIT_HINT, code="too_large"
            )
    return bytes(content)


def _decoded(file: str, content: bytes) -> str:
    encoding = _encoding(content)
    hint = "Save it as UTF-8, or name its real encoding in its first line."
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise AntoineDBError(
            f"{file}, line {line}: the text is not in the encoding {encoding}.", hint, code="unreadable_file"
        ) from None
    except (LookupError, UnicodeError):
        raise AntoineDBError(
            f"{file} declares the unknown encoding {encoding!r}.", hint, code="unreadable_file"
        ) from None


def _encoding(content: bytes) -> str:
    # An editor that saves in another encoding writes a mark but leaves the declaration, so the mark wins.
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    declared = _DECLARED_ENCODING.match(content[:_LONGEST_DECLARATION])
    # A declaration that can be read as ASCII is not in UTF-16 or UTF-32, whatever it says.
    if declared is None or declared[1].lower().startswith(b"utf"):
        return "utf-8"
    return declared[1].decode()
