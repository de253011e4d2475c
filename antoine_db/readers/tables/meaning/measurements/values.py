"""The temperatures and pressures of one series, in kelvin and pascal."""

from __future__ import annotations

from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, Kind, Unit, parse_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.readers.options import DataOptions
from antoine_db.readers.tables.cells.headers import Header
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, read_required_numbers
from antoine_db.readers.tables.meaning.decimals import check_decimal_points
from antoine_db.readers.tables.meaning.measurements.doubtful_units import check_unknown_unit, settle_bare_pa
from antoine_db.readers.tables.meaning.measurements.series_names import Series
from antoine_db.readers.tables.meaning.measurements.split_decimals import check_split_decimals
from antoine_db.readers.tables.meaning.measurements.uncertainties import add_uncertainties
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.quantities import Quantity, add_units_from_column, header_unit, to_si
from antoine_db.readers.tables.meaning.titles import speaks_of_gauge, stated_units

_UNIT_OPTIONS: dict[Kind, str] = {"temperature": "--t-unit", "pressure": "--p-unit"}


def read_series(table: Table, series: Series, options: DataOptions, notes: Notes) -> tuple[Quantity, Quantity]:
    """T and P, with their uncertainties. Refuses if a unit is stated nowhere."""
    given = parse_unit(options.p_unit, "pressure") if options.p_unit else None
    stated = given or stated_units(table.surrounding_text).get("pressure")
    settle_bare_pa(table, series.t_column, series.p_column, stated, notes)
    T = _read_quantity(table, series.t_column, "temperature", options, notes)
    P = _read_quantity(table, series.p_column, "pressure", options, notes)
    if T is None or P is None:
        without_unit: dict[Kind, int] = {}
        if T is None:
            without_unit["temperature"] = series.t_column
        if P is None:
            without_unit["pressure"] = series.p_column
        raise _no_unit_error(table, without_unit, notes)
    if not options.decimal:
        check_split_decimals(table, series, T, P, notes)
    add_uncertainties(table, {series.t_column: T, series.p_column: P}, options.decimal, notes)
    _check_gauge(table, P.unit, notes)
    return T, P


def _read_quantity(table: Table, column: int, kind: Kind, options: DataOptions, notes: Notes) -> Quantity | None:
    """None if no unit is stated for it."""
    header = table.headers[column]
    if header.logarithm == "log":
        raise notes.refusal(
            f"{table.describe(column)} holds logarithms, but does not say to which base.",
            "Write log10 or ln in the header.",
        )
    given = options.t_unit if kind == "temperature" else options.p_unit
    unit, origin = _column_unit(table, column, kind, parse_unit(given, kind) if given else None, notes)
    numbers = read_required_numbers(table, column, options.decimal)
    is_point_assumed = numbers.decimal == "." and not options.decimal
    if is_point_assumed and (finding := check_decimal_points(table, column)):
        notes.add(finding)
    add_units_from_column(table, column, kind, numbers)
    quantity = to_si(table, column, kind, numbers, unit)
    if quantity is not None:
        notes.say(f"{kind}: {table.describe(column)}, {_how_read(header, quantity.unit, origin, numbers)}")
    return quantity


def _column_unit(table: Table, column: int, kind: Kind, given: Unit | None, notes: Notes) -> tuple[Unit | None, str]:
    """The unit of the values that have none beside them, and for the user where it is from, if not from the header."""
    option = _UNIT_OPTIONS[kind]
    unit = header_unit(table, column, kind, given, option, notes)
    if table.headers[column].unit:
        return unit, ""
    stated = stated_units(table.surrounding_text).get(kind)
    check_unknown_unit(table, column, unit or stated, notes)
    if unit is not None:
        if stated is not None and stated != unit:
            message = f"its text gives the {kind} in {stated.name}, but {option} {unit.name} was followed."
            notes.add(Finding("option_overrules_file", "suspect", message))
        return unit, f"as {option} says"
    if stated is not None:
        return stated, "as the text around the table says"
    return None, "as written beside the values"


def _how_read(header: Header, commonest_unit: Unit, origin: str, numbers: Numbers) -> str:
    """Such as `in kPa, as --p-unit says, with decimal commas`."""
    units = " and ".join(unit.name for unit in dict.fromkeys([commonest_unit, *numbers.units.values()]))
    parts = [f"in {units}" if header.scale == 1 else f"in {header.scale:g} {units}"]
    if origin:
        parts.append(origin)
    if header.logarithm:
        parts.append(f"as its {header.logarithm}")
    if numbers.decimal == ",":
        parts.append("with decimal commas")
    return ", ".join(parts)


def _no_unit_error(table: Table, columns: dict[Kind, int], notes: Notes) -> AntoineDBError:
    which = " or ".join(f"the {kind} in {table.describe(column)}" for kind, column in columns.items())
    options = " and ".join(_UNIT_OPTIONS[kind] for kind in columns)
    units = "units" if len(columns) > 1 else "unit"
    return notes.refusal(f"no {units} stated for {which}.", f"Use {options}.", "needs_option")


def _check_gauge(table: Table, unit: Unit, notes: Notes) -> None:
    if unit.is_gauge:
        message = f"the pressures are gauge readings; {STANDARD_ATMOSPHERE_PA:g} Pa was added for the atmosphere."
        notes.add(Finding("gauge_pressure", "note", message, {"atmosphere_Pa": STANDARD_ATMOSPHERE_PA}))
    elif speaks_of_gauge(table.surrounding_text):
        message = (
            f"its text speaks of gauge pressures, but {unit.name} is absolute and was read so. "
            "If they are gauge readings, write a unit such as barg in the header."
        )
        notes.add(Finding("gauge_mentioned", "suspect", message))
