"""Strict JSON text from what the other modules here give."""

from __future__ import annotations

import json
import math
from typing import Any

JsonObject = dict[str, Any]


def json_text(value: Any) -> str:
    """Arrays become lists, and NaN and infinity become null."""
    return json.dumps(_plain(value), indent=1, allow_nan=False) + "\n"


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return _plain(value.tolist()) if hasattr(value, "tolist") else value
