"""Printing: results to standard output; warnings and progress to standard error. Users' text stays text."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TextIO

from antoine_db.core.progress import Progress, no_progress
from antoine_db.writers.json.text import json_text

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
    distinct, kinds, shown = list(dict.fromkeys(texts)), Counter[str](), 0
    for text in distinct:
        kinds[kind := _NUMBER.sub("", text)] += 1
        if kinds[kind] <= _MOST_WARNINGS_OF_A_KIND and shown < _MOST_WARNINGS:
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
        column = [header.removeprefix(">"), *(row[index] for row in cells)]
        if any(column[1:]):
            widths = [_width(cell) for cell in column]
            widest = max(widths)
            padded = ((" " * (widest - width), cell) for cell, width in zip(column, widths, strict=True))
            columns.append([pad + cell if header.startswith(">") else cell + pad for pad, cell in padded])
    if columns:
        lines = [" " * indent + "  ".join(line).rstrip() for line in zip(*columns, strict=True)]
        say("\n".join(lines if lines[0].strip() else lines[1:]))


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
    bars: list[Any] = []

    def report(task: str, done: int, total: int) -> None:
        if not bars:
            from rich import console, progress

            columns = (progress.TextColumn("{task.description}", markup=False), progress.BarColumn())
            screen = console.Console(stderr=True)
            bar = progress.Progress(
                *columns, progress.TaskProgressColumn(), console=screen, transient=True, redirect_stdout=False
            )
            bars.extend((bar, bar.add_task("")))
            bar.start()
        bars[0].update(bars[1], description=one_line(task), completed=done, total=total)

    try:
        yield report
    finally:
        if bars:
            bars[0].stop()


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(_spelt_out(text).encode(encoding, "backslashreplace").decode(encoding) + "\n")


def _spelt_out(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in text if not unicodedata.combining(each))
