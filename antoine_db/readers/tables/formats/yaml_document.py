"""YAML as plain objects, lists and texts. No tag is acted on, and every scalar stays as it is written.

So `NO` is nitric oxide and not false, and a CAS number is no date.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.numbers import BARE_WITH_POINT
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import StoredNumber

if TYPE_CHECKING:
    from yaml import Event

_KEY = r"[^\s#] [^\n\t;]{0,200}? : (?= [ \r\n] | $)"
# A line at the margin that is no comment, mark, item or key.
_OTHER_LINE = re.compile(rf"^ (?! [\s\#%\]}}] | --- | \.\.\. | -\s | {_KEY} | $ )", re.VERBOSE | re.MULTILINE)
_NESTING = re.compile(
    rf"""
    ^ (?: [ ]+ | [ ]* -[ ]+ ) {_KEY}   # a key within a key or an item
    | : [ ]+ (?: &\S+ [ ]+ )? [\[{{]   # a value in brackets
    | : [ \r]* \n [ ]* -[ ]            # a list under a key
    """,
    re.VERBOSE | re.MULTILINE,
)
_COMMENT = re.compile(r"(?:^|[ ])\#+ [ ]* (.+)", re.VERBOSE | re.MULTILINE)
_FENCE = re.compile(r"^```.*", re.MULTILINE)
_CHARACTERS_SNIFFED = 2**16
_NULLS = ("", "~", "null", "Null", "NULL")


def is_yaml(text: str) -> bool:
    """Lines such as `Substance: water` over a table do not make it YAML."""
    start = plain_lines(text[:_CHARACTERS_SNIFFED])
    if len(text) > _CHARACTERS_SNIFFED:
        start = start.rpartition("\n")[0]
    return _OTHER_LINE.search(start) is None and _NESTING.search(start) is not None


def yaml_comments(text: str) -> list[str]:
    return list(dict.fromkeys(comment.strip() for comment in _COMMENT.findall(plain_lines(text))))


def load_yaml(text: str, name: str) -> Any:
    """Several documents are a list."""
    import yaml

    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    try:
        documents = _Builder(yaml.parse(plain_lines(text), loader), name).documents()
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", None) or error
        raise _invalid(name, f"{problem}, on line {mark.line + 1}" if mark else str(problem)) from None
    return documents[0] if len(documents) == 1 else documents


class _Builder:
    """Counts an alias as all the values that it stands for, so that a short file cannot grow without bounds."""

    def __init__(self, events: Iterator[Event], name: str) -> None:
        self._events = events
        self._name = name
        self._count = 0
        #: Each anchored value, and how many values are in it.
        self._anchors: dict[str, tuple[Any, int]] = {}

    def documents(self) -> list[Any]:
        starts = (event for event in self._events if type(event).__name__ == "DocumentStartEvent")
        return [self._value(next(self._events), depth=0) for _ in starts]

    def _value(self, event: Any, depth: int) -> Any:
        size_limits.check_depth(self._name, depth)
        kind, count_before = type(event).__name__, self._count
        if kind == "AliasEvent":
            if event.anchor not in self._anchors:
                raise _invalid(self._name, f"the alias on line {event.start_mark.line + 1} has no anchor before it")
            value, count = self._anchors[event.anchor]
            self._add(count)
            return value
        self._add(1)
        if kind == "ScalarEvent":
            value = _scalar(event.value, is_quoted=bool(event.style))
        elif kind == "SequenceStartEvent":
            value = [self._value(item, depth + 1) for item in self._until("SequenceEndEvent")]
        else:
            value = self._mapping(depth)
        if event.anchor:
            self._anchors[event.anchor] = value, self._count - count_before
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for event in self._until("MappingEndEvent"):
            key = self._value(event, depth + 1)
            if isinstance(key, dict | list):
                raise _invalid(self._name, f"the key on line {event.start_mark.line + 1} is no text")
            key = str(key or "")
            value = self._value(next(self._events), depth + 1)
            if key == "<<":
                for other in value if isinstance(value, list) else [value]:
                    merged = other | merged if isinstance(other, dict) else merged
            elif key in own:
                raise _invalid(self._name, f"the key {key[:40]!r} on line {event.start_mark.line + 1} is a repeat")
            else:
                own[key] = value
        return merged | own

    def _until(self, end: str) -> Iterator[Any]:
        while type(event := next(self._events)).__name__ != end:
            yield event

    def _add(self, count: int) -> None:
        self._count += count
        size_limits.check_count(self._name, self._count, size_limits.MOST_YAML_VALUES, "values in YAML")


def plain_lines(text: str) -> str:
    """With one kind of line end and of space, and without the fences that Markdown puts around code."""
    return _FENCE.sub("", text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " "))


def _scalar(text: str, *, is_quoted: bool) -> str | None:
    if is_quoted:
        return text
    if BARE_WITH_POINT.fullmatch(text):
        return StoredNumber(text)
    return None if text in _NULLS else text


def _invalid(name: str, problem: str) -> AntoineDBError:
    message = f"{name} is not valid YAML: {problem}."
    return AntoineDBError(message, "Correct it, or export it again.", code="unreadable_file")
