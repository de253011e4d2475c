"""A table as an Excel workbook. A table of sets is followed by a calculator."""

import io
import json
from collections import Counter
from dataclasses import replace
from itertools import chain

from openpyxl import Workbook

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention, parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.numeric import without_noise
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.exports.tables import Cell, Row, Table
from antoine_db.writers.exports.xlsx_calculator import add_calculator
from antoine_db.writers.exports.xlsx_cells import data_cell, escaped, header_cells, set_widths

_MOST_ROWS = 1_048_576
_MOST_CHARACTERS = 32_767
_LIMIT_COLUMNS = ("Tmin_in_convention", "Tmax_in_convention")
#: The columns and constants that are temperatures. Any of them may have come through a change of unit.
_TEMPERATURES = {"Tmin_K", "Tmax_K", "C", "Tc", "Tmin", "Tmax"}
_WIDTHS = {"substance": 30, "source": 40, "convention": 18, "constants": 40}
_USUAL_WIDTH = 13


def write(table: Table) -> bytes:
    _require_room(table)
    if table.title == "sets":
        table = _for_a_reader(table)
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(table.title)
    # The header and the substance stay in view.
    sheet.freeze_panes = "B2"
    set_widths(sheet, (_WIDTHS.get(name, max(_USUAL_WIDTH, len(name) + 2)) for name in table.columns))
    sheet.append(header_cells(sheet, table.columns))
    for row in table.rows:
        sheet.append([data_cell(sheet, value) for value in row])
    if table.entries:
        add_calculator(workbook, table.entries, _usual_convention(table))
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _for_a_reader(table: Table) -> Table:
    """A table of sets with its limits in each row's convention too, and without the noise of a conversion."""
    stored: dict[Cell, ParameterSet] = {written.id: written for entry in table.entries for written in entry.sets}
    rows = []
    for cells in table.rows:
        row = dict(zip(table.columns, cells, strict=True))
        rows.append((*_tidied(row, stored[row["id"]]).values(), *_limits_in_convention(row)))
    return replace(table, columns=table.columns | dict.fromkeys(_LIMIT_COLUMNS, float), rows=rows)


def _tidied(row: Row, stored: ParameterSet) -> Row:
    """A constant that no conversion can have touched keeps its last bit, so that it is imported as it was given."""
    constants = json.loads(str(row["constants"]))
    is_derived = stored.parent_id is not None or row["convention"] != stored.equation.convention
    noisy = {*_TEMPERATURES, *constants} if is_derived else _TEMPERATURES

    def tidy(numbers: Row) -> Row:
        return {
            name: without_noise(value) if name in noisy and isinstance(value, float) else value
            for name, value in numbers.items()
        }

    return tidy(row) | {"constants": json.dumps(tidy(constants))}


def _limits_in_convention(row: Row) -> list[float | None]:
    unit = parse_convention(str(row["convention"])).temperature_unit
    limits = (row["Tmin_K"], row["Tmax_K"])
    # Adding zero turns -0.0 into 0.0.
    return [None if limit is None else round(unit.from_si(float(limit)), 9) + 0.0 for limit in limits]


def _usual_convention(table: Table) -> Convention:
    """That of most Antoine sets, since the other models are nearly always in K and Pa."""
    model, convention = (list(table.columns).index(name) for name in ("model", "convention"))
    rows = [row for row in table.rows if row[model] == Antoine.model] or table.rows
    [(commonest, _)] = Counter(row[convention] for row in rows).most_common(1)
    return parse_convention(str(commonest))


def _require_room(table: Table) -> None:
    hint = "Use --format csv."
    if len(table.rows) >= _MOST_ROWS:
        raise AntoineDBError(f"{len(table.rows)} rows are more than a worksheet holds.", hint, code="too_large")
    texts = {cell for cell in chain.from_iterable(table.rows) if isinstance(cell, str)}
    for text in texts:
        if len(escaped(text)) > _MOST_CHARACTERS:
            raise AntoineDBError(f"the text {text[:40]!r}... is longer than a cell holds.", hint, code="too_large")
