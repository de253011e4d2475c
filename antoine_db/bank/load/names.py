"""Which substance a user means. An unknown name gets near matches, never a guess."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from typing import Any

from sqlalchemy import select

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas
from antoine_db.store import models
from antoine_db.store.view import View

_MOST_SUGGESTIONS = 6
# As a word within a name, an abbreviation leads to another compound: MEK oxime is not MEK.
_LONGEST_CODE = 4


class UnknownSubstance(AntoineDBError):
    """No substance has this name."""


def find_substance(view: View, text: str) -> int:
    """The id of the substance with this name, synonym or CAS number."""
    if not isinstance(text, str) or not text.strip():
        raise AntoineDBError(f"{text!r} names no substance.", "Give a name, a synonym or a CAS number.")
    found = substances_named(view, text)
    if not found:
        raise _unknown(view, text.strip())
    if len(found) > 1:
        # One without a CAS number can be reached by its own name alone.
        found = [row for row in found if row.cas is None and name_key(row.name) == name_key(text)] or found
    if len(found) > 1:
        raise AntoineDBError(
            f"{text!r} is a name of {len(found)} substances: {'; '.join(map(described, found))}.",
            "Give the CAS number, or the full name.",
        )
    return int(found[0].id)


def find_substances(view: View, texts: Iterable[str | Iterable[str]]) -> list[int]:
    """The ids of these substances, each once, in the order given."""
    if not (names := flat(*texts)):
        raise AntoineDBError("the list of substances is empty.", "Name at least one.")
    return list(dict.fromkeys(find_substance(view, name) for name in names))


def substances_named(view: View, text: str) -> list[Any]:
    """The rows of every substance that `text` may mean."""
    text = text.strip()
    cas = valid_cas(text)
    if cas and (numbered := view.rows(models.Substance, "cas", [cas])):
        return numbered
    names = view.rows(models.Name, "key", [name_key(cas or text)])
    names = [row for row in names if not differ_as_formulas(row.name, text)]
    stated = [row for row in names if not row.from_catalogue]
    return view.rows(models.Substance, "id", [row.substance_id for row in stated or names])


def described(substance: Any) -> str:
    """A name with its CAS number."""
    has_number = substance.cas is None or substance.cas in substance.name
    return str(substance.name) if has_number else f"{substance.name} ({substance.cas})"


def _unknown(view: View, text: str) -> UnknownSubstance:
    substances = {row.id: row for row in view.rows(models.Substance)}
    if not substances:
        return UnknownSubstance(f"the bank has no substance {text!r}: it is empty.", "Import data or constants first.")
    names, key = models.Name.__table__, name_key(text)
    known = select(names.c.key, names.c.substance_id).where(~names.c.withdrawn)
    owners = {row.key: row.substance_id for row in view.connection.execute(known)}
    owners |= {name_key(row.cas): row.id for row in substances.values() if row.cas}
    near = [row.id for row in substances.values() if row.formula == text]
    near += [owners[each] for each in difflib.get_close_matches(key, owners, 8, 0.8)]
    starts_a_word = re.compile(rf"\b{re.escape(key)}" if len(key) > _LONGEST_CODE else rf"^{re.escape(key)}\w{{1,3}}$")
    near += [owners[each] for each in sorted(filter(starts_a_word.search, owners), key=len)]
    shown = [described(substances[each]) for each in dict.fromkeys(near) if each in substances][:_MOST_SUGGESTIONS]
    hint = (
        f"Near matches: {'; '.join(shown)}." if shown else "Give its full name, or search with `antoine-db list TEXT`."
    )
    return UnknownSubstance(f"the bank has no substance {text!r}.", hint)
