"""Other ways to write a name, for the habits of old tables, and the names in a cell that gives several."""

from __future__ import annotations

import re
from collections.abc import Iterator

from antoine_db.readers.identity import refrigerants
from antoine_db.readers.identity.nomenclature import CHAIN, plain, stereo_marks

_ALIASES = {
    **dict.fromkeys(("steam", "water vapor", "water vapour", "wasser", "agua", "água", "eau", "вода"), "water"),
    "heavy water": "deuterium oxide",
}
_SAME_GEOMETRY = {"cis": "(z)", "trans": "(e)", "z": "cis", "e": "trans"}
_ALKYL = rf"(?:m?eth|{CHAIN})yl"
_NAME_AND_BRACKET = re.compile(r"(.*[a-z]{3})\s*[(\[]([^()\[\]]+)[)\]]")
_BETWEEN_NAMES = re.compile(r"~?\|~?|;")
# Roman numerals, DL and MIX qualify a name.
_ACRONYM = re.compile(r"(?![IVX]+$|DL$|MIX)[A-Z]{2,6}")


def rewordings(name: str) -> Iterator[str]:
    """Other ways to write the same name, the nearest first.

    >>> list(rewordings("2-butene,cis"))
    ['cis-2-butene', '(z)-2-butene']
    """
    text = plain(name)
    if text in _ALIASES:
        yield _ALIASES[text]
    if text != name.lower():
        yield text
    if designation := refrigerants.refrigerant_designation(text):
        yield from (f"{prefix}-{designation}" for prefix in refrigerants.PREFIXES)
    respelled = _usual_spelling(text)
    if respelled != text:
        yield respelled
    yield from _equivalent_names(respelled)


def names_in(text: str) -> list[str]:
    """The names in a cell that may give several.

    >>> names_in("acetylene(ethyne)"), names_in("r12~|~dichlorodifluoromethane")
    (['acetylene', 'ethyne'], ['r12', 'dichlorodifluoromethane'])
    """
    if match := _NAME_AND_BRACKET.fullmatch(text):
        return [match[1], match[2].strip()]
    return [part.strip() for part in _BETWEEN_NAMES.split(text) if part.strip()] or [text]


def is_abbreviation(text: str) -> bool:
    """Whether `text`, standing beside a name, only abbreviates it: THF does, but II, CIS, S and D6 qualify it."""
    is_acronym = _ACRONYM.fullmatch(text) is not None and not stereo_marks(text)
    return is_acronym or refrigerants.is_refrigerant_name(text)


def _usual_spelling(text: str) -> str:
    text = text.replace("sulph", "sulf")
    # 2-butene,cis is cis-2-butene.
    text = re.sub(r"^(.+?)(?:,\s*|\s*\()(cis|trans)-?\)?-?$", r"\2-\1", text)
    # t-1,2-dimethylcyclohexane is trans-1,2-dimethylcyclohexane.
    text = re.sub(r"^([ct])-(?=[0-9],[0-9])", lambda short: "cis-" if short[1] == "c" else "trans-", text)
    # a-pinene is alpha-pinene.
    text = re.sub(r"^a(,a)*-", lambda short: short[0].replace("a", "alpha"), text)
    # pent-1-ene is 1-pentene.
    return re.sub(rf"(?<![a-z])({CHAIN})-([0-9]+)-([ey]ne)$", r"\2-\1\3", text)


def _equivalent_names(text: str) -> Iterator[str]:
    """The name in another system of nomenclature."""
    # cis-2-butene is (Z)-2-butene. Only on an unbranched chain is cis surely Z.
    if match := re.fullmatch(rf"(cis|trans|\([0-9]*[ez]\))-([0-9]+-{CHAIN}ene)", text):
        mark = match[1].strip("(0123456789)")
        yield f"{_SAME_GEOMETRY[mark]}-{match[2]}"
    # Butyl alcohol is 1-butanol.
    if match := re.fullmatch(rf"(?:n-)?({CHAIN})yl[ -](alcohol|mercaptan)", text):
        ending = "anol" if match[2] == "alcohol" else "anethiol"
        yield f"1-{match[1]}{ending}"
    # n-Hexane is hexane.
    if match := re.fullmatch(rf"n-({CHAIN}(?:ane|yl[ -]?[a-z]+))", text):
        yield match[1]
    # n-Butanol is 1-butanol.
    if match := re.fullmatch(rf"n-({CHAIN}an(?:ol|ethiol))", text):
        yield f"1-{match[1]}"
    # 1-Phenylheptane is heptylbenzene.
    if match := re.fullmatch(rf"1-(phen|cyclopent|cyclohex)yl({CHAIN})ane", text):
        ring = "benzene" if match[1] == "phen" else f"{match[1]}ane"
        yield f"{match[2]}yl{ring}"
    # Methyl ethyl ketone is ethyl methyl ketone.
    if match := re.fullmatch(rf"({_ALKYL})[ -]({_ALKYL})[ -](sulfide|ether|ketone)", text):
        yield f"{match[2]} {match[1]} {match[3]}"
