"""The reference library: published sets that come with the `chemicals` and `thermo` packages, and with this one."""

from __future__ import annotations

from collections.abc import Iterable

from antoine_db.readers.library.chemicals_tables import read_chemicals_tables
from antoine_db.readers.library.chemsep_tables import read_chemsep_tables
from antoine_db.readers.library.thermo_fits import read_thermo_fits
from antoine_db.readers.library.water import read_water
from antoine_db.readers.records import Reading


def read_reference(*, full: bool = False, cas_numbers: Iterable[str] | None = None) -> list[Reading]:
    """One reading for each file, with every set as published, possible or not.

    Without `full`, only the Antoine tables of Poling, Landolt–Börnstein and the WebBook. Those come first either way.
    With `cas_numbers`, only the sets of those substances, so a reading may be empty.
    """
    wanted = None if cas_numbers is None else frozenset(cas_numbers)
    readings = read_chemicals_tables(wanted, full=full)
    if full:
        readings += read_thermo_fits(wanted) + read_chemsep_tables(wanted) + read_water(wanted)
    return readings
