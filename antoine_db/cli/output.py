"""Printing: results to standard output; warnings and progress to standard error. Users' text stays text."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TextIO

from antoine_db.core.progress import Progress, no_progress
from antoine_db.writers.json.text import json_text

if TYPE_CHECKING:
    import rich.progress

# Control characters could move the cursor or recolour a terminal, and the bidirectional ones reorder a line.
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_NUMBER = re.compile(r"[-+]?\d[\d.,]*(?:e[-+]?\d+)?")
_MOST_WARNINGS_OF_A_KIND = 3
_MOST_WARNINGS = 25


def say(text: str = "") -> None:
    _write(sys.stdout, text)


def note(text: str) -> None:
    """A remark that is no part of the result."""
    sys.stdout.flush()
    _write(sys.stderr, text)


def warn(text: str) -> None:
    note(f"Warning: {text}")


def warn_all(texts: Iterable[str]) -> None:
    """Each distinct warning, but only the first few of those that differ in their numbers alone."""
    distinct = list(dict.fromkeys(texts))
    seen: Counter[str] = Counter()
    shown = 0
    for text in distinct:
        kind = _NUMBER.sub("", text)
        seen[kind] += 1
        if seen[kind] <= _MOST_WARNINGS_OF_A_KIND and shown < _MOST_WARNINGS:
            warn(text)
            shown += 1
    if len(distinct) > shown:
        warn(f"and {len(distinct) - shown:,} more. With --json, all are in the output.")


def print_json(value: Any) -> None:
    sys.stdout.write(json_text(value))


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], *, indent: int = 0) -> None:
    """Aligned columns. A header that starts with > is right-aligned; None is blank; an empty column is left out."""
    cells = [["" if cell is None else one_line(str(cell)) for cell in row] for row in rows]
    columns = []
    for index, header in enumerate(headers):
        body = [row[index] for row in cells]
        if any(body):
            columns.append(_padded([header.removeprefix(">"), *body], right_aligned=header.startswith(">")))
    if not columns:
        return
    lines = [" " * indent + "  ".join(line).rstrip() for line in zip(*columns, strict=True)]
    has_headers = bool(lines[0].strip())
    say("\n".join(lines if has_headers else lines[1:]))


def one_line(text: str, most: int | None = None) -> str:
    """`text` with its line breaks and control characters spelt out, cut to `most` characters."""
    text = _spelt_out(text).replace("\n", "\\n")
    return text if most is None or len(text) <= most else f"{text[: most - 3]}..."


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, which appears when work first reports and is gone when the block ends."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    bar = _ProgressBar()
    try:
        yield bar.report
    finally:
        bar.close()


class _ProgressBar:
    """Loads rich only when the first report comes, since most commands make none."""

    def __init__(self) -> None:
        self._display: rich.progress.Progress | None = None

    def report(self, task: str, done: int, total: int) -> None:
        if self._display is None:
            self._display = _started_display()
        self._display.update(self._display.task_ids[0], description=one_line(task), completed=done, total=total)

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()


def _started_display() -> rich.progress.Progress:
    from rich import console, progress

    display = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    display.add_task("")
    display.start()
    return display


def _padded(cells: Sequence[str], *, right_aligned: bool) -> list[str]:
    widths = [_width(cell) for cell in cells]
    widest = max(widths)
    paddings = [" " * (widest - width) for width in widths]
    if right_aligned:
        return [padding + cell for cell, padding in zip(cells, paddings, strict=True)]
    return [cell + padding for cell, padding in zip(cells, paddings, strict=True)]


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(_spelt_out(text).encode(encoding, "backslashreplace").decode(encoding) + "\n")


def _spelt_out(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _width(text: str) -> int:
    """How many columns a terminal gives the text: two for a wide character, and none for an accent."""
    if text.isascii():
        return len(text)
    characters = [character for character in text if not unicodedata.combining(character)]
    return sum(2 if unicodedata.east_asian_width(character) in ("W", "F") else 1 for character in characters)
