"""ChemSep's XML of pure components, in Pa and K.

Its equation 10 is ln P = A − B/(T + C), and its equation 101 is ln P = A + B/T + C·ln T + D·T^E.
"""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from antoine_db.core.equations.dippr import Dippr101
from antoine_db.writers.exports.exact_forms import antoine_constants, exact_form, rounded
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.spans import Span
from antoine_db.writers.exports.text import one_line

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


def write(selections: Sequence[Selection]) -> bytes:
    all_antoine = all(_is_antoine(span) for selection in selections for span in selection.spans)
    root = Element("compounds", library=f"{'Antoine constants' if all_antoine else 'Vapor pressures'} from antoine-db")
    names = identifiers(selections, plain=_xml_text, marked=_marked_name)
    for name, selection in zip(names, selections, strict=True):
        _add_compound(root, name, selection)
    indent(root)
    # No declaration and no comments: some parsers take the first node for the root, and each node in it for a compound.
    content: bytes = tostring(root, encoding="us-ascii", xml_declaration=False)
    return content + b"\n"


def _add_compound(root: Element, name: str, selection: Selection) -> None:
    [span] = selection.spans
    substance = selection.substance
    compound = SubElement(root, "compound")
    SubElement(compound, "CompoundID", name="Name", value=name)
    if substance.formula:
        SubElement(compound, "StructureFormula", name="Structure", value=_xml_text(substance.formula))
    # ChemSep has two blocks for the vapor pressure, and the first is the main one. The second is Antoine's only.
    main_block = _add_equation(compound, "VaporPressure", "Vapour pressure", span)
    main_block.set("source", _xml_text(" | ".join(selection.remarks)))
    if _is_antoine(span):
        _add_equation(compound, "AntoineVaporPressure", "Antoine", span)
    if substance.cas:
        SubElement(compound, "CAS", name="CAS number", value=_xml_text(substance.cas))


def _add_equation(compound: Element, tag: str, title: str, span: Span) -> Element:
    block = SubElement(compound, tag, name=title, units="Pa")
    equation = exact_form(span, "chemsep")
    if isinstance(equation, Dippr101):
        number, constants = "101", rounded(equation.si)
    else:
        number, constants = "10", antoine_constants(equation, "ln,Pa,K")
    SubElement(block, "eqno", value=number)
    for symbol, value in zip("ABCDE", constants, strict=False):
        SubElement(block, symbol, value=repr(value))
    SubElement(block, "Tmin", units="K", value=repr(span.Tmin_K))
    SubElement(block, "Tmax", units="K", value=repr(span.Tmax_K))
    return block


def _is_antoine(span: Span) -> bool:
    return not isinstance(exact_form(span, "chemsep"), Dippr101)


def _marked_name(name: str, mark: str) -> str:
    return f"{_xml_text(name)} ({mark})"


def _xml_text(text: str) -> str:
    """`text` with an escape for each character that XML cannot carry."""
    return _NOT_XML.sub(lambda match: one_line(match[0]), text)
