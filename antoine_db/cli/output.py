"""Printing: results to standard output; warnings and progress to standard error. Users' text stays text.

All text is shown in the user's units, and on a terminal it is fitted to the width.
"""

from __future__ import annotations

import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TextIO

from antoine_db.cli.display_units import shown_units
from antoine_db.cli.layout import Column, table_lines, wrapped
from antoine_db.core.display.units import SI, converted
from antoine_db.core.progress import Progress, no_progress
from antoine_db.writers.json.text import json_text

if TYPE_CHECKING:
    import rich.progress

# Control characters could move the cursor or recolour a terminal, and the bidirectional ones reorder a line.
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_NUMBER = re.compile(r"[-+]?\d[\d.,]*(?:e[-+]?\d+)?")
_MOST_WARNINGS_OF_A_KIND = 3
_MOST_WARNINGS = 25
_USUAL_WIDTH = 80
_COLUMNS_OF_USERS_TEXT = ("name", "substance", "source")


def say(text: str = "") -> None:
    _write(sys.stdout, _laid_out(converted(text, shown_units()), sys.stdout))


def say_exactly(text: str) -> None:
    """The content of a file: in its own units, and never wrapped."""
    _write(sys.stdout, [_printable(text, sys.stdout)])


def note(text: str) -> None:
    """A remark that is no part of the result."""
    sys.stdout.flush()
    _write(sys.stderr, _laid_out(converted(text, shown_units()), sys.stderr))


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


def table(
    headers: Sequence[str], rows: Iterable[Sequence[object]], *, indent: int = 0, keep_units: bool = False
) -> None:
    """Aligned columns. A header that starts with > is right-aligned; None is blank; an empty column is left out."""
    cells = [["" if cell is None else _printable(one_line(str(cell)), sys.stdout) for cell in row] for row in rows]
    units = SI if keep_units else shown_units()
    columns = []
    for index, header in enumerate(headers):
        body = [row[index] if header in _COLUMNS_OF_USERS_TEXT else converted(row[index], units) for row in cells]
        if any(body):
            columns.append(Column(header.removeprefix(">"), body, right_aligned=header.startswith(">")))
    if columns:
        _write(sys.stdout, table_lines(columns, indent, terminal_width(sys.stdout)))


def terminal_width(stream: TextIO) -> int | None:
    """None for a pipe or a file, whose lines are never wrapped."""
    if not stream.isatty():
        return None
    columns = os.environ.get("COLUMNS", "")
    if columns.isdecimal() and int(columns) > 0:
        return int(columns)
    try:
        return os.get_terminal_size(stream.fileno()).columns or _USUAL_WIDTH
    except OSError:
        return _USUAL_WIDTH


def one_line(text: str, most: int | None = None) -> str:
    """`text` with its line breaks and control characters spelt out, cut to about `most` characters."""
    text = _spelt_out(text).replace("\n", "\\n")
    if most is None or len(text) <= most:
        return text
    if not sys.stdout.isatty():
        return f"{text[: most - 3]}..."
    # A terminal has the next line for the rest of a word.
    end = text.find(" ", most - 3)
    return text if end < 0 else f"{text[:end]}..."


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


def _laid_out(text: str, stream: TextIO) -> list[str]:
    lines = _printable(text, stream).split("\n")
    width = terminal_width(stream)
    return lines if width is None else [part for line in lines for part in wrapped(line, width)]


def _write(stream: TextIO, lines: Iterable[str]) -> None:
    stream.write("\n".join(lines) + "\n")


def _printable(text: str, stream: TextIO) -> str:
    encoding = stream.encoding or "utf-8"
    return _spelt_out(text).encode(encoding, "backslashreplace").decode(encoding)


def _spelt_out(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)
