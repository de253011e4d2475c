"""Which substance a file means: by CAS number, then InChI, then name."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from antoine_db.core.findings import Finding, WithFindings
from antoine_db.readers.identity import fixed_points
from antoine_db.readers.identity.catalogue import Entry, catalogue
from antoine_db.readers.identity.display_names import choose_names
from antoine_db.readers.identity.formulas import atoms, same_formula, same_skeleton
from antoine_db.readers.identity.identifiers import (
    LONGEST_NAME,
    UnnamedSubstance,
    cas_of_name,
    check_everyday_name,
    current_cas,
    everyday_meaning,
    resolve,
)
from antoine_db.readers.identity.isomers import fits_inchi
from antoine_db.readers.identity.lookup import own_inchi
from antoine_db.readers.identity.slips import is_misfiled
from antoine_db.readers.identity.synonyms import established_name, synonyms
from antoine_db.readers.records import SubstanceRef

__all__ = ["LONGEST_NAME", "Identity", "boiling_point", "cas_of_name", "identify", "melting_point", "same_formula"]


@dataclass(frozen=True, kw_only=True)
class Identity(WithFindings):
    """A substance as the bank should know it."""

    name: str
    cas: str | None
    formula: str | None
    inchi: str | None
    #: From the catalogue. Each means this compound and no other.
    synonyms: tuple[str, ...]
    #: The file's name, or None if it is no synonym: it is another compound's, or also fits an isomer.
    given_name: str | None
    #: The CAS number of the other compound that the file's name means.
    name_belongs_to: str | None
    #: Measured values only.
    melting_K: float | None
    boiling_K: float | None
    critical_K: float | None
    critical_Pa: float | None
    #: The name by which chemists know it, where one stands out. The library's substances go by this.
    usual_name: str | None = None
    #: How an abbreviation or a short formula was read, as a note for the user.
    read_as: str | None = None
    #: The file's CAS number, if it has been replaced by `cas`.
    retired_cas: str | None = None


@lru_cache(maxsize=16384)
def identify(stated: SubstanceRef) -> Identity:
    """The substance that a file means. One that the catalogue does not know keeps its name and has no CAS number.

    >>> identify(SubstanceRef(name="ethyl-alcohol")).cas
    '64-17-5'
    """
    ref, doubts = _resolved(stated)
    findings = list(doubts)
    if ref.cas is None and ref.name and (meaning := everyday_meaning(ref)):
        # The abbreviation is not stored as a name, so that it stays free to be a group's code for something else.
        findings = [finding for finding in findings if finding.code != "isomer_not_stated"]
        identity = _identity(replace(ref, name=None, cas=meaning.cas), findings)
        return replace(identity, read_as=meaning.reading_of(ref.name))
    if ref.cas is None and not findings:
        findings = check_everyday_name(ref)
    if cas := current_cas(ref):
        message = f"CAS {ref.cas} is a retired or second number of {ref.name}; it was read as {cas}."
        findings.append(Finding("cas_retired", "note", message))
        return replace(_identity(replace(ref, cas=cas), findings), retired_cas=ref.cas)
    return _identity(ref, findings)


def identify_as_code(stated: SubstanceRef) -> Identity:
    """As `identify`, but an abbreviation is taken as the group's own code."""
    return _identity(*resolve(stated)) if identify(stated).read_as else identify(stated)


def _identity(ref: SubstanceRef, findings: list[Finding]) -> Identity:
    entry = catalogue().entry(ref.cas) if ref.cas else None
    if entry and is_misfiled(entry, ref.name):
        message = f"The catalogue has another compound, {entry.formula}, under CAS {entry.cas}; it was not used."
        findings.append(Finding("identifier_conflict", "suspect", message))
        entry = None
    if entry:
        findings += _conflicts(ref, entry)
    names = choose_names(ref, entry)
    if names.conflict:
        findings.append(names.conflict)
    return Identity(
        name=names.shown,
        cas=ref.cas,
        formula=_formula(ref, entry),
        inchi=_inchi(ref, entry),
        synonyms=synonyms(entry) if entry else (),
        given_name=names.given,
        name_belongs_to=names.belongs_to,
        melting_K=fixed_points.measured("Tm", ref.cas),
        boiling_K=fixed_points.measured("Tb", ref.cas),
        critical_K=fixed_points.measured("Tc", ref.cas),
        critical_Pa=fixed_points.measured("Pc", ref.cas),
        usual_name=established_name(entry) if entry else None,
        findings=tuple(findings),
    )


def boiling_point(ref: SubstanceRef) -> float | None:
    """The measured normal boiling point in K, or None if it or the substance is not known."""
    return fixed_points.measured("Tb", _cas_or_none(ref))


def melting_point(ref: SubstanceRef) -> float | None:
    """The measured melting point in K, or None if it or the substance is not known."""
    return fixed_points.measured("Tm", _cas_or_none(ref))


@lru_cache(maxsize=16384)
def _resolved(stated: SubstanceRef) -> tuple[SubstanceRef, tuple[Finding, ...]]:
    """Cached, since an import asks once for the checks of a file and again to store it."""
    ref, findings = resolve(stated)
    return ref, tuple(findings)


def _cas_or_none(stated: SubstanceRef) -> str | None:
    try:
        ref, _ = _resolved(stated)
    except UnnamedSubstance:
        return None
    meaning = None if ref.cas else everyday_meaning(ref)
    return meaning.cas if meaning else current_cas(ref) or ref.cas


def _conflicts(ref: SubstanceRef, entry: Entry) -> Iterator[Finding]:
    """Where the file's formula or InChI is not that of its CAS number."""
    if ref.formula and entry.formula and same_formula(ref.formula, entry.formula) is False:
        message = f"CAS {entry.cas} is {entry.formula}, but the file says {ref.formula}; the number was followed."
        yield Finding("identifier_conflict", "suspect", message)
    if ref.inchi and entry.inchi and not same_skeleton(ref.inchi, entry.inchi):
        message = f"The file's InChI for CAS {entry.cas} is another compound's; the number was followed."
        yield Finding("identifier_conflict", "suspect", message)


def _formula(ref: SubstanceRef, entry: Entry | None) -> str | None:
    """The catalogue's formula, or else the file's if it can be read."""
    if entry and entry.formula:
        return entry.formula
    return ref.formula if ref.formula and atoms(ref.formula) else None


def _inchi(ref: SubstanceRef, entry: Entry | None) -> str | None:
    """The catalogue's InChI, or else the file's."""
    if entry and (inchi := own_inchi(entry)):
        return inchi
    if ref.inchi is None or ref.cas is None:
        return ref.inchi
    # Beside a CAS number, an InChI is kept only if no other compound's data could be matched to this one by it.
    fits = entry is None or fits_inchi(entry, ref.inchi)
    return ref.inchi if fits and not catalogue().with_inchi(ref.inchi) else None
