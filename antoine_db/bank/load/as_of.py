"""From a date or a change's number to the last change that had been made by then."""

from __future__ import annotations

import re
from datetime import UTC, date, datetime, time
from numbers import Integral

from sqlalchemy import func, select

from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.store import models
from antoine_db.store.view import View

#: A change's number, a day (to its end) or an instant. Without a stated zone these are UTC, as the history is.
Moment = int | str | date | datetime

_HINT = "Give a change's number from `antoine-db history`, a day as 2026-03-31, or a time as 2026-03-31T14:30 (UTC)."
_CHANGES = models.Change.__table__.c


def change_at(view: View, moment: Moment) -> int:
    """The number of the last change that had been made at this moment."""
    parsed = _parse(moment.strip()) if isinstance(moment, str) else moment
    if isinstance(parsed, Integral) and not isinstance(parsed, bool):
        return _existing_change(view, int(parsed))
    made_by_then = _CHANGES.made_at <= _utc_instant(parsed)
    change_id: int | None = view.connection.scalar(select(func.max(_CHANGES.id)).where(made_by_then))
    if change_id is None:
        first = view.connection.scalar(select(func.min(_CHANGES.made_at)))
        message = f"the bank did not exist on {moment}: it was made on {first:%Y-%m-%d %H:%M} UTC."
        raise AntoineDBError(message, _HINT, code="not_found")
    return change_id


def _existing_change(view: View, number: int) -> int:
    latest = view.last_id(models.Change)
    if not 1 <= number <= latest:
        raise AntoineDBError(
            f"there is no change {number}: the history runs from 1 to {latest}.", _HINT, code="not_found"
        )
    return number


def _parse(text: str) -> Moment:
    try:
        if re.fullmatch(r"[0-9]{1,12}", text):
            return int(text)
        if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text):
            return date.fromisoformat(text)
        instant = datetime.fromisoformat(re.sub(r"\s*UTC$", "", text))
    except ValueError:
        raise _not_a_moment(text) from None
    if "." in text:
        return instant
    # The history shows whole seconds, and a time copied from it must include that change.
    return instant.replace(microsecond=999_999)


def _utc_instant(moment: Moment) -> datetime:
    """With no time zone attached, as the history stores it."""
    if isinstance(moment, datetime):
        try:
            return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
        except OverflowError:
            raise _not_a_moment(moment) from None
    if isinstance(moment, date):
        return datetime.combine(moment, time.max)
    raise _not_a_moment(moment)


def _not_a_moment(given: object) -> InvalidArgument:
    return InvalidArgument(f"{str(given)!r} is neither a date nor the number of a change.", _HINT)
