"""Selecting rows for any number of keys."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from sqlalchemy import Connection, SQLColumnExpression

#: The largest id that both engines can hold.
LARGEST_ID = 2**31 - 1

# Both engines limit the number of parameters in one statement.
_KEYS_AT_ONCE = 5000
_ROWS_AT_ONCE = 10_000


def rows_for(
    connection: Connection, statement: Any, column: SQLColumnExpression[Any], keys: Collection[Any] | None
) -> Iterator[Any]:
    """The rows of `statement` whose `column` is one of `keys`, or all its rows if `keys` is None."""
    for part in _statements_for(statement, column, keys):
        yield from connection.execute(part)


def plain_rows_for(
    connection: Connection, statement: Any, column: SQLColumnExpression[Any], keys: Collection[Any]
) -> Iterator[Sequence[Sequence[Any]]]:
    """Like `rows_for`, but in blocks of the driver's own tuples, which is twice as quick. Only numbers read alike."""
    for part in _statements_for(statement, column, keys):
        with connection.execute(part) as result:
            while rows := result.cursor.fetchmany(_ROWS_AT_ONCE):
                yield rows


def _statements_for(statement: Any, column: SQLColumnExpression[Any], keys: Collection[Any] | None) -> Iterator[Any]:
    if keys is None:
        yield statement
        return
    ordered = sorted(key for key in set(keys) if _can_be_stored(key))
    for start in range(0, len(ordered), _KEYS_AT_ONCE):
        yield statement.where(column.in_(ordered[start : start + _KEYS_AT_ONCE]))


def _can_be_stored(key: object) -> bool:
    """A larger number matches no row, and a driver would fail on it."""
    return not isinstance(key, int) or abs(key) <= LARGEST_ID
