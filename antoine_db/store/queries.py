"""Selecting rows for any number of keys."""

from collections.abc import Collection, Iterator
from typing import Any

from sqlalchemy import Connection, Result, SQLColumnExpression

#: The largest id that both engines can hold.
LARGEST_ID = 2**31 - 1

# Both engines limit the number of parameters in one statement.
_KEYS_AT_ONCE = 5000


def rows_for(
    connection: Connection, statement: Any, column: SQLColumnExpression[Any], keys: Collection[Any] | None
) -> Iterator[Any]:
    """The rows of `statement` whose `column` is one of `keys`, or all its rows if `keys` is None."""
    for result in results_for(connection, statement, column, keys):
        yield from result


def results_for(
    connection: Connection, statement: Any, column: SQLColumnExpression[Any], keys: Collection[Any] | None
) -> Iterator[Result[Any]]:
    """The same rows as one or more results, for a caller that takes them many at a time."""
    if keys is None:
        yield connection.execute(statement)
        return
    ordered = sorted(key for key in set(keys) if _can_be_stored(key))
    for start in range(0, len(ordered), _KEYS_AT_ONCE):
        yield connection.execute(statement.where(column.in_(ordered[start : start + _KEYS_AT_ONCE])))


def _can_be_stored(key: object) -> bool:
    """A larger number matches no row, and a driver would fail on it."""
    return not isinstance(key, int) or abs(key) <= LARGEST_ID
