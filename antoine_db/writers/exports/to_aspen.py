"""A PROP-DATA paragraph of Aspen Plus input, with the extended Antoine parameter PLXANT."""

import re
import textwrap
from collections.abc import Iterable, Sequence

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.writers.exports.exact_forms import antoine_constants, exact_form, plxant_constants, rounded
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.spans import Span
from antoine_db.writers.exports.text import comment, unaccented

_ID_LENGTH = 8
_VALID_ID = re.compile(r"[A-Z][A-Z0-9]*(-[A-Z0-9]+)*")
_KEYWORDS = frozenset(("PVAL", "BPVAL", "IN-UNITS", "SI", "PLXANT"))
_LINE_LENGTH = 72
_CONTINUATION = " &\n        "
#: What is left of a line after its indent and its `&`.
_ROOM_FOR_VALUES = _LINE_LENGTH - 10
_ANTOINE_HEAD = (
    "Antoine constants for Aspen Plus, from antoine-db.",
    "ln(P/Pa) = C1 + C2/(T/K + C3), from T/K = C8 to C9. C4 to C7 are 0.",
)
_GENERAL_HEAD = (
    "Vapor pressures for Aspen Plus, from antoine-db, in Pa and K.",
    "ln P = C1 + C2/(T + C3) + C4*T + C5*ln T + C6*T^C7; T is C8 to C9.",
)
_ABOUT_IDS = "Each id after PVAL must be that of the component in your COMPONENTS."


def write(selections: Sequence[Selection]) -> bytes:
    spans = [span for selection in selections for span in selection.spans]
    all_antoine = all(isinstance(exact_form(span, "aspen"), Antoine) for span in spans)
    head = _ANTOINE_HEAD if all_antoine else _GENERAL_HEAD
    lines = [*_comment([*head, _ABOUT_IDS]), "", "PROP-DATA ANTOINE", "    IN-UNITS SI", "    PROP-LIST PLXANT"]
    components = identifiers(selections, plain=_plain_id, marked=_marked_id)
    for component, selection in zip(components, selections, strict=True):
        [span] = selection.spans
        lines += _comment([f"{component} is {selection.title}", *selection.remarks])
        lines.append(_pval_sentence(component, span))
    return "\n".join([*lines, ""]).encode("ascii")


def _pval_sentence(component: str, span: Span) -> str:
    values = " ".join(map(repr, (*_c1_to_c7(span), span.Tmin_K, span.Tmax_K))).upper()
    lines = textwrap.wrap(f"PVAL {component} {values}", _ROOM_FOR_VALUES, break_on_hyphens=False)
    return "    " + _CONTINUATION.join(lines)


def _c1_to_c7(span: Span) -> tuple[float, ...]:
    equation = exact_form(span, "aspen")
    if isinstance(equation, Dippr101 | Plxant):
        return rounded(plxant_constants(equation))
    return *antoine_constants(equation, "ln,Pa,K,+B"), 0.0, 0.0, 0.0, 0.0


def _comment(paragraphs: Iterable[str]) -> list[str]:
    in_ascii = [unaccented(paragraph).encode("ascii", "backslashreplace").decode() for paragraph in paragraphs]
    return comment("; ", in_ascii, _LINE_LENGTH)


def _plain_id(name: str) -> str | None:
    """Only a name that fits whole. Cut short, ethylene glycol would overwrite the constants of ETHYLENE."""
    word = name.upper().replace(" ", "-")
    fits = name.isascii() and len(word) <= _ID_LENGTH and _VALID_ID.fullmatch(word)
    return word if fits and word not in _KEYWORDS else None


def _marked_id(name: str, mark: str) -> str:
    """
    >>> _marked_id("ethylene glycol", "42"), _marked_id("ethylene glycol", "1234567")
    ('ETHYL-42', 'E1234567')
    """
    letters = re.sub("[^A-Z]", "", unaccented(name).upper()) or "S"
    room_for_letters = _ID_LENGTH - len(mark) - len("-")
    if room_for_letters > 0:
        return f"{letters[:room_for_letters]}-{mark}"
    return letters[0] + mark[-(_ID_LENGTH - 1) :]
