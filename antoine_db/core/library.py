"""The tables of the reference library: what each is called, how it is cited, and how it ranks."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.equations.model_names import Model

#: No table has a lower priority. From here down to the starter's is left for the sets that the audit finds suspect.
LOWEST_TABLE_PRIORITY = 18
_LOWEST_SUSPECT_PRIORITY = 11


@dataclass(frozen=True, kw_only=True)
class LibraryTable:
    """One published table. It may hold sets for liquids and for solids."""

    key: str
    #: How reports name it.
    title: str
    #: Each set's `source`. Banks keep it and `table_of` reads it, so a released citation never changes.
    citation: str
    #: The model of its sets. A few of ChemSep's main curves have another.
    model: Model
    #: By agreement with measurements and reference equations: see benchmarks/reference_ranking.py.
    priority: int
    #: Whether it comes only with `--full`.
    full_only: bool = True

    @property
    def suspect_priority(self) -> int:
        """Below every sound set of the library. There is half as much room, so two neighbouring tables share one."""
        return _LOWEST_SUSPECT_PRIORITY + (self.priority - LOWEST_TABLE_PRIORITY) // 2


_POLING = "Poling, Prausnitz and O'Connell, The Properties of Gases and Liquids, 5th ed. (McGraw-Hill, 2001)"
_CHEMSEP = "ChemSep 8.32 pure component data (Kooijman and Taylor, 2021)"

#: Best first.
TABLES = (
    LibraryTable(
        key="water",
        title="Wagner and Pruss",
        citation="Wagner and Pruss, J. Phys. Chem. Ref. Data 22, 783 (1993), the IAPWS saturation equation",
        model="wagner",
        priority=29,
    ),
    LibraryTable(
        key="ice",
        title="Murphy and Koop",
        citation="Murphy and Koop, Q. J. R. Meteorol. Soc. 131, 1539 (2005), equation 7",
        model="dippr101",
        priority=29,
    ),
    LibraryTable(
        key="refprop",
        title="REFPROP fits",
        citation="Fit to the reference equation of state in NIST REFPROP, via the thermo package",
        model="polynomial",
        priority=28,
    ),
    LibraryTable(
        key="poling-wagner",
        title="Poling, Wagner",
        citation=f"{_POLING}, Wagner constants, via the chemicals package",
        model="wagner",
        priority=27,
    ),
    LibraryTable(
        key="vdi",
        title="VDI Heat Atlas",
        citation="VDI Heat Atlas, 2nd ed. (Springer, 2010), PPDS constants, via the chemicals package",
        model="wagner",
        priority=26,
    ),
    LibraryTable(
        key="mcgarry",
        title="McGarry",
        citation="McGarry, Ind. Eng. Chem. Process Des. Dev. 22, 313 (1983), via the chemicals package",
        model="wagner36",
        priority=25,
    ),
    LibraryTable(
        key="perry",
        title="Perry's",
        citation="Perry's Chemical Engineers' Handbook, 8th ed. (McGraw-Hill, 2007), table 2-8, "
        "via the chemicals package",
        model="dippr101",
        priority=24,
    ),
    LibraryTable(
        key="alcock",
        title="Alcock",
        citation="Alcock, Itkin and Horrigan, Can. Metall. Q. 23, 309 (1984), via the chemicals package",
        model="dippr101",
        priority=24,
    ),
    LibraryTable(
        key="poling-extended",
        title="Poling, extended Antoine",
        citation=f"{_POLING}, extended Antoine constants, via the chemicals package",
        model="antoine-extended",
        priority=23,
    ),
    LibraryTable(
        key="poling",
        title="Poling",
        citation=f"{_POLING}, via the chemicals package",
        model="antoine",
        priority=22,
        full_only=False,
    ),
    LibraryTable(
        key="landolt",
        title="Landolt–Börnstein",
        citation="Landolt–Börnstein IV/20, Vapor Pressure of Chemicals (Hall, Dykyj and others, Springer, 1999–2001), "
        "via the chemicals package",
        model="antoine",
        priority=21,
        full_only=False,
    ),
    # At the same priority the narrower range answers, so Landolt–Börnstein's sets come first.
    LibraryTable(
        key="chemsep",
        title="ChemSep",
        citation=f"{_CHEMSEP}, main curve, via the chemicals package",
        model="dippr101",
        priority=21,
    ),
    LibraryTable(
        key="webbook",
        title="WebBook",
        citation="NIST Chemistry WebBook, NIST Standard Reference Database 69, via the chemicals package",
        model="antoine",
        priority=20,
        full_only=False,
    ),
    # Most are very close, but some are far off at low pressures. The REFPROP fits cover the same fluids.
    LibraryTable(
        key="coolprop",
        title="CoolProp fits",
        citation="Fit to the reference equation of state in CoolProp, via the thermo package",
        model="wagner",
        priority=19,
    ),
    LibraryTable(
        key="chemsep-antoine",
        title="ChemSep, Antoine",
        citation=f"{_CHEMSEP}, Antoine constants, via the chemicals package",
        model="antoine",
        priority=18,
    ),
)
TABLES_BY_KEY = {table.key: table for table in TABLES}


def table_of(source: str | None) -> LibraryTable | None:
    """The table that a set with this `source` is from, or None if it cites none of them.

    >>> table_of("McGarry, Ind. Eng. Chem. Process Des. Dev. 22, 313 (1983), via the chemicals package").key
    'mcgarry'
    >>> table_of("Lab book 12") is None
    True
    """
    if source is None:
        return None
    for table in TABLES:
        if source.startswith(table.citation):
            return table
    return None
