"""Our messages in a page's words and units."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from flask import g
from markupsafe import Markup, escape

from antoine_db.core.display.units import SI, DisplayUnits, absolute_unit, converted
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.users_text import remember, remembering
from antoine_db.web.addresses import substance_url

#: Messages name the options of the command line. These are the labels of the same fields on a page.
_LABELS = {
    "convention": "Convention",
    "decimal": "Decimal mark",
    "drop-outliers": "Leave out outliers",
    "encoding": "Text encoding",
    "extrapolate": "Extrapolate",
    "fit": "Fit one set",
    "from": "From",
    "hold-c": "Hold C at",
    "model": "Equation",
    "p-column": "Pressure column",
    "p-unit": "Pressure unit",
    "phase": "Phase",
    "range-unit": "Unit of the range",
    "set": "Set",
    "sheet": "Sheet",
    "skip-bad-rows": "Skip unreadable rows",
    "step": "Step",
    "substance": "Substance",
    "t-column": "Temperature column",
    "t-unit": "Temperature unit",
    "to": "To",
}
#: What the page has in place of a command.
_REWORDINGS = {
    "search with `antoine-db list TEXT`": "search for a part of it",
    "a change's number from `antoine-db history`": "a change's number from the history",
    "`antoine-db history` lists": "The history lists",
    "Use `import constants`": "Use the page “Check constants”",
    "Use `import data`": "Use the page “Fit measurements”",
    "Give it to `import data`": "Use the page “Fit measurements”",
    "Give the file by its name to `import constants`": "Use the page “Check constants”",
    "`antoine-db show` lists its sets.": "Its sets are listed below.",
    "`antoine-db audit` says why": "its findings below say why",
    "`antoine-db fit --curve` gives Antoine constants for a range": "See “Antoine constants for a range”",
    "Use --measurements for the points": "Choose a format of measurements for the points",
    ", or --all-statuses for sets that are not active": "",
    "left out without --all-statuses": "left out",
    "fit without it (--dataset)": "fit without it",
    "segments (--tolerance) of Antoine's equation": "a narrower range",
    "; or use --fit": "; or tick --fit",
    "Use --extrapolate": "Tick --extrapolate",
    "--set ID": "--set",
    ". --set ": ". Set ",
    "Give it with --convention, such as log10,mmHg,degC or ln,kPa,K": "Choose it below, as the source states it",
    "end --from with ,+B": "choose that form",
}
_FIRST_WORDS = ("a", "an", "the", "no", "that", "there", "this", "your", "unknown", "both", "with", "set", "it")
# What is in quotes was typed or read from a file, and is matched so that it is passed over.
_PIECE = re.compile(
    r"""(?<!\w)'[^'\n]*'(?!\w)|`(?P<command>[^`\n]*)`|(?<![\w-])--(?P<option>[a-z]+(?:-[a-z]+)*)"""
    r"""|(?<![\w-])(?P<cas>\d{2,7}-\d\d-\d)(?![\w-])|(?<= )deg(?P<scale>[CFR])\b"""
)


@contextmanager
def messages_in(units: DisplayUnits, users_texts: Iterable[str | None] = ()) -> Iterator[None]:
    """Within the block, `message` uses these units.

    It leaves alone any "300 K" in `users_texts`, and in the names and citations that are read from the bank meanwhile.
    """
    g.message_units = units
    try:
        with remembering():
            remember(users_texts)
            yield
    finally:
        del g.message_units


def message(text: str, *, with_links: bool = False) -> Markup:
    """One of our messages in the page's units and words. `with_links` makes each CAS number lead to its substance."""
    units: DisplayUnits = g.get("message_units", SI)
    text = converted(text, units._replace(pressure=absolute_unit(units.pressure)))
    for of_command, of_page in _REWORDINGS.items():
        text = text.replace(of_command, of_page)
    pieces, end = [], 0
    for match in _PIECE.finditer(text):
        pieces += [escape(text[end : match.start()]), _piece(match, with_links)]
        end = match.end()
    return Markup().join([*pieces, text[end:]])


def _piece(match: re.Match[str], with_links: bool) -> Markup:
    if match["command"]:
        return Markup("<code>{}</code>").format(match["command"])
    if match["option"] in _LABELS:
        return Markup("“{}”").format(_LABELS[match["option"]])
    if match["cas"] and with_links and valid_cas(match["cas"]):
        return Markup('<a href="{}">{}</a>').format(substance_url(match["cas"], None), match["cas"])
    return escape(f"°{match['scale']}" if match["scale"] else match[0])


def sentence(text: str) -> str:
    """With a capital, unless it may begin with a name, in which case matters: n-hexane, o-xylene."""
    is_ordinary = text.partition(" ")[0] in _FIRST_WORDS
    return text[:1].upper() + text[1:] if is_ordinary else text
