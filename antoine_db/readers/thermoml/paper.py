"""What the blocks of one ThermoML file share: the citation and the compounds."""

from __future__ import annotations

import re
from collections import defaultdict
from xml.etree.ElementTree import Element

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.thermoml.values import key_of, text_of

# The numbers by which a block may refer to its compound, best first.
_REFERENCES = ("nCompIndex", "RegNum/nOrgNum", "RegNum/nCASRNum")
_NAME_TAGS = ("sCommonName", "sIUPACName", "sCASName")
# As in "compound 2a", "(IV)" or "B".
_PAPERS_OWN_NUMBER = re.compile(r"(?:(?i:compound|sample|complex) )?\(?(?:[0-9]{1,3}[a-z]?|[IVX]+[a-z]?|[A-Z])\)?")
_UNDASHED_CAS = re.compile(r"^([0-9]{2,})([0-9]{2})([0-9])$")


class Paper:
    def __init__(self, report: Element, sha256: str) -> None:
        # Citations deeper in the file are of methods, not of the data.
        citations = map(_citation_text, report.findall("Citation"))
        self.citation = " | ".join(filter(None, citations)) or None
        self._name = text_of(report, "Citation/sDOI") or f"file {sha256[:8]}"
        self._compounds: dict[tuple[str, str], list[Element]] = defaultdict(list)
        for compound in report.findall("Compound"):
            for reference in _references(compound):
                self._compounds[reference].append(compound)

    def compound_of(self, block: Element) -> Element:
        """The Compound element of a block that has one component."""
        component = block.find("Component")
        references = [] if component is None else _references(component)
        for reference in references:
            if len(self._compounds[reference]) == 1:
                return self._compounds[reference][0]
        stated = ", ".join(f"{path} {number}" for path, number in references) or "no number"
        message = f"its Component ({stated}) matches no single Compound."
        raise AntoineDBError(message, "Correct the compound numbers.", code="unreadable_file")

    def substance(self, compound: Element) -> SubstanceRef:
        name = self._name_of(compound)
        cas = _UNDASHED_CAS.sub(r"\1-\2-\3", key_of(compound, "RegNum/nCASRNum"))
        inchi = text_of(compound, "sStandardInChI")
        if not (name or cas or inchi):
            message = "its Compound has no name, CAS number or InChI."
            raise AntoineDBError(message, "Add an sCommonName to it.", code="unreadable_file")
        return SubstanceRef(name, cas or None, text_of(compound, "sFormulaMolec") or None, inchi or None)

    def _name_of(self, compound: Element) -> str | None:
        names: list[str] = []
        for tag in _NAME_TAGS:
            names += filter(None, (text_of(element, ".") for element in compound.findall(tag)))
        for name in names:
            if not _PAPERS_OWN_NUMBER.fullmatch(name):
                return name
        # Every paper has a compound 1, and those of two papers must not become one substance.
        return f"compound {names[0].split()[-1]} of {self._name}" if names else None


def _references(element: Element) -> list[tuple[str, str]]:
    """The numbers that a Compound has or a Component refers to, each after its path."""
    numbers = {path: key_of(element, path) for path in _REFERENCES}
    return [(path, number) for path, number in numbers.items() if number]


def _citation_text(citation: Element) -> str:
    # NIST writes "Lahde, A.[Anna]".
    names = (text_of(author, ".").partition("[")[0].strip() for author in citation.findall("sAuthor"))
    authors = "; ".join(filter(None, names))
    year, doi = text_of(citation, "yrPubYr"), text_of(citation, "sDOI")
    place = (
        text_of(citation, "sPubName"),
        text_of(citation, "sVol"),
        f"({year})" if year else "",
        text_of(citation, "sPage"),
    )
    link = f"doi:{doi}" if doi else text_of(citation, "urlCit")
    return ", ".join(filter(None, (authors, text_of(citation, "sTitle"), " ".join(filter(None, place)), link)))
