"""A table as a JSON list of objects, one to a line."""

import json

from antoine_db.writers.exports.tables import Cell, Table


def write(table: Table) -> bytes:
    objects = (json.dumps(_as_object(table, row), allow_nan=False) for row in table.rows)
    return ("[\n" + ",\n".join(objects) + "\n]\n").encode()


def _as_object(table: Table, row: tuple[Cell, ...]) -> dict[str, object]:
    fields: dict[str, object] = dict(zip(table.columns, row, strict=True))
    if table.title == "sets":
        # The other tables hold the constants as text.
        fields["constants"] = json.loads(str(fields["constants"]))
    return fields
