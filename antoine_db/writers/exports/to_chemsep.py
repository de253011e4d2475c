"""ChemSep's XML of pure components, with equation 10: ln(P/Pa) = A − B/(T/K + C)."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from antoine_db.writers.exports.antoine_constants import rounded_constants
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.spans import Span
from antoine_db.writers.exports.text import one_line

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


def write(selections: Sequence[Selection]) -> bytes:
    root = Element("compounds", library="Antoine constants from antoine-db")
    names = identifiers(selections, plain=_xml_text, marked=_marked_name)
    for name, selection in zip(names, selections, strict=True):
        _add_compound(root, name, selection)
    indent(root)
    # No declaration and no comments: DWSIM's parser of this format takes the first node for the root, and each node
    # in that for a compound.
    content: bytes = tostring(root, encoding="us-ascii", xml_declaration=False)
    return content + b"\n"


def _add_compound(root: Element, name: str, selection: Selection) -> None:
    [span] = selection.spans
    substance = selection.substance
    compound = SubElement(root, "compound")
    SubElement(compound, "CompoundID", name="Name", value=name)
    if substance.formula:
        SubElement(compound, "StructureFormula", name="Structure", value=_xml_text(substance.formula))
    # ChemSep has two blocks for the vapor pressure, and the first is the main one.
    main_block = _add_equation(compound, "VaporPressure", "Vapour pressure", span)
    main_block.set("source", _xml_text(" | ".join(selection.remarks)))
    _add_equation(compound, "AntoineVaporPressure", "Antoine", span)
    if substance.cas:
        SubElement(compound, "CAS", name="CAS number", value=_xml_text(substance.cas))


def _add_equation(compound: Element, tag: str, title: str, span: Span) -> Element:
    block = SubElement(compound, tag, name=title, units="Pa")
    SubElement(block, "eqno", value="10")
    for symbol, value in zip("ABC", rounded_constants(span.set, "ln,Pa,K"), strict=True):
        SubElement(block, symbol, value=repr(value))
    SubElement(block, "Tmin", units="K", value=repr(span.Tmin_K))
    SubElement(block, "Tmax", units="K", value=repr(span.Tmax_K))
    return block


def _marked_name(name: str, mark: str) -> str:
    return f"{_xml_text(name)} ({mark})"


def _xml_text(text: str) -> str:
    """`text` with an escape for each character that XML cannot carry."""
    return _NOT_XML.sub(lambda match: one_line(match[0]), text)
