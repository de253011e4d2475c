"""Which substance a user means. An unknown name gets near matches, never a guess."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Sequence

from sqlalchemy import select

from antoine_db.core.errors import AntoineDBError, ErrorCode, InvalidArgument
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.view import View

_MOST_SUGGESTIONS = 6
# More spellings are sought than are shown, since several may be names of one substance.
_MOST_SIMILAR_SPELLINGS = 8
# As difflib measures it: about one wrong letter in five.
_LEAST_SIMILARITY = 0.8
# As a word within a name, an abbreviation leads to another compound: MEK oxime is not MEK.
_LONGEST_ABBREVIATION = 4


class UnknownSubstance(AntoineDBError):
    """No substance has this name."""

    code: ErrorCode = "unknown_substance"


def find_substance(view: View, text: str) -> int:
    """The id of the substance with this name, synonym or CAS number."""
    if not isinstance(text, str) or not text.strip():
        raise InvalidArgument(f"{text!r} names no substance.", "Give a name, a synonym or a CAS number.")
    matches = substances_named(view, text)
    if not matches:
        raise _unknown(view, text.strip())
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
    """Every substance that `text` may mean. A name that a user or a file stated wins over a catalogue's synonym."""
    text = text.strip()
    cas = valid_cas(text)
    if cas:
        with_that_number = view.rows(models.Substance, "cas", [cas])
        if with_that_number:
            return with_that_number
    # A CAS number is looked up as a name too, since a merge keeps the second one that way.
    names = view.rows(models.Name, "key", [name_key(cas or text)])
    names = [row for row in names if not differ_as_formulas(row.name, text)]
    stated = [row for row in names if not row.from_catalogue]
    return view.rows(models.Substance, "id", [row.substance_id for row in stated or names])


def described(substance: Substance | models.Substance) -> str:
    """A name with its CAS number, unless it has none or holds it already."""
    if substance.cas is None or substance.cas in substance.name:
        return substance.name
    return f"{substance.name} ({substance.cas})"


def _unknown(view: View, text: str) -> UnknownSubstance:
    substances = view.rows(models.Substance)
    if not substances:
        return UnknownSubstance(f"the bank has no substance {text!r}: it is empty.", "Import data or constants first.")
    suggestions = _near_matches(view, substances, text)[:_MOST_SUGGESTIONS]
    if suggestions:
        hint = f"Near matches: {'; '.join(map(described, suggestions))}."
    else:
        hint = "Give its full name, or search with `antoine-db list TEXT`."
    return UnknownSubstance(f"the bank has no substance {text!r}.", hint)


def _near_matches(view: View, substances: Sequence[models.Substance], text: str) -> list[models.Substance]:
    """Those with `text` as their formula, then those spelt nearly so, then those with a longer name."""
    names = models.Name.__table__
    statement = select(names.c.key, names.c.substance_id).where(~names.c.withdrawn)
    ids_by_key = {row.key: row.substance_id for row in view.connection.execute(statement)}
    ids_by_key |= {name_key(row.cas): row.id for row in substances if row.cas}

    key = name_key(text)
    similar_keys = difflib.get_close_matches(key, ids_by_key, _MOST_SIMILAR_SPELLINGS, _LEAST_SIMILARITY)
    longer_keys = sorted(filter(_longer_name_pattern(key).search, ids_by_key), key=len)
    ids = [row.id for row in substances if row.formula == text]
    ids += [ids_by_key[near_key] for near_key in similar_keys + longer_keys]

    by_id = {row.id: row for row in substances}
    return [by_id[substance_id] for substance_id in dict.fromkeys(ids) if substance_id in by_id]


def _longer_name_pattern(key: str) -> re.Pattern[str]:
    """Names with a word that starts with `key`. For an abbreviation: `key` and up to three more characters."""
    if len(key) > _LONGEST_ABBREVIATION:
        return re.compile(rf"\b{re.escape(key)}")
    return re.compile(rf"^{re.escape(key)}\w{{1,3}}$")
