"""From a date or a change's number to the last change that had been made by then."""

from __future__ import annotations

import re
from datetime import UTC, date, datetime, time
from numbers import Integral

from sqlalchemy import func, select

from antoine_db.core.errors import AntoineDBError
from antoine_db.store import models
from antoine_db.store.view import View

#: A change's number, a day (to its end) or an instant. Without a stated zone these are UTC, as the history is.
Moment = int | str | date | datetime

_HINT = "Give a change's number from `antoine-db history`, a day as 2026-03-31, or a time as 2026-03-31T14:30 (UTC)."


def change_at(view: View, moment: Moment) -> int:
    changes = models.Change.__table__.c
    parsed = _parsed(moment.strip()) if isinstance(moment, str) else moment
    if isinstance(parsed, Integral) and not isinstance(parsed, bool):
        parsed = int(parsed)
        latest = view.connection.scalar(select(func.max(changes.id))) or 0
        if not 1 <= parsed <= latest:
            raise AntoineDBError(f"there is no change {parsed}: the history runs from 1 to {latest}.", _HINT)
        return parsed
    found: int | None = view.connection.scalar(select(func.max(changes.id)).where(changes.made_at <= _instant(parsed)))
    if found is None:
        first = view.connection.scalar(select(func.min(changes.made_at)))
        raise AntoineDBError(f"the bank did not exist on {moment}: it was made on {first:%Y-%m-%d %H:%M} UTC.", _HINT)
    return found


def _parsed(text: str) -> Moment:
    try:
        if re.fullmatch(r"[0-9]{1,12}", text):
            return int(text)
        if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text):
            return date.fromisoformat(text)
        instant = datetime.fromisoformat(re.sub(r"\s*UTC$", "", text))
    except ValueError:
        return text
    # The history shows whole seconds, and a time copied from it must take in that change.
    return instant if "." in text else instant.replace(microsecond=999_999)


def _instant(moment: Moment) -> datetime:
    try:
        if isinstance(moment, datetime):
            return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
        if isinstance(moment, date):
            return datetime.combine(moment, time.max)
    except OverflowError:
        pass
    raise AntoineDBError(f"{str(moment)!r} is neither a date nor the number of a change.", _HINT)
