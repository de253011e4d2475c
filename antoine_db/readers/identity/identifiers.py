"""From the name, CAS number, formula and InChI that a file states to the CAS number that they lead to."""

from __future__ import annotations

import re

from antoine_db.core.errors import AntoineDBError, ErrorCode
from antoine_db.core.findings import Finding
from antoine_db.readers.identity.cas_numbers import cas_readings_of_date, has_cas_shape, undashed_cas, written_cas
from antoine_db.readers.identity.catalogue import Entry, catalogue
from antoine_db.readers.identity.everyday import Meaning, meanings_of, mixture_named
from antoine_db.readers.identity.formulas import same_formula, standard_inchi
from antoine_db.readers.identity.isomers import fits_inchi, isomers_named
from antoine_db.readers.identity.lookup import find_inchi, find_name
from antoine_db.readers.identity.nomenclature import stereo_marks, without_stereo_marks
from antoine_db.readers.identity.synonyms import usual_name
from antoine_db.readers.records import SubstanceRef

LONGEST_NAME = 1000

_PLACEHOLDER = re.compile(r"[-–—?0\s]*|n/?a|n\.a\.|nan|none|null|unknown", re.IGNORECASE)
# A shorter run of digits is too often a row number that passes the check digit by chance.
_FEWEST_UNDASHED_DIGITS = 6


class UnnamedSubstance(AntoineDBError):
    """Nothing usable names the substance."""

    code: ErrorCode = "unknown_substance"


def cas_of_name(name: str) -> str | None:
    """The CAS number of the compound that `name` surely means.

    >>> cas_of_name("o-xylene"), cas_of_name("xylene")
    ('95-47-6', None)
    """
    name = " ".join(name.split())
    entry = find_name(name) if 0 < len(name) <= LONGEST_NAME else None
    return entry.cas if entry else written_cas(name)


def resolve(stated: SubstanceRef) -> tuple[SubstanceRef, list[Finding]]:
    """The identifiers that can be used, with the CAS number that they lead to if any, and the doubts about them."""
    tidy = _tidied(stated)
    findings: list[Finding] = []
    inchi = standard_inchi(tidy.inchi) if tidy.inchi else None
    if tidy.inchi and not inchi:
        findings.append(Finding("invalid_identifier", "suspect", f"{tidy.inchi!r} is not an InChI, and was not used."))
    cas = _read_cas(tidy.cas, tidy.name, findings) if tidy.cas else None
    if not (tidy.name or cas or inchi):
        problem = " ".join(finding.message for finding in findings) or "The name is empty."
        raise UnnamedSubstance(f"nothing names the substance. {problem}", "Give its name, or correct the CAS number.")
    if cas is None:
        entry = find_inchi(inchi) if inchi else None
        if entry is None and tidy.name:
            entry = _find_by_name(tidy.name, tidy.formula, inchi, findings)
        cas = entry.cas if entry else None
    return SubstanceRef(tidy.name, cas, tidy.formula, inchi), findings


def everyday_meaning(ref: SubstanceRef) -> Meaning | None:
    """What an abbreviation or a short formula stands for, if that is one compound and the other identifiers agree."""
    meanings = [meaning for meaning in meanings_of(ref.name or "") if _agrees_with(meaning, ref)]
    return meanings[0] if len(meanings) == 1 else None


def check_everyday_name(ref: SubstanceRef) -> list[Finding]:
    """A finding if a name that led to no compound has several meanings, or is a mixture's."""
    if ref.name is None:
        return []
    meanings = [meaning.label for meaning in meanings_of(ref.name) if _agrees_with(meaning, ref)]
    if len(meanings) > 1:
        message = (
            f"{ref.name!r} may mean {' or '.join(meanings)}, so it is kept as a substance of its own. "
            "Give the full name or the CAS number."
        )
        return [Finding("ambiguous_name", "suspect", message)]
    if mixture := mixture_named(ref.name):
        message = f"{ref.name!r} is {mixture}. It is kept as a substance, but its bubble and dew pressures may differ."
        return [Finding("mixture_name", "note", message)]
    return []


def current_cas(ref: SubstanceRef) -> str | None:
    """The CAS number in use, if the file's is a retired one.

    PubChem must have no compound of its own for the number, and must list it under the one that the file names. That
    one must be in a handbook, since PubChem alone often has the wrong one of two numbers as the main one.
    """
    if not ref.cas or not ref.name:
        return None
    numbered = catalogue().entry(ref.cas)
    if numbered and numbered.formula:
        return None
    named = find_name(ref.name, ref.formula)
    if named is None or not named.handbook_names or ref.cas not in named.listed_names:
        return None
    # PubChem lists dieldrin's number under endrin, but the handbooks tell the two apart.
    if numbered and _plain_handbook_names(numbered).isdisjoint(_plain_handbook_names(named)):
        return None
    return named.cas


def _plain_handbook_names(entry: Entry) -> set[str]:
    """Without a racemate's mark. The names of single stereoisomers are left out."""
    return {without_stereo_marks(name) for name in entry.handbook_names if not stereo_marks(name)}


def _agrees_with(meaning: Meaning, ref: SubstanceRef) -> bool:
    if ref.formula and same_formula(ref.formula, meaning.formula) is False:
        return False
    if ref.inchi is None:
        return True
    entry = catalogue().entry(meaning.cas)
    return entry is not None and fits_inchi(entry, ref.inchi)


def _tidied(stated: SubstanceRef) -> SubstanceRef:
    """Without placeholders such as n/a, and with a CAS number or an InChI that stood as the name in its own field."""
    name = " ".join((stated.name or "").split()) or None
    cas, formula, inchi = map(_unless_placeholder, (stated.cas, stated.formula, stated.inchi))
    if name and len(name) > LONGEST_NAME:
        message = f"the name {name[:40]!r}... has over {LONGEST_NAME} characters."
        raise UnnamedSubstance(message, "Check the name column.", code="too_large")
    if name and (written_cas(name) or has_cas_shape(name) or cas_readings_of_date(name)):
        return SubstanceRef(None, cas or name, formula, inchi)
    if name and name.startswith("InChI=") and standard_inchi(name):
        return SubstanceRef(None, cas, formula, inchi or name)
    return SubstanceRef(name, cas, formula, inchi)


def _unless_placeholder(text: str | None) -> str | None:
    return None if text is None or _PLACEHOLDER.fullmatch(text.strip()) else text.strip()


def _read_cas(text: str, name: str | None, findings: list[Finding]) -> str | None:
    """The CAS number in `text`. One that a spreadsheet has damaged is recovered where that is safe."""
    if cas := written_cas(text):
        return cas
    subject = f"The CAS number {text!r} of {name!r}" if name else f"The CAS number {text!r}"
    cas_by_name = cas_of_name(name) if name else None

    cas = undashed_cas(text)
    if cas and _is_confirmed(cas, text, cas_by_name):
        findings.append(Finding("cas_recovered", "note", f"{subject} has no dashes; it was read as {cas}."))
        return cas

    # A mistyped 75-09-3 is no date: a spreadsheet would have written the day with two digits.
    candidates = [] if has_cas_shape(text) else cas_readings_of_date(text)
    if cas_by_name is not None and cas_by_name in candidates:
        candidates = [cas_by_name]
    if len(candidates) == 1:
        message = (
            f"{subject} looks like a date made by a spreadsheet; "
            f"it was read as {candidates[0]}, which the check digit confirms."
        )
        findings.append(Finding("cas_recovered", "note", message))
        return candidates[0]

    if candidates:
        fault = f"is a date that could be {' or '.join(candidates)}"
    elif has_cas_shape(text):
        fault = "has a wrong check digit"
    else:
        fault = "is not a valid one"
    findings.append(Finding("invalid_identifier", "suspect", f"{subject} {fault}, and was not used."))
    return None


def _is_confirmed(cas: str, digits: str, cas_by_name: str | None) -> bool:
    """Whether more than its check digit shows that a run of digits is this CAS number."""
    if cas_by_name:
        return cas == cas_by_name
    return len(digits) >= _FEWEST_UNDASHED_DIGITS and catalogue().entry(cas) is not None


def _find_by_name(name: str, formula: str | None, inchi: str | None, findings: list[Finding]) -> Entry | None:
    """The compound of this name, unless the formula or the InChI shows that the file means another."""
    if mixture_named(name) and not (formula or inchi):
        # The catalogue lists hydrochloric acid under hydrogen chloride, but the file may well mean the solution.
        return None
    entry = find_name(name, formula)
    if entry is None:
        findings += _why_not_found(name, formula, inchi)
    elif inchi and not fits_inchi(entry, inchi):
        message = f"The InChI of {name!r} is not that of CAS {entry.cas}, so it was not taken for that compound."
        findings.append(Finding("identifier_conflict", "suspect", message))
        return None
    return entry


def _why_not_found(name: str, formula: str | None, inchi: str | None) -> list[Finding]:
    """A finding if the catalogue knows the name, although it led to no compound."""
    if formula and (other := find_name(name)):
        message = (
            f"{name!r} is {other.formula} (CAS {other.cas}), but the file says {formula}, "
            "so it was not taken for that compound."
        )
        return [Finding("identifier_conflict", "suspect", message)]
    if not inchi and (isomers := isomers_named(name)):
        message = (
            f"{name!r} does not say which isomer it is, so it is kept as a substance of its own. "
            f"Give the full name or the CAS number, such as {usual_name(isomers[0]) or isomers[0].cas}."
        )
        return [Finding("isomer_not_stated", "suspect", message)]
    return []
