"""What the text of a chemical name says: whether it is a name at all, and which isomer it points to."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from antoine_db.core.inputs.names import name_key

_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ω": "omega"}
_SIGNS = str.maketrans({**_GREEK, "±": "+/-", "′": "'", "’": "'", **dict.fromkeys("‐‑‒–—−", "-")})
_ENDING = re.compile(
    r"(?:[aeiy]ne?|ol[eo]?|one?|[ai]te|ide|yde|[ae]nal|ile|ose|ime|form|yl|urea|ur[ae]l|[ae]no|ina|ona|acid|ether|ester)$"
)
_ROOT = re.compile(
    r"eth|prop|but|pent|hex|hept|oct|non[aey]|dec[aeiy]|cos[ae]|benz|phen|tolu|xyl|chlor|fluor|brom|iod|amin|amid|acet"
    r"|form[ai]|(?<!an)hydr|ox[iy]|sul[fp]|thi[aio]|nitr|carb|cy[ac]|naphth|pyr|glyc|acid|sil[aio]|fur[af]|styr|anil|cres"
    r"|phosph|alcohol|ester|keton|aldehyd|mercapt|yl|(?:ic|ium|ous|ate|ide|ene|ane)$"
)
_CHAIN = "(?:prop|but|pent|hex|hept|oct|non|(?:un|do|tri|tetra|penta|hexa|hepta|octa|nona)?dec|eicos)"
_TRAILING_PLACES = re.compile(r"(?: (?:[0-9,]+|cis|trans))+$")
_JUNK = re.compile(
    r"[;:%@&#?*=]|\.$|[0-9]{3}|\((?:[0-9]ci|van|tn|usp|inn|nf|jan|dot)\b|[a-z] [(\[][a-z0-9 /-]+[)\]]$"
    r"|\b(?:solution|mixtures?|mixed|isomers?|grade|crude|technical|commercial|denatured|oil|spirits?|solvent|standard)\b"
    r"|\bpoly|polymer|ylidyne$|[^ -~]|\$|  "
)
# Classes and mixtures that PubChem lists under one of their members.
_CLASS_NAME = re.compile(
    r"(?:amyl |wood |fatty )?alcohol|alkohol|glycol|(?:petroleum )?(?:ether|benzine?)|gasoline|kerosene|ligroine?"
    r"|(?:liquid )?paraffine?|turpentine|freon|silicone?s|ketone|aldehyde|alkane|olefin|amine|ester|carbon oxide"
)
_STEREO = re.compile(
    r"(?<![a-z])(?:cis|trans|meso|endo|exo|erythro|threo)(?![a-z])"
    r"|\((?:[0-9]*[a-z]?[ezrs]\*?,? ?)+\)|\([+-]\)|(?<![a-z0-9,])[dlez](?=[ -]|$)"
)
_RACEMIC = re.compile(r"\((?:\+/?-|\.\+/?-\.|rs)\)|(?<![a-z])(?:d,?l|rac)(?![a-z])")
_PLACE = re.compile(r"[0-9]+|(?<![a-z])(?:[omp]|ortho|meta|para|alpha|beta|gamma|delta)(?![a-z])")
_RING_PLACES = {"o": "2", "ortho": "2", "m": "3", "meta": "3", "p": "4", "para": "4"}
_BRANCHING = re.compile(r"iso|neo|(?<![a-z])(?:sec|tert|[nist])(?![a-z])")
_REFRIGERANT_PREFIXES = ("r", "hfc", "hcfc", "cfc", "hfo", "freon", "refrigerant", "halocarbon")
_REFRIGERANT = re.compile(
    rf"(?:{'|'.join(_REFRIGERANT_PREFIXES)})[ -]?(c?([0-9]{{2,4}})(?:[a-z]{{0,3}}|b[12])(?:\([ez]\))?)"
)
_WORD_BREAK = re.compile(r"(?<=[a-z]) (?=[a-z])")
_LONE_LETTER = re.compile(r"(?<![a-z])[a-z](?![a-z])")
_COMMA_IN_NUMBERS = re.compile(r"[0-9],[0-9]")
_SAME_GEOMETRY = {"cis": "(z)", "trans": "(e)", "z": "cis", "e": "trans"}
_ALIASES = {
    **dict.fromkeys(("steam", "water vapor", "water vapour", "wasser", "agua", "água", "eau", "вода"), "water"),
    "heavy water": "deuterium oxide",
}


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """`name` in lower case, with Greek letters spelled out and one kind of dash."""
    text = name.lower()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    return re.sub(r"\.([a-z]{4,7})\.", r"\1", text) if "." in text else text


@lru_cache(maxsize=1024)
def is_code(name: str) -> bool:
    """Whether `name` is an abbreviation, a formula or a label, and so may mean something else in every lab.

    >>> [is_code(name) for name in ("CHOL", "MBuOH", "X-17", "Toluene", "2-BUTANOL")]
    [True, True, True, False, False]
    """
    return not any(
        len(word) >= 5 and (word[1:].islower() or word.isupper() or len(word) > 8)
        for word in re.findall(r"[^\W\d_]+", name)
    )


def is_junk(name: str) -> bool:
    """Whether a listed name is a registry code, a product or a class, and no name of one compound."""
    text = plain(name)
    return bool(is_code(text) or _JUNK.search(text) or _CLASS_NAME.fullmatch(text))


def has_chemical_ending(name: str) -> bool:
    head = _TRAILING_PLACES.sub("", plain(name).split(", ")[0].replace("-", " ").strip())
    return bool(_ENDING.search(head.rstrip(")]")))


def has_chemical_root(name: str) -> bool:
    """Whether `name` is built from the parts of chemical names, as few brands and project names are."""
    return bool(_ROOT.search(plain(name)))


def is_all_chemistry(name: str) -> bool:
    """Whether no word of `name` is everyday language, as in `grain alcohol`."""
    return all(map(has_chemical_root, name.split()))


def is_straight_chain(name: str) -> bool:
    """Whether `name` needs no locant, because an alkyl group without one is the straight chain: butyl alcohol."""
    return bool(re.fullmatch(rf"{_CHAIN}yl[ -]?[a-z]+", plain(name)))


def uncapitalized(name: str) -> str:
    """`name` without the capitals that begin words. Those of N-, (E)- and (II) stay."""
    return re.sub(r"[A-Z](?=[a-z]{2})", lambda capital: capital[0].lower(), name)


def refrigerant_number(name: str) -> int | None:
    """134 for R134a or HFC-134a."""
    match = _REFRIGERANT.fullmatch(name.lower())
    return int(match[2]) if match else None


def refrigerant_designation(name: str) -> str:
    """134a for R134a or HFC-134a, and nothing for any other name."""
    match = _REFRIGERANT.fullmatch(name.lower())
    return re.sub(r"^c|b[12]$|\([ez]\)", lambda capital: capital[0].upper(), match[1]) if match else ""


@lru_cache(maxsize=1024)
def stereo_marks(name: str) -> frozenset[str]:
    """The stereodescriptors in a name. A racemate has none.

    >>> sorted(stereo_marks("(2Z)-but-2-ene")), sorted(stereo_marks("dl-limonene"))
    (['z'], [])
    """
    found = _STEREO.findall(_RACEMIC.sub("", plain(name)))
    return frozenset(re.sub(r"[0-9()* ]", "", mark) for mark in found)


def without_stereo_marks(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", _STEREO.sub("", _RACEMIC.sub("", plain(name))))


@lru_cache(maxsize=1024)
def places(name: str) -> tuple[str, ...]:
    """The locants of a name in their order, with o, m and p as 2, 3 and 4."""
    return tuple(_RING_PLACES.get(place, place) for place in _PLACE.findall(_STEREO.sub("", plain(name))))


@lru_cache(maxsize=1024)
def stem(name: str) -> str:
    """What the names of positional isomers and stereoisomers share.

    >>> stem("o-Xylene"), stem("trans-2-butene")
    ('xylene', 'butene')
    """
    return re.sub(r"[^a-z]", "", _PLACE.sub("", _STEREO.sub("", plain(name))))


def branching(name: str) -> tuple[str, list[str]]:
    """A name without its n-, iso-, sec- and tert-, and the initials of those that mean a branched chain."""
    text = plain(name)
    prefixes = [prefix[0] for prefix in _BRANCHING.findall(text) if prefix != "n"]
    return re.sub(r"[^a-z0-9]", "", _BRANCHING.sub("", text)), prefixes


def spelled_alike(typed: str, listed: str, strictly: bool = False) -> bool:
    """Whether two names with the same letters and digits can be one name.

    Spaces may be missing or added, but not moved: methyl phenylacetate is not methylphenyl acetate.
    Commas may be missing, as in 112trichloroethane, but 1,12 is not 1,1,2. `strictly`, no space may be added.
    """
    if typed.lower() == listed.lower():
        return True
    one, other = name_key(plain(typed)), name_key(plain(listed))
    if re.findall(r"\([+/ -]+\)", one) != re.findall(r"\([+/ -]+\)", other):
        return False
    # A lone letter is a prefix: m-ethylaniline is not methylaniline.
    if _LONE_LETTER.findall(one) != _LONE_LETTER.findall(other):
        return False
    if _COMMA_IN_NUMBERS.search(one) and re.findall("[0-9]+", one) != re.findall("[0-9]+", other):
        return False
    first, second = _word_breaks(one), _word_breaks(other)
    return first <= second or (second <= first and not strictly)


def _word_breaks(key: str) -> set[int]:
    return {sum(map(str.isalpha, key[: gap.start()])) for gap in _WORD_BREAK.finditer(key)}


def rewordings(name: str) -> Iterator[str]:
    """Other ways to write the same name, for the habits of old tables.

    >>> list(rewordings("2-butene,cis"))
    ['cis-2-butene', '(z)-2-butene']
    """
    text = plain(name)
    if text in _ALIASES:
        yield _ALIASES[text]
    if text != name.lower():
        yield text
    if designation := refrigerant_designation(text):
        yield from (f"{prefix}-{designation}" for prefix in _REFRIGERANT_PREFIXES)
    text = text.replace("sulph", "sulf")
    text = re.sub(r"^(.+?)(?:,\s*|\s*\()(cis|trans)-?\)?-?$", r"\2-\1", text)
    text = re.sub(r"^([ct])-(?=[0-9],[0-9])", lambda short: "cis-" if short[1] == "c" else "trans-", text)
    text = re.sub(r"^a(,a)*-", lambda short: short[0].replace("a", "alpha"), text)
    text = re.sub(rf"(?<![a-z])({_CHAIN})-([0-9]+)-([ey]ne)$", r"\2-\1\3", text)
    if text != plain(name):
        yield text
    # Only on an unbranched chain is cis surely Z.
    if chain := re.fullmatch(rf"(cis|trans|\([0-9]*[ez]\))-([0-9]+-{_CHAIN}ene)", text):
        yield f"{_SAME_GEOMETRY[chain[1].strip('(0123456789)')]}-{chain[2]}"
    if alcohol := re.fullmatch(rf"(?:n-)?({_CHAIN})yl[ -](alcohol|mercaptan)", text):
        yield f"1-{alcohol[1]}{'anol' if alcohol[2] == 'alcohol' else 'anethiol'}"
    if straight := re.fullmatch(rf"n-({_CHAIN}(?:ane|yl[ -]?[a-z]+))", text):
        yield straight[1]
    if straight := re.fullmatch(rf"n-({_CHAIN}an(?:ol|ethiol))", text):
        yield f"1-{straight[1]}"
    if ring := re.fullmatch(rf"1-(phen|cyclopent|cyclohex)yl({_CHAIN})ane", text):
        yield f"{ring[2]}yl{'benzene' if ring[1] == 'phen' else ring[1] + 'ane'}"
    if groups := re.fullmatch(rf"((?:m?eth|{_CHAIN})yl)[ -]((?:m?eth|{_CHAIN})yl)[ -](sulfide|ether|ketone)", text):
        yield f"{groups[2]} {groups[1]} {groups[3]}"


def names_in(text: str) -> list[str]:
    """The names in a cell that gives several, as `acetylene(ethyne)` and `r12~|~dichlorodifluoromethane` do."""
    if pair := re.fullmatch(r"(.*[a-z]{3})\s*[(\[]([^()\[\]]+)[)\]]", text):
        return [pair[1], pair[2].strip()]
    return [part.strip() for part in re.split(r"~?\|~?|;", text) if part.strip()] or [text]


def is_abbreviation(text: str) -> bool:
    """Whether `text`, standing beside a name, only abbreviates it: THF does, but II, CIS, S and D6 qualify it."""
    is_acronym = re.fullmatch(r"(?![IVX]+$|DL$|MIX)[A-Z]{2,6}", text) and not stereo_marks(text)
    return bool(is_acronym) or refrigerant_number(text) is not None
