"""Slips of the reference library that version 0.1 stored as names. The banks that it made still hold them."""

from antoine_db.core.inputs.names import name_key

# By CAS number: the table's name, which is another compound's, and the right one.
_SLIPS = {
    "112-54-9": ("dodecanol", "dodecanal"),
    "105-76-0": ("dibutyl malate", "dibutyl maleate"),
    "6064-90-0": ("undecanoic acid methyl ester", "methyl heneicosanoate"),
    "563-83-7": ("2-methylpropan-amine", "2-methylpropanamide"),
    "645-62-5": ("2-ethyl-2-hexenol", "2-ethyl-2-hexenal"),
    "4536-30-5": ("2-(dodecyloxy)-ethanal", "2-(dodecyloxy)ethanol"),
    "7367-38-6": ("5-butyl-4-nonane", "5-butyl-4-nonene"),
    "19600-63-6": ("1,2-epoxy-7-octane", "1,2-epoxy-7-octene"),
}


def right_name(name: str, cas: str | None) -> str | None:
    """The compound's real name if `name` is a known slip for this CAS number, and otherwise None."""
    if cas not in _SLIPS:
        return None
    wrong, right = _SLIPS[cas]
    return right if name_key(name) == name_key(wrong) else None
