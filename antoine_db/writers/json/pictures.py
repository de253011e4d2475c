"""The report on a picture as JSON."""

from __future__ import annotations

from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.text import JsonObject
from antoine_db.writers.plots.picture import SavedPicture


def picture_json(picture: SavedPicture) -> JsonObject:
    return {"path": str(picture.path), "substance": picture.substance, "kind": picture.kind, **doubts_json(picture)}
