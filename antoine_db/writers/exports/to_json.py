"""A table as a JSON list of objects, one to a line."""

import json

from antoine_db.writers.exports.tables import Table


def write(table: Table) -> bytes:
    objects = (json.dumps(dict(zip(table.columns, row, strict=True)), allow_nan=False) for row in table.rows)
    return ("[\n" + ",\n".join(objects) + "\n]\n").encode()
