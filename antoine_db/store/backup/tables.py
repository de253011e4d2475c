"""Every table's rows to and from a backup's lines, a few at a time and spelt alike on both engines."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from itertools import islice
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Table

from antoine_db.core.progress import Progress
from antoine_db.store.backup.lines import LineReader, LineWriter

_ROWS_AT_ONCE = 2000


def count_rows(connection: Connection, tables: Sequence[Table]) -> dict[str, int]:
    return {table.name: connection.scalar(sa.select(sa.func.count()).select_from(table)) or 0 for table in tables}


def write_tables(
    connection: Connection, tables: Sequence[Table], lines: LineWriter, progress: Progress
) -> dict[str, int]:
    """Gives the number of rows in each table."""
    counts, done = count_rows(connection, tables), 0
    for table in tables:
        lines.write([{"table": table.name, "columns": table.columns.keys(), "rows": counts[table.name]}])
        spellings = [(index, spell) for index, each in enumerate(table.columns) if (spell := _spelling(each.type))]
        in_order = sa.select(_plain(table)).order_by(*(sa.column(each.name) for each in table.primary_key))
        with connection.execute(in_order.execution_options(yield_per=_ROWS_AT_ONCE)) as result:
            for batch in result.partitions():
                lines.write(_converted(list(row), spellings) for row in batch)
                done += len(batch)
                progress("Backing up", done, sum(counts.values()))
    return counts


def read_tables(
    connection: Connection, tables: Sequence[Table], lines: LineReader, progress: Progress
) -> dict[str, int]:
    """Insert a backup's rows into empty tables, and give their numbers."""
    values, unread, counts = iter(lines), {table.name: table for table in tables}, {}
    try:
        for heading in values:
            table, names, count = unread.pop(heading["table"]), heading["columns"], heading["rows"]
            if sorted(names) != sorted(table.columns.keys()):
                raise lines.damaged(f"its table {table.name} has other columns than schema {lines.revision}")
            counts[table.name] = 0
            for batch in _batches(islice(values, count), table, names):
                connection.execute(sa.insert(_plain(table)), batch)
                counts[table.name] += len(batch)
                progress(f"Restoring {table.name}", counts[table.name], count)
            if counts[table.name] != count:
                raise lines.damaged(f"its table {table.name} has too few rows")
    except sa.exc.DBAPIError:
        raise
    except (LookupError, TypeError, ValueError, OverflowError, sa.exc.StatementError):
        raise lines.damaged(f"it holds something that is no part of schema {lines.revision}") from None
    if unread:
        raise lines.damaged(f"it lacks the table {min(unread)}")
    return counts


def _batches(rows: Iterator[Any], table: Table, names: Sequence[str]) -> Iterator[list[dict[str, Any]]]:
    readings = [(index, read) for index, name in enumerate(names) if (read := _reading(table.c[name].type))]
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        yield [dict(zip(names, _converted(row, readings), strict=True)) for row in batch]


def _plain(table: Table) -> sa.TableClause:
    """With JSON as its text, which goes through a backup unparsed and so unchanged."""
    types = {each.name: _JsonText() if isinstance(each.type, sa.JSON) else each.type for each in table.columns}
    return sa.table(table.name, *(sa.column(name, kind) for name, kind in types.items()))


class _JsonText(sa.types.UserDefinedType[str]):
    cache_ok = True

    def column_expression(self, colexpr: sa.ColumnElement[str]) -> sa.ColumnElement[str]:
        return sa.cast(colexpr, sa.Text)


def _converted(row: list[Any], conversions: Sequence[tuple[int, Callable[[Any], Any]]]) -> list[Any]:
    for index, convert in conversions:
        if row[index] is not None:
            row[index] = convert(row[index])
    return row


def _spelling(kind: sa.types.TypeEngine[Any]) -> Callable[[Any], Any] | None:
    if isinstance(kind, sa.DateTime):
        return lambda moment: moment.isoformat(timespec="microseconds")
    return _spelt_float if isinstance(kind, sa.Float) else None


def _reading(kind: sa.types.TypeEngine[Any]) -> Callable[[Any], Any] | None:
    if isinstance(kind, sa.DateTime):
        return datetime.fromisoformat
    return float if isinstance(kind, sa.Float) else None


def _spelt_float(value: float) -> float | str | None:
    """As SQLite would keep it: it has no NaN and no negative zero. JSON has no number for infinity."""
    if math.isfinite(value):
        return value + 0.0
    return None if math.isnan(value) else str(value)
