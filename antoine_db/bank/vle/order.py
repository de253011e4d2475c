"""Which substance is the first component, the one that x and y are of, and which is the second.

With no `view` of a bank, names are compared as text only.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from antoine_db.bank.load.names import find_substance, substances_named
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.records.vle import VleReading
from antoine_db.store.view import View

# A letter or two in a header is a label, as in xA, though it may be an element's symbol too.
_LONGEST_LABEL = 2


def place_held(
    view: View | None, given: Sequence[str | None], hold: Sequence[str], in_header: str
) -> tuple[list[str | None], list[bool]]:
    """The two components' names, and whether each is held. A held substance takes a place that has no name yet."""
    names, is_held = list(given), [False, False]
    for held in hold:
        if view is not None:
            # An unknown name is refused here, with its near matches.
            find_substance(view, held)
        position = _position_of(view, held, names, in_header)
        names[position], is_held[position] = held, True
    return names, is_held


def oriented(view: View | None, reading: VleReading, first: str | None, second: str | None) -> VleReading:
    """The reading with x and y of the first component, whichever of the two its headers name."""
    if _are_one_substance(view, first, second):
        raise one_substance_error(first, second)
    in_header = reading.component
    if _are_one_substance(view, in_header, second):
        turned = f"the file's x and y are of {second}, the second component, so they are taken from 1"
        understood = (*reading.understood, turned)
        return replace(reading, points=reading.points.of_second(), component="", understood=understood)
    if len(in_header) <= _LONGEST_LABEL:
        return replace(reading, component="")
    if first is None or _are_one_substance(view, in_header, first):
        return reading
    message = f"{reading.file}: x and y are headed {in_header!r}, but are taken to be of {first}."
    return replace(reading, findings=(*reading.findings, Finding("other_component_named", "suspect", message)))


def one_substance_error(first: str | None, second: str | None) -> InvalidArgument:
    return InvalidArgument(f"{first} and {second} are one substance.", "A mixture needs two.")


def _position_of(view: View | None, held: str, names: Sequence[str | None], in_header: str) -> int:
    for position, name in enumerate(names):
        if _are_one_substance(view, held, name):
            return position
    unnamed = [position for position, name in enumerate(names) if name is None]
    if not unnamed:
        raise InvalidArgument(f"{held} is neither {names[0]} nor {names[1]}.", "Hold one of the two components.")
    if len(unnamed) == 1:
        return unnamed[0]
    header_names_substance = view is not None and len(in_header) > _LONGEST_LABEL and substances_named(view, in_header)
    if header_names_substance:
        return 0 if _are_one_substance(view, held, in_header) else 1
    raise AntoineDBError(
        f"it is not clear whether x and y are of {held} or of the other component.",
        "Name it with --first if they are, and with --second if they are not.",
        code="needs_option",
    )


def _are_one_substance(view: View | None, one: str | None, other: str | None) -> bool:
    if not one or not other:
        return False
    if name_key(one) == name_key(other) and not differ_as_formulas(one, other):
        return True
    if view is None:
        return False
    ids_of_one = {row.id for row in substances_named(view, one)}
    return any(row.id in ids_of_one for row in substances_named(view, other))
