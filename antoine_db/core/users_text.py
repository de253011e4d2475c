"""Which pieces of a message are a user's own text, such as a name or a citation that holds "300 K".

The command line shows the kelvin and pascal of a message in the user's units, and must leave such pieces alone. So
whatever reads a bank or a file passes its text to `remember`, which does nothing outside `remembering`.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_LAST_DIGITS_AND_UNIT = re.compile(r"\d+ (?:K|Pa)\b")
# A message spells out a control character, so a text is recognised only from the last of them.
_UP_TO_CONTROL_CHARACTER = re.compile(r".*[\x00-\x1f\x7f-\x9f]", re.DOTALL)
_ONLY_A_QUANTITY = re.compile(r"[\d.]+(?: to [\d.]+)? (?:K|Pa)")

#: For each quantity: the user's text up to its end, and the text that must follow.
_remembered: ContextVar[dict[str, set[tuple[str, str]]] | None] = ContextVar("users_text", default=None)


@contextmanager
def remembering() -> Iterator[None]:
    token = _remembered.set(defaultdict(set))
    try:
        yield
    finally:
        _remembered.reset(token)


def remember(texts: Iterable[object]) -> None:
    """Outside `remembering`, `texts` is not even iterated. Anything that is not a string is passed over."""
    remembered = _remembered.get()
    if remembered is None:
        return
    for text in texts:
        if not isinstance(text, str):
            continue
        for quantity in _LAST_DIGITS_AND_UNIT.finditer(text):
            # A message may cut a long text short, so its start is what identifies it.
            start = _UP_TO_CONTROL_CHARACTER.sub("", text[: quantity.end()]).lstrip()
            following = text[quantity.end() : quantity.end() + 2].rstrip() if _ONLY_A_QUANTITY.fullmatch(start) else ""
            remembered[quantity[0]].add((start.casefold(), following))


def is_users_text(message: str, start: int, end: int) -> bool:
    """Whether the quantity from `start` to `end` in `message` is part of a remembered text.

    >>> with remembering():
    ...     remember(["oil 300 K"])
    ...     is_users_text("oil 300 K at 300 K", 4, 9), is_users_text("oil 300 K at 300 K", 13, 18)
    (True, False)
    """
    remembered = _remembered.get() or {}
    return any(
        message[:end].casefold().endswith(text) and message.startswith(following, end)
        for quantity in _LAST_DIGITS_AND_UNIT.findall(message, start, end)
        for text, following in remembered.get(quantity, ())
    )
