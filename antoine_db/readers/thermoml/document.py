"""ThermoML, the IUPAC format of NIST's archive: the vapor pressures of pure substances in one file."""

from __future__ import annotations

import math
import os
import re
from collections import Counter
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import numpy as np

from antoine_db.core.equations.units import Kind, parse_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.readers.records import DatasetRecord, Reading, SubstanceRef
from antoine_db.readers.safe_xml import read_xml
from antoine_db.readers.thermoml.values import Column, key_of, text_of

# The properties that are read: what each is, and the quantity that it is measured against.
_PROPERTIES: dict[str, tuple[Kind, Kind]] = {
    "vapor or sublimation pressure": ("pressure", "temperature"),
    "boiling temperature at pressure p": ("temperature", "pressure"),
}
_REFERENCES = ("nCompIndex", "RegNum/nOrgNum", "RegNum/nCASRNum")
_VAPOR = ("gas", "ideal gas", "air at 1 atmosphere", "fluid (supercritical or subcritical phases)")
_PAPERS_OWN_NUMBER = re.compile(r"(?:(?i:compound|sample|complex) )?\(?(?:[0-9]{1,3}[a-z]?|[IVX]+[a-z]?|[A-Z])\)?")
_SOLID = re.compile(r"(?:metastable )?crystal(?: [0-9]| of unknown type)?|glass")


class _PassedOver(Exception):
    """A property is not for this databank. The argument is the heading it is counted under."""


@dataclass(frozen=True)
class _Paper:
    """What the blocks of one file share."""

    #: The DOI, or else the start of the file's checksum.
    key: str
    citation: str | None
    compounds: dict[tuple[str, str], list[Element]]


@dataclass
class _Notes:
    """What the user is told about one file."""

    file: str
    passed_over: Counter[str] = field(default_factory=Counter)
    findings: list[Finding] = field(default_factory=list)
    skipped_rows: int = 0


def read_thermoml(path: str | os.PathLike[str]) -> Reading:
    """One dataset for each pure substance's vapor pressures, or boiling temperatures at stated pressures.

    Everything else in the file is counted in `understood`. A file may give no datasets at all.
    """
    notes = _Notes(os.fspath(path))
    report, sha256 = read_xml(notes.file)
    if report.tag != "DataReport":
        raise AntoineDBError(
            f"{notes.file} is not ThermoML: its root element is <{report.tag[:40]}>, not <DataReport>.",
            "Give a ThermoML file, or save the data as a table.",
        )
    paper = _Paper(text_of(report, "Citation/sDOI") or f"file {sha256[:8]}", _citation(report), _compounds(report))
    datasets = []
    for position, block in enumerate(report.findall("PureOrMixtureData"), 1):
        properties = block.findall("Property")
        for place, prop in enumerate(properties, 1):
            label = f"block {position}" + (f", property {place}" if len(properties) > 1 else "")
            try:
                datasets.append(_dataset(block, prop, paper, label, notes))
            except _PassedOver as reason:
                notes.passed_over[str(reason)] += 1
            except AntoineDBError as error:
                raise AntoineDBError(f"{notes.file}, {label}: {error.message}", error.hint) from None
    notes.passed_over["reactions"] += len(report.findall("ReactionData"))
    return Reading(
        file=notes.file,
        sha256=sha256,
        datasets=tuple(datasets),
        understood=_understood(datasets, +notes.passed_over),
        findings=tuple(notes.findings),
        skipped_rows=notes.skipped_rows,
    )


def _dataset(block: Element, prop: Element, paper: _Paper, label: str, notes: _Notes) -> DatasetRecord:
    components = block.findall("Component")
    if len(components) > 1:
        raise _PassedOver("mixtures")
    columns = _columns(block, prop)
    compound = _compound(components, paper.compounds)
    if compound.find("MulticomponentSubstance") is not None:
        raise _PassedOver("mixtures")
    phase, form = _phase(block, prop)
    T, P, u_T, u_P = _points(block, prop, columns, f"{notes.file}, {label}", notes)
    method = "Property-MethodID/PropertyGroup/*/"
    return DatasetRecord(
        _substance(compound, paper),
        T,
        P,
        columns["temperature"].unit.name,
        columns["pressure"].unit.name,
        u_T_K=None if np.isnan(u_T).all() else u_T,
        u_P_Pa=None if np.isnan(u_P).all() else u_P,
        phase=phase,
        form=form,
        source=paper.citation,
        label=label,
        calculated=any(prop.find(method + tag) is not None for tag in ("Prediction", "CriticalEvaluation")),
    )


def _columns(block: Element, prop: Element) -> dict[Kind, Column]:
    name, unit = _name_and_unit(text_of(prop, "Property-MethodID/PropertyGroup/*/ePropName"))
    if name not in _PROPERTIES:
        raise _PassedOver("normal boiling points" if name == "normal boiling temperature" else "other properties")
    if not (text_of(prop, "ePresentation") or "direct value").lower().startswith("direct value"):
        raise _PassedOver("differences, ratios or means")
    measured, against = _PROPERTIES[name]
    columns = {measured: Column(prop, parse_unit(unit, measured))}
    for declaration in (*block.findall("Variable"), *block.findall("Constraint")):
        name, unit = _name_and_unit(text_of(declaration, f"*/{declaration.tag}Type/*"))
        # A second condition, such as an inert gas's pressure, makes it something else than the saturation curve.
        if name != against or against in columns:
            raise _PassedOver("vapor pressures under a further condition")
        columns[against] = Column(declaration, parse_unit(unit, against))
    if against not in columns:
        raise _PassedOver(f"values without a {against}")
    return columns


def _name_and_unit(title: str) -> tuple[str, str]:
    name, _, unit = title.partition(",")
    return name.strip().lower(), unit.strip()


def _points(block: Element, prop: Element, columns: dict[Kind, Column], where: str, notes: _Notes) -> Array:
    """Four rows: T, P and their uncertainties."""
    pair = columns["temperature"], columns["pressure"]
    measured = next(column for column in pair if column.declaration is prop)
    points, incomplete, impossible, unscaled = [], [], [], False
    for number, row in enumerate(block.findall("NumValues"), 1):
        try:
            if measured.cell(row) is None and len(block.findall("Property")) > 1:
                continue
            cells = [column.cell(row) for column in pair]
            T, P = (column.value(cell) for column, cell in zip(pair, cells, strict=True))
            u = [column.uncertainty(cell) for column, cell in zip(pair, cells, strict=True) if cell is not None]
        except AntoineDBError as error:
            raise AntoineDBError(f"in row {number}, {error.message}", error.hint) from None
        if T is None or P is None:
            incomplete.append(number)
        elif not (0 < T < math.inf and 0 < P < math.inf):
            impossible.append(number)
        else:
            unscaled |= None in u
            points.append([T, P, *(math.nan if each is None else each for each in u)])
    for rows, fault in ((incomplete, "a missing value or only a limit"), (impossible, "T or P not finite and above 0")):
        if rows:
            listed = ", ".join(map(str, rows[:10])) + (f" and {len(rows) - 10} more" if len(rows) > 10 else "")
            notes.findings.append(Finding("skipped_rows", "suspect", f"{where}: skipped for {fault}: row {listed}."))
            notes.skipped_rows += len(rows)
    if unscaled:
        message = f"{where}: expanded uncertainties with no coverage factor or confidence were left out."
        notes.findings.append(Finding("unscaled_uncertainty", "note", message))
    if not points:
        raise _PassedOver("blocks without points")
    return np.array(points).T.copy()


def _phase(block: Element, prop: Element) -> tuple[str, str | None]:
    """Liquid or solid, and the form. The property's own phase may be the vapor; then the block's tells."""
    own = [(text_of(each, "ePropPhase"), each) for each in prop.findall("PropPhaseID")]
    present = [(text_of(each, "ePhase"), each) for each in block.findall("PhaseID")]
    own, present = ([pair for pair in pairs if pair[0] and pair[0].lower() not in _VAPOR] for pairs in (own, present))
    found = {name for name, _ in own or present}
    if len(found) != 1:
        raise _PassedOver("vapor pressures of no single condensed phase")
    name = found.pop()
    is_solid = bool(_SOLID.fullmatch(name.lower()))
    if not is_solid and name.lower() != "liquid" and "liquid crystal" not in name.lower():
        raise _PassedOver("mixtures")
    parts = [] if name.lower() in ("liquid", "crystal", "crystal of unknown type") else [name]
    if is_solid:
        for each in (element for other, element in (*own, *present) if other == name):
            parts += [text_of(each, "eCrystalLatticeType"), text_of(each, "sPhaseDescription")]
    return "solid" if is_solid else "liquid", ", ".join(dict.fromkeys(filter(None, parts))) or None


def _compounds(report: Element) -> dict[tuple[str, str], list[Element]]:
    """The compounds under each number by which a block may refer to them."""
    index: dict[tuple[str, str], list[Element]] = {}
    for compound in report.findall("Compound"):
        for path in _REFERENCES:
            index.setdefault((path, key_of(compound, path)), []).append(compound)
    return index


def _compound(components: list[Element], compounds: dict[tuple[str, str], list[Element]]) -> Element:
    keys = [(path, number) for each in components for path in _REFERENCES if (number := key_of(each, path))]
    for key in keys:
        if len(compounds.get(key, ())) == 1:
            return compounds[key][0]
    stated = ", ".join(" ".join(key) for key in keys) or "no number"
    raise AntoineDBError(f"its Component ({stated}) matches no single Compound.", "Correct the compound numbers.")


def _substance(compound: Element, paper: _Paper) -> SubstanceRef:
    given = (each.text or "" for tag in ("sCommonName", "sIUPACName", "sCASName") for each in compound.findall(tag))
    names = [" ".join(each.split()) for each in given if each.strip()]
    name = next((each for each in names if not _PAPERS_OWN_NUMBER.fullmatch(each)), None)
    cas = re.sub(r"^([0-9]{2,})([0-9]{2})([0-9])$", r"\1-\2-\3", key_of(compound, "RegNum/nCASRNum"))
    inchi = text_of(compound, "sStandardInChI")
    if names and not name:
        # Every paper has a compound 1, and they must not meet.
        name = f"compound {names[0].split()[-1]} of {paper.key}"
    if not (name or cas or inchi):
        raise AntoineDBError("its Compound has no name, CAS number or InChI.", "Add an sCommonName to it.")
    return SubstanceRef(name, cas or None, text_of(compound, "sFormulaMolec") or None, inchi or None)


def _citation(report: Element) -> str | None:
    """The report's own citation. Those deeper in the file are of methods, not of the data."""
    cited = []
    for citation in report.findall("Citation"):
        # NIST writes "Lahde, A.[Anna]".
        authors = [" ".join((each.text or "").partition("[")[0].split()) for each in citation.findall("sAuthor")]
        title, journal, volume, year, pages, doi = (
            text_of(citation, tag) for tag in ("sTitle", "sPubName", "sVol", "yrPubYr", "sPage", "sDOI")
        )
        place = " ".join(filter(None, (journal, volume, year and f"({year})", pages)))
        link = f"doi:{doi}" if doi else text_of(citation, "urlCit")
        cited.append(", ".join(filter(None, ("; ".join(filter(None, authors)), title, place, link))))
    return " | ".join(filter(None, cited)) or None


def _understood(datasets: list[DatasetRecord], passed_over: Counter[str]) -> tuple[str, ...]:
    lines = [] if datasets else ["ThermoML with no vapor pressures of a pure substance"]
    for each in datasets:
        ref = each.substance or SubstanceRef()
        kind = ", ".join(filter(None, (ref.name or ref.cas or ref.inchi, each.phase, each.form)))
        lines.append(
            f"{each.label}: {kind}: {len(each.T_K)} {'calculated ' * each.calculated}point{'s' * (len(each.T_K) > 1)}, "
            f"{each.T_K.min():g} to {each.T_K.max():g} K, {each.P_Pa.min():g} to {each.P_Pa.max():g} Pa"
        )
    if passed_over:
        lines.append("passed over: " + ", ".join(f"{what} ({count})" for what, count in passed_over.items()))
    return tuple(lines)
