"""Every table's rows to and from a backup's lines, a few at a time, and encoded alike on both engines."""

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

#: For each column whose values need converting: its position in a row, and the function that converts one.
_Converters = list[tuple[int, Callable[[Any], Any]]]


def count_rows(connection: Connection, tables: Sequence[Table]) -> dict[str, int]:
    return {table.name: connection.scalar(sa.select(sa.func.count()).select_from(table)) or 0 for table in tables}


def write_tables(
    connection: Connection, tables: Sequence[Table], lines: LineWriter, progress: Progress
) -> dict[str, int]:
    """Write each table's heading and rows, and give the number of rows in each."""
    counts = count_rows(connection, tables)
    total = sum(counts.values())
    done = 0
    for table in tables:
        lines.write([{"table": table.name, "columns": table.columns.keys(), "rows": counts[table.name]}])
        encoders = _encoders(table)
        primary_key: list[sa.ColumnClause[Any]] = [sa.column(column.name) for column in table.primary_key]
        statement = sa.select(_with_json_as_text(table)).order_by(*primary_key)
        with connection.execute(statement.execution_options(yield_per=_ROWS_AT_ONCE)) as result:
            for batch in result.partitions():
                lines.write(_converted(list(row), encoders) for row in batch)
                done += len(batch)
                progress("Backing up", done, total)
    return counts


def read_tables(
    connection: Connection, tables: Sequence[Table], lines: LineReader, progress: Progress
) -> dict[str, int]:
    """Insert a backup's rows into empty tables, and give the number of rows in each."""
    unread = {table.name: table for table in tables}
    counts = {}
    values = iter(lines)
    try:
        for heading in values:
            table = unread.pop(heading["table"])
            names, expected = heading["columns"], heading["rows"]
            if sorted(names) != sorted(table.columns.keys()):
                raise lines.damaged(f"its table {table.name} has other columns than schema {lines.revision}")
            inserted = 0
            for batch in _decoded_batches(islice(values, expected), table, names):
                connection.execute(sa.insert(_with_json_as_text(table)), batch)
                inserted += len(batch)
                progress(f"Restoring {table.name}", inserted, expected)
            if inserted != expected:
                raise lines.damaged(f"its table {table.name} has too few rows")
            counts[table.name] = inserted
    except sa.exc.DBAPIError:
        # The database's own failure, which is a StatementError too. The caller explains it.
        raise
    except (LookupError, TypeError, ValueError, OverflowError, sa.exc.StatementError):
        raise lines.damaged(f"it holds something that is no part of schema {lines.revision}") from None
    if unread:
        raise lines.damaged(f"it lacks the table {min(unread)}")
    return counts


def _decoded_batches(rows: Iterator[Any], table: Table, names: Sequence[str]) -> Iterator[list[dict[str, Any]]]:
    decoders = _decoders(table, names)
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        yield [dict(zip(names, _converted(row, decoders), strict=True)) for row in batch]


def _with_json_as_text(table: Table) -> sa.TableClause:
    """JSON goes through a backup as its text, unparsed and so unchanged."""
    columns = []
    for column in table.columns:
        column_type = _JsonText() if isinstance(column.type, sa.JSON) else column.type
        columns.append(sa.column(column.name, column_type))
    return sa.table(table.name, *columns)


class _JsonText(sa.types.UserDefinedType[str]):
    cache_ok = True

    def column_expression(self, colexpr: sa.ColumnElement[str]) -> sa.ColumnElement[str]:
        return sa.cast(colexpr, sa.Text)


def _converted(row: list[Any], converters: _Converters) -> list[Any]:
    for position, convert in converters:
        if row[position] is not None:
            row[position] = convert(row[position])
    return row


def _encoders(table: Table) -> _Converters:
    encoders: _Converters = []
    for position, column in enumerate(table.columns):
        if isinstance(column.type, sa.DateTime):
            encoders.append((position, _encode_time))
        elif isinstance(column.type, sa.Float):
            encoders.append((position, _encode_float))
    return encoders


def _decoders(table: Table, names: Sequence[str]) -> _Converters:
    decoders: _Converters = []
    for position, name in enumerate(names):
        if isinstance(table.c[name].type, sa.DateTime):
            decoders.append((position, datetime.fromisoformat))
        elif isinstance(table.c[name].type, sa.Float):
            decoders.append((position, float))
    return decoders


def _encode_time(time: datetime) -> str:
    return time.isoformat(timespec="microseconds")


def _encode_float(value: float) -> float | str | None:
    """As SQLite would keep it: it has no NaN and no negative zero. Infinity is text, since JSON has no such number."""
    if math.isfinite(value):
        return value + 0.0  # Adding zero turns -0.0 into 0.0.
    return None if math.isnan(value) else str(value)
