"""What a caller may tell a reader about a file."""

from dataclasses import dataclass

from antoine_db.core.records.sets import Phase


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """For any table. Each field is the command-line option of that name."""

    substance: str | None = None
    phase: Phase | None = None
    source: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    #: "." or ",", for a file whose numbers could be read either way.
    decimal: str | None = None
    skip_bad_rows: bool = False


@dataclass(frozen=True, kw_only=True)
class DataOptions(TableOptions):
    """For measurements."""

    t_unit: str | None = None
    p_unit: str | None = None
    #: A header, or a column's number counted from 1.
    t_column: str | int | None = None
    p_column: str | int | None = None
    calculated: bool = False


@dataclass(frozen=True, kw_only=True)
class ConstantsOptions(TableOptions):
    """For constants."""

    convention: str | None = None
    range_unit: str | None = None
    model: str | None = None
