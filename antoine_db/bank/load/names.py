"""Which substance a user means. An unknown name gets near matches, never a guess."""

from __future__ import annotations

import difflib
import logging
import re
from collections.abc import Iterable, Sequence

from sqlalchemy import select

from antoine_db.bank.access import Access
from antoine_db.bank.load.rows import load_substances
from antoine_db.core.errors import AntoineDBError, ErrorCode, InvalidArgument
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas
from antoine_db.core.records.sets import Phase, parse_phase
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import listed
from antoine_db.readers.identity import everyday
from antoine_db.readers.identity.wrong_names import is_passed_over, right_name, slips_corrected_to, wrong_name
from antoine_db.store import models
from antoine_db.store.view import View

_LOG = logging.getLogger("antoine_db")

_MOST_SUGGESTIONS = 6
# More spellings are sought than are shown, since several may be names of one substance.
_MOST_SIMILAR_SPELLINGS = 8
# As difflib measures it: about one wrong letter in five.
_LEAST_SIMILARITY = 0.8
# As a word within a name, an abbreviation leads to another compound: MEK oxime is not MEK.
_LONGEST_ABBREVIATION = 4
_LOCANTS = "(?:[0-9,]+|[omp]|cis|trans)"


class UnknownSubstance(AntoineDBError):
    """No substance has this name."""

    code: ErrorCode = "unknown_substance"


def find_substance(view: View, text: str) -> int:
    """The id of the substance with this name, synonym, abbreviation or CAS number.

    How an abbreviation was read is logged at the level INFO, which the command line prints.
    """
    if not isinstance(text, str) or not text.strip():
        raise InvalidArgument(f"{text!r} names no substance.", "Give a name, a synonym or a CAS number.")
    matches = _with_stored_name(view, text) or _with_everyday_name(view, text.strip())
    if len(matches) > 1:
        # A substance with no CAS number has no other way to be named, so its own name means it.
        matches = [row for row in matches if row.cas is None and name_key(row.name) == name_key(text)] or matches
    if len(matches) > 1:
        raise AntoineDBError(
            f"{text!r} is a name of {len(matches)} substances: {'; '.join(map(described, matches))}.",
            "Give the CAS number, or the full name.",
            code="ambiguous_substance",
        )
    return matches[0].id


def find_substances(view: View, texts: Iterable[str | Iterable[str]]) -> list[int]:
    """The ids of these substances, each once, in the order given."""
    names = flat(*texts)
    if not names:
        raise InvalidArgument("the list of substances is empty.", "Name at least one.")
    return list(dict.fromkeys(find_substance(view, name) for name in names))


def substances_named(view: View, text: str) -> list[models.Substance]:
    """Every substance that `text` may mean. A name that the bank holds wins over an abbreviation."""
    if stored := _with_stored_name(view, text):
        return stored
    return [row for meaning in everyday.meanings_of(text) for row in _with_stored_name(view, meaning.cas)]


def how_read(view: View, text: str) -> str | None:
    """The note on how an abbreviation or a short formula is read. None for a name that the bank holds."""
    meanings = everyday.meanings_of(text)
    if len(meanings) != 1 or _with_stored_name(view, text):
        return None
    return meanings[0].reading_of(text)


def phase_meant(access: Access, texts: Iterable[str | Iterable[str] | None], phase: str | None) -> Phase | None:
    """The phase that was asked for, or the solid if the substances are named as solids: ice, dry ice."""
    asked = parse_phase(phase)
    names = [text for text in flat(*texts) if isinstance(text, str)]
    solids = [name for name in names if everyday.names_a_solid(name)]
    if solids:
        with access.reading() as view:
            solids = [name for name in solids if is_named_as_solid(view, name)]
    if not solids:
        return asked
    if asked == "liquid":
        raise InvalidArgument(f"{solids[0]!r} is a solid, but the liquid was asked for.", "Leave out --phase.")
    if asked is None and len(solids) < len(names):
        message = f"{solids[0]!r} means the solid, but not all the names do."
        raise InvalidArgument(message, "Add --phase solid, or name it in a command of its own.")
    return "solid"


def is_named_as_solid(view: View, text: str) -> bool:
    """Whether `text` is a name such as ice, and is not the bank's code for something else."""
    if not everyday.names_a_solid(text):
        return False
    return any(everyday.is_solid_of(text, row.cas) for row in substances_named(view, text))


def _with_stored_name(view: View, text: str) -> list[models.Substance]:
    """A name that a user or a file stated wins over a catalogue's synonym."""
    text = text.strip()
    cas = valid_cas(text)
    if cas:
        with_that_number = view.rows(models.Substance, "cas", [cas])
        if with_that_number:
            return with_that_number
    # A CAS number is looked up as a name too, since a merge keeps the second one that way.
    names = view.rows(models.Name, "key", [name_key(cas or text)])
    names = [row for row in names if not differ_as_formulas(row.name, text)]
    owners = {row.id: row for row in view.rows(models.Substance, "id", [row.substance_id for row in names])}
    names = [row for row in names if _is_in_use(row.name, row.from_catalogue, owners.get(row.substance_id))]
    stated = [row for row in names if not row.from_catalogue]
    if everyday.mixture_named(text):
        # The catalogue lists formalin under formaldehyde, whose pressure is a hundred times that of the solution.
        names = stated
    meant_ids = {row.substance_id for row in stated or names}
    return [row for row in owners.values() if row.id in meant_ids] or _with_corrected_name(view, text)


def _is_in_use(name: str, from_catalogue: bool, owner: Substance | models.Substance | None) -> bool:
    return owner is not None and not is_passed_over(name, owner.cas, from_catalogue=from_catalogue)


def _with_corrected_name(view: View, text: str) -> list[models.Substance]:
    """The substances that are shown under this name, although they are stored under a slip."""
    rows = view.rows(models.Substance, "cas", [slip.cas for slip in slips_corrected_to(text)])
    return [row for row in rows if right_name(row.name, row.cas)]


def _with_everyday_name(view: View, text: str) -> list[models.Substance]:
    """The substance that an abbreviation or a short formula stands for. Any other text is refused."""
    meanings = everyday.meanings_of(text)
    if not meanings:
        raise _refusal(view, text)
    if len(meanings) > 1:
        message = f"{text!r} may mean {' or '.join(meaning.label for meaning in meanings)}."
        raise AntoineDBError(message, "Give the full name, or the CAS number.", code="ambiguous_substance")
    [meaning] = meanings
    matches = _with_stored_name(view, meaning.cas)
    if not matches:
        message = f"the bank has no substance {text!r}, which is read as {meaning.label}."
        raise UnknownSubstance(message, "Import data or constants for it.")
    if name_key(text) == name_key(meaning.name) and _was_removed(view, text, matches[0].id):
        raise _refusal(view, text)
    _LOG.info("%s.", meaning.reading_of(text))
    return matches


def _was_removed(view: View, name: str, substance_id: int) -> bool:
    """Whether this name of the substance has been withdrawn."""
    names = models.Name.__table__.c
    withdrawn = select(names.id).where(names.key == name_key(name), names.substance_id == substance_id, names.withdrawn)
    return view.connection.execute(withdrawn).first() is not None


def described(substance: Substance | models.Substance) -> str:
    """A name with its CAS number, unless it has none or holds it already."""
    if substance.cas is None or substance.cas in substance.name:
        return substance.name
    return f"{substance.name} ({substance.cas})"


def _refusal(view: View, text: str) -> AntoineDBError:
    """Why no substance has this name."""
    if mixture := everyday.mixture_named(text):
        message = f"{text!r} is {mixture}, not a pure substance, and the bank has no constants for it."
        return AntoineDBError(message, "Ask for its components, or import constants for it.", code="mixture")
    substances = list(load_substances(view, None).values())
    isomers = _isomers(substances, text)
    if len(isomers) > 1:
        message = f"{text!r} is the formula of several isomers: {listed(isomers, most=_MOST_SUGGESTIONS)}."
        hint = f"Give a name or a CAS number. `antoine-db list {text}` shows those in the bank."
        return AntoineDBError(message, hint, code="ambiguous_substance")
    error = _unknown(view, substances, text)
    for substance in substances:
        wrong = wrong_name(text, substance.cas)
        if wrong and wrong.is_vague:
            error.add_hint(f"That name fits several compounds, among them {described(substance)}.")
        elif wrong:
            error.add_hint(f"A table's slip gave that name to {substance.cas}, which is {substance.name}.")
    return error


def _isomers(substances: Sequence[Substance], formula: str) -> list[str]:
    """The compounds with this formula, everyday ones first, whether or not the bank has them."""
    common = {cas: compound.label for cas, compound in everyday.compounds().items() if compound.formula == formula}
    others = [described(row) for row in substances if row.formula == formula and row.cas not in common]
    return [*common.values(), *others]


def _unknown(view: View, substances: Sequence[Substance], text: str) -> UnknownSubstance:
    if not substances:
        return UnknownSubstance(f"the bank has no substance {text!r}: it is empty.", "Import data or constants first.")
    suggestions = _near_matches(view, substances, text)[:_MOST_SUGGESTIONS]
    if suggestions:
        hint = f"Near matches: {'; '.join(map(described, suggestions))}."
    else:
        hint = "Give its full name, or search with `antoine-db list TEXT`."
    return UnknownSubstance(f"the bank has no substance {text!r}.", hint)


def _near_matches(view: View, substances: Sequence[Substance], text: str) -> list[Substance]:
    """Those with `text` as their formula, then those spelt nearly so, then those with a longer name.

    If `text` lacks only a locant, as xylene does, then just the isomers that it may mean.
    """
    by_id = {row.id: row for row in substances}
    names = models.Name.__table__.c
    statement = select(names.key, names.name, names.from_catalogue, names.substance_id).where(~names.withdrawn)
    rows = (
        row
        for row in view.connection.execute(statement)
        if _is_in_use(row.name, row.from_catalogue, by_id.get(row.substance_id))
    )
    ids_by_key = {row.key: row.substance_id for row in rows}
    ids_by_key |= {name_key(row.cas): row.id for row in substances if row.cas}

    key = name_key(text)
    with_locant = re.compile(rf"{_LOCANTS} {re.escape(key)}")
    isomer_ids = dict.fromkeys(ids_by_key[isomer] for isomer in sorted(filter(with_locant.fullmatch, ids_by_key)))
    if len(isomer_ids) > 1:
        return [by_id[substance_id] for substance_id in isomer_ids]

    similar_keys = difflib.get_close_matches(key, ids_by_key, _MOST_SIMILAR_SPELLINGS, _LEAST_SIMILARITY)
    longer_keys = sorted(filter(_longer_name_pattern(key).search, ids_by_key), key=len)
    ids = [row.id for row in substances if row.formula == text]
    ids += [ids_by_key[near_key] for near_key in similar_keys + longer_keys]
    return [by_id[substance_id] for substance_id in dict.fromkeys(ids)]


def _longer_name_pattern(key: str) -> re.Pattern[str]:
    """Names with a word that starts with `key`. For an abbreviation: `key` and up to three more characters."""
    if len(key) > _LONGEST_ABBREVIATION:
        return re.compile(rf"\b{re.escape(key)}")
    return re.compile(rf"^{re.escape(key)}\w{{1,3}}$")
