"""ChemSep's pure components, as the `chemicals` package ships them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.library import TABLES_BY_KEY, LibraryTable
from antoine_db.core.wording import counted, listed
from antoine_db.readers.chemicals_files import BrokenPackage, read_file, reinstall_hint
from antoine_db.readers.chemsep import ANTOINE_BLOCK, MAIN_BLOCK, read_block, substance_of
from antoine_db.readers.library.sets import Wanted, as_reading, is_wanted
from antoine_db.readers.records import Reading

_PATH = "Misc/ChemSep8.32.xml"
_START, _END = b"<compound>", b"</compound>"
_CAS = re.compile(rb'<CAS [^>]*value="([\d-]+)"')


def read_chemsep_tables(wanted: Wanted) -> list[Reading]:
    """The main curves, and the Antoine blocks."""
    content = read_file(_PATH)
    try:
        compounds = list(_compounds(content, wanted))
        return [
            _read(TABLES_BY_KEY["chemsep"], MAIN_BLOCK, compounds),
            _read(TABLES_BY_KEY["chemsep-antoine"], ANTOINE_BLOCK, compounds),
        ]
    except (ParseError, AntoineDBError):
        message = f"{_PATH!r} of the chemicals package is not laid out as expected."
        raise BrokenPackage(message, reinstall_hint("chemicals")) from None


def _compounds(content: bytes, wanted: Wanted) -> Iterator[Element]:
    """The file is cut into compounds before it is parsed, so that reading a few of them is quick."""
    pieces = content.split(_START)[1:]
    if not pieces:
        raise ParseError
    for piece in pieces:
        cas = _CAS.search(piece)
        if is_wanted(cas[1].decode() if cas else None, wanted):
            yield fromstring(_START + piece.partition(_END)[0] + _END)


def _read(table: LibraryTable, tag: str, compounds: list[Element]) -> Reading:
    sets, left_out = [], []
    for compound in compounds:
        substance = substance_of(compound)
        for block in compound.findall(tag):
            if record := read_block(block, substance):
                sets.append(record)
            else:
                left_out.append(str(substance.label))
    notes = []
    if others := [record for record in sets if record.equation.model != table.model]:
        notes.append(f"of those, {len(others)} have the model {others[0].equation.model} instead")
    if left_out:
        notes.append(f"left out {counted(len(left_out), 'set')} in other equations: {listed(left_out)}")
    return as_reading(table, sets, notes=notes)
