"""The name of each substance in a target's file. No two are alike, and none can pass for another substance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.everyday import listed_name
from antoine_db.writers.exports.selection import Selection


def _in_brackets(name: str, mark: str) -> str:
    return f"{name} ({mark})"


def _plain_identifier(selection: Selection, plain: Callable[[str], str | None]) -> str | None:
    """The first that the target can write whole: the group's own name, the bank's, or the everyday one."""
    substance = selection.substance
    names = filter(None, (selection.own_name, substance.name, listed_name(substance.cas or "")))
    return next(filter(None, map(plain, names)), None)


def identifiers(
    selections: Sequence[Selection],
    *,
    plain: Callable[[str], str | None] = str,
    marked: Callable[[str, str], str] = _in_brackets,
    compared_as: Callable[[str], str] = str,
) -> list[str]:
    """An identifier for each selection's substance: by default the group's own name for it, or else the bank's.

    `plain` gives a name's usual identifier, or None if the target cannot write it whole. Such a name, and each of
    several that would share an identifier, is `marked` with the substance's id. `compared_as` gives an identifier as
    the target compares it: in lower case, for example.
    """
    substances = [selection.substance for selection in selections]
    usual = [_plain_identifier(selection, plain) for selection in selections]
    uses = Counter(compared_as(identifier) for identifier in usual if identifier)
    taken = set(uses)

    def newly_marked(substance: Substance) -> str:
        identifier = marked(substance.name, str(substance.id))
        attempt = 0
        while compared_as(identifier) in taken:
            attempt += 1
            identifier = marked(substance.name, f"{substance.id}X{attempt}")
        taken.add(compared_as(identifier))
        return identifier

    result = []
    for substance, identifier in zip(substances, usual, strict=True):
        if identifier and uses[compared_as(identifier)] == 1:
            result.append(identifier)
        else:
            result.append(newly_marked(substance))
    return result
