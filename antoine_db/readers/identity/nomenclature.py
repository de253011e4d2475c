"""What the text of a chemical name says: whether it is a name at all, and which isomer it points to."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from antoine_db.core.inputs.names import name_key

#: The stem of an unbranched chain of three or more carbon atoms, as a pattern.
CHAIN = "(?:prop|but|pent|hex|hept|oct|non|(?:un|do|tri|tetra|penta|hexa|hepta|octa|nona)?dec|eicos)"

_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ω": "omega"}
_SIGNS = str.maketrans({**_GREEK, "±": "+/-", "′": "'", "’": "'", **dict.fromkeys("‐‑‒–—−", "-")})
# Some tables write α as .alpha.
_DOTTED_GREEK = re.compile(r"\.([a-z]{4,7})\.")

# Whether text is a chemical name.
_WORD = re.compile(r"[^\W\d_]+")
_SHORTEST_WORD = 5
_LONGEST_ABBREVIATION = 8
_ENDING = re.compile(
    r"(?:[aeiy]ne?|ol[eo]?|one?|[ai]te|ide|yde|[ae]nal|ile|ose|ime|form|yl|urea|ur[ae]l|[ae]no|ina|ona|acid|ether|ester)$"
)
_ROOT = re.compile(
    r"eth|prop|but|pent|hex|hept|oct|non[aey]|dec[aeiy]|cos[ae]|benz|phen|tolu|xyl|chlor|fluor|brom|iod|amin|amid|acet"
    r"|form[ai]|(?<!an)hydr|ox[iy]|sul[fp]|thi[aio]|nitr|carb|cy[ac]|naphth|pyr|glyc|acid|sil[aio]|fur[af]|styr|anil|cres"
    r"|phosph|alcohol|ester|keton|aldehyd|mercapt|yl|(?:ic|ium|ous|ate|ide|ene|ane)$"
)
_TRAILING_LOCANTS = re.compile(r"(?: (?:[0-9,]+|cis|trans))+$")
_JUNK = re.compile(
    # Punctuation and long numbers, as in registry codes.
    r"[;:%@&#?*=]|\.$|[0-9]{3}"
    # A note in brackets, such as (USP).
    r"|\((?:[0-9]ci|van|tn|usp|inn|nf|jan|dot)\b|[a-z] [(\[][a-z0-9 /-]+[)\]]$"
    # A product, not a pure compound.
    r"|\b(?:solution|mixtures?|mixed|isomers?|grade|crude|technical|commercial|denatured|oil|spirits?|solvent|standard)\b"
    r"|\bpoly|polymer"
    # A radical, or damaged text.
    r"|ylidyne$|[^ -~]|\$|  "
)
# Classes and mixtures that PubChem lists under one of their members.
_CLASS_NAME = re.compile(
    r"(?:amyl |wood |fatty )?alcohol|alkohol|glycol|(?:petroleum )?(?:ether|benzine?)|gasoline|kerosene|ligroine?"
    r"|(?:liquid )?paraffine?|turpentine|freon|silicone?s|ketone|aldehyde|alkane|olefin|amine|ester|carbon oxide"
)

# Which isomer it points to.
_STEREO = re.compile(
    r"(?<![a-z])(?:cis|trans|meso|endo|exo|erythro|threo)(?![a-z])"
    r"|\((?:[0-9]*[a-z]?[ezrs]\*?,? ?)+\)|\([+-]\)|(?<![a-z0-9,])[dlez](?=[ -]|$)"
)
_RACEMIC = re.compile(r"\((?:\+/?-|\.\+/?-\.|rs)\)|(?<![a-z])(?:d,?l|rac)(?![a-z])")
_LOCANT = re.compile(r"[0-9]+|(?<![a-z])(?:[omp]|ortho|meta|para|alpha|beta|gamma|delta)(?![a-z])")
_RING_LOCANTS = {"o": "2", "ortho": "2", "m": "3", "meta": "3", "p": "4", "para": "4"}
_BRANCHING = re.compile(r"iso|neo|(?<![a-z])(?:sec|tert|[nist])(?![a-z])")

# Whether two spellings are one name.
_OPTICAL_ROTATION = re.compile(r"\([+/ -]+\)")
_WORD_BREAK = re.compile(r"(?<=[a-z]) (?=[a-z])")
_LONE_LETTER = re.compile(r"(?<![a-z])[a-z](?![a-z])")
_COMMA_IN_NUMBERS = re.compile(r"[0-9],[0-9]")


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """`name` in lower case, with Greek letters spelled out and one kind of dash."""
    text = name.lower()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    return _DOTTED_GREEK.sub(r"\1", text) if "." in text else text


@lru_cache(maxsize=1024)
def is_code(name: str) -> bool:
    """Whether `name` is an abbreviation, a formula or a label, and so may mean something else in every lab.

    >>> [is_code(name) for name in ("CHOL", "MBuOH", "X-17", "Toluene", "2-BUTANOL")]
    [True, True, True, False, False]
    """
    return not any(map(_is_word, _WORD.findall(name)))


def _is_word(letters: str) -> bool:
    """Whether a run of letters is too long for an abbreviation. Mixed case, as in MBuOH, marks a longer one."""
    has_mixed_case = not (letters[1:].islower() or letters.isupper())
    return len(letters) > _LONGEST_ABBREVIATION if has_mixed_case else len(letters) >= _SHORTEST_WORD


def is_junk(name: str) -> bool:
    """Whether a listed name is a registry code, a product or a class, and no name of one compound."""
    text = plain(name)
    return bool(is_code(text) or _JUNK.search(text) or _CLASS_NAME.fullmatch(text))


def has_chemical_ending(name: str) -> bool:
    """Whether `name` ends as chemical names do. In an index name, such as "benzene, ethyl-", the parent counts."""
    parent = plain(name).split(", ")[0].replace("-", " ").strip()
    return bool(_ENDING.search(_TRAILING_LOCANTS.sub("", parent).rstrip(")]")))


def has_chemical_root(name: str) -> bool:
    """Whether `name` is built from the parts of chemical names, as few brands and project names are."""
    return bool(_ROOT.search(plain(name)))


def is_all_chemistry(name: str) -> bool:
    """Whether no word of `name` is everyday language, as in `grain alcohol`."""
    return all(map(has_chemical_root, name.split()))


def is_straight_chain(name: str) -> bool:
    """Whether `name` needs no locant, because an alkyl group without one is the straight chain: butyl alcohol."""
    return bool(re.fullmatch(rf"{CHAIN}yl[ -]?[a-z]+", plain(name)))


def uncapitalized(name: str) -> str:
    """`name` without the capitals that begin words. Those of N-, (E)- and (II) stay."""
    return re.sub(r"[A-Z](?=[a-z]{2})", lambda capital: capital[0].lower(), name)


@lru_cache(maxsize=1024)
def stereo_marks(name: str) -> frozenset[str]:
    """The stereodescriptors in a name. A racemate has none.

    >>> sorted(stereo_marks("(2Z)-but-2-ene")), sorted(stereo_marks("dl-limonene"))
    (['z'], [])
    """
    found = _STEREO.findall(_RACEMIC.sub("", plain(name)))
    return frozenset(re.sub(r"[0-9()* ]", "", mark) for mark in found)


def without_stereo_marks(name: str) -> str:
    """The letters and digits that the names of all stereoisomers share."""
    return re.sub(r"[^a-z0-9]", "", _STEREO.sub("", _RACEMIC.sub("", plain(name))))


@lru_cache(maxsize=1024)
def locants(name: str) -> tuple[str, ...]:
    """The locants of a name in their order, with o, m and p as 2, 3 and 4."""
    return tuple(_RING_LOCANTS.get(locant, locant) for locant in _LOCANT.findall(_STEREO.sub("", plain(name))))


@lru_cache(maxsize=1024)
def stem(name: str) -> str:
    """What the names of positional isomers and stereoisomers share.

    >>> stem("o-Xylene"), stem("trans-2-butene")
    ('xylene', 'butene')
    """
    return re.sub(r"[^a-z]", "", _LOCANT.sub("", _STEREO.sub("", plain(name))))


def branching(name: str) -> tuple[str, list[str]]:
    """A name without its n-, iso-, sec- and tert-, and the initials of those that mean a branched chain."""
    text = plain(name)
    prefixes = [prefix[0] for prefix in _BRANCHING.findall(text) if prefix != "n"]
    return re.sub(r"[^a-z0-9]", "", _BRANCHING.sub("", text)), prefixes


def spelled_alike(typed: str, listed: str, *, may_add_spaces: bool = True) -> bool:
    """Whether two names with the same letters and digits can be one name.

    In `typed`, spaces may be missing or added, but not moved: methyl phenylacetate is not methylphenyl acetate.
    Commas may be missing, as in 112trichloroethane, but 1,12 is not 1,1,2.
    """
    if typed.lower() == listed.lower():
        return True
    typed, listed = name_key(plain(typed)), name_key(plain(listed))
    if _OPTICAL_ROTATION.findall(typed) != _OPTICAL_ROTATION.findall(listed):
        return False
    # A lone letter is a prefix: m-ethylaniline is not methylaniline.
    if _LONE_LETTER.findall(typed) != _LONE_LETTER.findall(listed):
        return False
    if _COMMA_IN_NUMBERS.search(typed) and re.findall("[0-9]+", typed) != re.findall("[0-9]+", listed):
        return False
    typed_breaks, listed_breaks = _word_breaks(typed), _word_breaks(listed)
    return typed_breaks <= listed_breaks or (may_add_spaces and typed_breaks >= listed_breaks)


def _word_breaks(key: str) -> set[int]:
    """Where the spaces between words are, each as the number of letters before it."""
    return {_count_letters(key[: space.start()]) for space in _WORD_BREAK.finditer(key)}


def _count_letters(text: str) -> int:
    return len([character for character in text if character.isalpha()])
