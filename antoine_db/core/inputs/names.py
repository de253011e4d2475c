"""How substance names and CAS numbers are compared."""

import re
import unicodedata

_CAS = re.compile(r"0*([1-9][0-9]{1,6})-([0-9]{2})-([0-9])")
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")
# D and T are the isotopes of hydrogen.
_ELEMENTS = (
    "H|D|T|He|Li|Be|B|C|N|O|F|Ne|Na|Mg|Al|Si|P|S|Cl|Ar|K|Ca|Sc|Ti|V|Cr|Mn|Fe|Co|Ni|Cu|Zn|Ga|Ge|As|Se|Br|Kr|Rb|Sr|Y|Zr|"
    "Nb|Mo|Tc|Ru|Rh|Pd|Ag|Cd|In|Sn|Sb|Te|I|Xe|Cs|Ba|La|Ce|Pr|Nd|Pm|Sm|Eu|Gd|Tb|Dy|Ho|Er|Tm|Yb|Lu|Hf|Ta|W|Re|Os|Ir|Pt|"
    "Au|Hg|Tl|Pb|Bi|Po|At|Rn|Fr|Ra|Ac|Th|Pa|U|Np|Pu|Am|Cm|Bk|Cf|Es|Fm|Md|No|Lr"
)
# Longer runs of symbols spell ordinary words in capitals, as PHOSPHINE nearly does.
_FORMULA = rf"(?:(?:{_ELEMENTS})[0-9]*){{1,4}}"


def name_key(name: str) -> str:
    """What two spellings of one name share: letter case and the kind of separator do not count.

    Separators are not dropped: methyl phenylacetate and methylphenyl acetate are isomers.

    >>> name_key("Ethyl-Alcohol") == name_key("ethyl  alcohol")
    True
    """
    text = unicodedata.normalize("NFKC", name).translate(_DASHES).casefold()
    # A dash beside a bracket or a sign is an optical rotation or a charge, not a separator.
    text = re.sub(r"(?<![(+/])-(?!\)|\s*$)|_", " ", text)
    return re.sub(r"\s*,\s*", ",", " ".join(text.split())) or text


def differ_as_formulas(one: str, other: str) -> bool:
    """Whether two names with one key are different substances by letter case, as CO and Co are."""
    return one != other and bool(re.fullmatch(_FORMULA, one) and re.fullmatch(_FORMULA, other))


def valid_cas(text: str) -> str | None:
    """`text` as a CAS number in its standard form, or None if its form or check digit is wrong.

    >>> valid_cas("0064-17-5"), valid_cas("64-17-6")
    ('64-17-5', None)
    """
    match = _CAS.fullmatch(text.strip().translate(_DASHES))
    if match is None:
        return None
    weighted = sum(place * int(digit) for place, digit in enumerate(reversed(match[1] + match[2]), 1))
    return "-".join(match.groups()) if weighted % 10 == int(match[3]) else None
