"""Headers that may state another unit than they seem to: one that is not known, and the `Pa` that means "P of a"."""

from __future__ import annotations

import re
from dataclasses import replace

from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.core.findings import Finding
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.text import plain_text
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.titles import is_compound

# Units of pressure that are real, but not in the table of units.
_FOREIGN_UNIT = re.compile(
    r"""
    (?<![^\W_])
    (?: (?: [mcd]?m | in | inch(?:es)? | ft ) [ .]? (?:of[ ])? (?: H_?2[ ]?O | W[SCG] | Aq )  # a head of water
      | (?: [cdgknuμ] | da | giga | micro ) (?: Pa | pascal | bar | torr | atm | psi )
      | [^\W\d_]+ [ ]?/[ ]? (?: [cm]?m | in | ft ) \^?2                                       # dyn/cm2
      | mHg | psf | ksi | atü | mpa
    )
    (?![^\W_])
    """,
    re.VERBOSE | re.IGNORECASE,
)
_BEFORE_UNIT = r"(?:[/(\[]| in) ?"


def check_unknown_unit(table: Table, column: int, assumed: Unit | None, notes: Notes) -> None:
    """For a header without a known unit. Refuses if it surely has another than `assumed`, and warns if it may."""
    header, where = table.headers[column], table.describe(column)
    text = plain_text(header.text)
    if foreign := _FOREIGN_UNIT.search(text):
        _refuse_foreign_unit(foreign[0], where, assumed, notes)
        return
    word = header.qualifier
    is_in_place_of_unit = bool(word) and re.search(_BEFORE_UNIT + re.escape(word), text) is not None
    is_name = word.isdigit() or header.mentions("label") or (is_in_place_of_unit and is_compound(word))
    if assumed and is_in_place_of_unit and not is_name:
        message = f"{word[:40]!r} in {where} is no known unit. The values were read in {assumed.name}."
        notes.add(Finding("unit_in_doubt", "suspect", message, column_number(column)))


def settle_bare_pa(table: Table, t_column: int, p_column: int, stated: Unit | None, notes: Notes) -> None:
    """Take the unit out of a header `Pa` that names the pressure of a. `stated` is that of an option or a title.

    It is the pascal for sure only if that is stated, or if the temperature is headed by nothing but a unit too.
    """
    header = table.headers[p_column]
    above = read_header(header.group)
    if above.role == "pressure" and above.unit is None:
        return
    if header.text.lower() != "pa" or header.unit in (None, stated) or find_unit(table.headers[t_column].text):
        return
    where = table.describe(p_column)
    has_pb = any(other.text.lower() == "pb" for other in table.headers)
    if stated is None and not has_pb:
        message = f"{where} was read in pascals. If it means the pressure of a, give its unit with --p-unit."
    else:
        table.headers[p_column] = replace(header, role="pressure", unit=None)
        message = f"{where} was taken to mean the pressure of a, and not pascals."
    notes.add(Finding("unit_in_doubt", "suspect", message, column_number(p_column)))


def _refuse_foreign_unit(spelling: str, where: str, assumed: Unit | None, notes: Notes) -> None:
    if spelling.lower() != "mpa":
        raise notes.refusal(
            f"{where} is in {spelling}, which is not a known unit.",
            "Convert the values to one such as Pa, bar or mmHg, and write that in the header.",
            "unknown_unit",
        )
    if assumed is None or assumed.name.lower() != "mpa":
        raise notes.refusal(f"{where} may be in MPa or in mPa.", "Say which with --p-unit.", "needs_option")
