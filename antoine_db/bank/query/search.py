"""Which substances match a search, the most relevant first."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from sqlalchemy import select

from antoine_db.bank.load.names import substances_named
from antoine_db.core.inputs.names import name_key, valid_cas
from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.everyday import listed_name
from antoine_db.readers.identity.wrong_names import is_passed_over
from antoine_db.store import models
from antoine_db.store.view import View


class Closeness(IntEnum):
    """How the text matches a substance. The closest comes first."""

    NAMES_IT = 0
    FORMULA = 1
    WHOLE_WORD = 2
    START_OF_WORD = 3
    WITHIN_NAME_OR_NUMBER = 4
    WITHIN_SYNONYM = 5


class Hit(NamedTuple):
    closeness: Closeness
    substance: Substance
    #: The name that holds the text.
    name: str

    @property
    def within_synonym(self) -> str | None:
        """The synonym, if the text only stands inside one of its words, as xylene does in hexylene."""
        return self.name if self.closeness is Closeness.WITHIN_SYNONYM else None


def search_substances(view: View, substances: Sequence[Substance], text: str) -> list[Hit]:
    """One hit for each substance that `text` names, or that has it as its formula or in a name or its CAS number."""
    key, cas = name_key(text), valid_cas(text) or text
    by_id = {substance.id: substance for substance in substances}
    hits = [Hit(Closeness.NAMES_IT, by_id[row.id], row.name) for row in substances_named(view, text)]
    for substance in substances:
        if text == substance.formula:
            hits.append(Hit(Closeness.FORMULA, substance, substance.name))
        elif cas in (substance.cas or ""):
            hits.append(Hit(Closeness.WITHIN_NAME_OR_NUMBER, substance, substance.name))

    names = models.Name.__table__.c
    with_text = select(names.substance_id, names.name, names.key, names.from_catalogue).where(
        ~names.withdrawn, names.key.contains(key, autoescape=True)
    )
    for row in view.connection.execute(with_text):
        owner = by_id.get(row.substance_id)
        if owner and not is_passed_over(row.name, owner.cas, from_catalogue=row.from_catalogue):
            hits.append(Hit(_closeness(key, row.key, owner), owner, row.name))

    best: dict[int, Hit] = {}
    for hit in sorted(hits, key=_rank):
        best.setdefault(hit.substance.id, hit)
    return list(best.values())


def _closeness(wanted: str, name: str, owner: Substance) -> Closeness:
    """`wanted` and `name` are keys, and the first stands somewhere in the second."""
    start_of_word = rf"(?<![^\W\d]){re.escape(wanted)}"
    if re.search(rf"{start_of_word}(?![^\W\d])", name):
        return Closeness.WHOLE_WORD
    if re.search(start_of_word, name):
        return Closeness.START_OF_WORD
    return Closeness.WITHIN_NAME_OR_NUMBER if wanted in name_key(owner.name) else Closeness.WITHIN_SYNONYM


def _rank(hit: Hit) -> tuple[Closeness, bool, bool, int, str, str]:
    """Among equally close hits, everyday compounds come first, then main names, and then the shortest.

    A match inside a word says nothing of relevance, so those stay in alphabetical order.
    """
    if hit.closeness >= Closeness.WITHIN_NAME_OR_NUMBER:
        return hit.closeness, False, False, 0, hit.substance.name.casefold(), hit.name
    is_rare = listed_name(hit.substance.cas or "") is None
    is_synonym = hit.name != hit.substance.name
    return hit.closeness, is_rare, is_synonym, len(hit.name), hit.substance.name.casefold(), hit.name
