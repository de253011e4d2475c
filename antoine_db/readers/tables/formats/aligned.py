"""Columns between spaces: by where they stand if they are aligned, and by their order if not."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from antoine_db.core.progress import Progress
from antoine_db.readers.tables.cells.numbers import SIMPLE, is_number
from antoine_db.readers.tables.cells.vocabulary import meanings
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import COMMENT, Row, Span, Unplaced
from antoine_db.readers.tables.formats.tokens import Token, tokens_of

_NUMBERS_ONLY = re.compile(rf"[ \t]*+(?:{SIMPLE.pattern}(?:[ \t]++|(?=[\r\n]|$))){{2,}}+\s*")
_CODE = re.compile(r"(?:[A-Z][a-z]?[0-9]*){2,}|[A-Z][a-z]?[0-9]+|[0-9]{2,7}-[0-9]{2}-[0-9]")
_WIDEST = 400


def split_aligned(lines: list[str], file: str, progress: Progress) -> tuple[list[Row], tuple[Span, ...] | None]:
    """A row for each line, and where the columns stand. A line of prose or a header stays one cell, as written."""
    is_plain = [_NUMBERS_ONLY.fullmatch(line) is not None for line in lines]
    # Lines of bare numbers need no closer look while all have as many, which keeps long files fast.
    width = {len(line.split()) for line, plain in zip(lines, is_plain, strict=True) if plain}
    is_long = len(width) == 1 and sum(is_plain) > max(size_limits.BATCH, 0.9 * len(lines))
    tokens: dict[int, list[Token]] = {}
    for index, line in enumerate(lines):
        if index % size_limits.BATCH == 0 and index:
            progress(f"Reading {file}", index, len(lines))
        if not (is_long and is_plain[index] and len(tokens) > size_limits.BATCH // 10) and not COMMENT.match(
            line.lstrip()
        ):
            tokens[index] = tokens_of(line)
    body = _body(tokens)
    valued = [tokens[index] for index in body]
    spans = _spans(valued) or _spans(_without_outliers(valued))
    if spans and is_long and len(spans) not in width:
        spans = None
    loose = {} if spans else _by_order({index: tokens[index] for index in body})
    longest = max((len(tokens[index]) for index in body), default=2)
    rows: list[Row] = []
    for index, line in enumerate(lines):
        found = tokens.get(index)
        if found is None and is_plain[index]:
            rows.append(tuple(line.split()))
        elif index in loose:
            rows.append(loose[index])
        elif found and (index in body or (len(found) <= longest and _is_damaged_row(found))):
            rows.append((spans and _by_position(found, spans)) or _unplaced(found, len(spans or ())))
        else:
            rows.append((line.expandtabs().rstrip(),) if line.strip() else ())
    if len(lines) > size_limits.BATCH:
        progress(f"Reading {file}", len(lines), len(lines))
    return rows, spans


def _shape(tokens: list[Token]) -> str:
    return re.sub("t+", "t", "".join(token.kind for token in tokens))


def _body(tokens: dict[int, list[Token]]) -> dict[int, str]:
    """The lines that hold values, with their shapes. Prose has numbers too, but seldom two in a row."""
    shapes = {index: _shape(found) for index, found in tokens.items() if sum(is_number(t.text) for t in found) >= 2}
    usual = Counter(shapes.values()).most_common(1)
    is_alternating = usual and (usual[0][1] > 2 or not any("nn" in shape for shape in shapes.values()))
    return {
        index: shape for index, shape in shapes.items() if "nn" in shape or (is_alternating and shape == usual[0][0])
    }


def _is_damaged_row(tokens: list[Token]) -> bool:
    """Whether a short line with one number is a row that lacks a value, and not a title such as `Table 3`."""
    if tokens[0].kind == "n":
        return any(is_number(token.text) for token in tokens)
    return len(tokens) > 1 and is_number(tokens[-1].text) and not tokens[-1].text.isdigit()


def _unplaced(tokens: list[Token], width: int) -> Row:
    cells = [token.text for token in tokens]
    return Unplaced(cells) if sum(map(is_number, cells)) > 1 and len(cells) != width else tuple(cells)


def _without_outliers(lines: list[list[Token]]) -> list[list[Token]]:
    """The lines that keep clear of the places that nearly all lines leave blank, as an overlong name does not."""
    spans = Counter((token.start, token.end) for line in lines for token in line if token.end <= _WIDEST)
    used = [0] * _WIDEST
    for (start, end), count in spans.items():
        used[start:end] = [before + count for before in used[start:end]]
    rare = {span for span in spans if min(used[slice(*span)], default=0) <= max(1, len(lines) // 20)}
    kept = [line for line in lines if not any((token.start, token.end) in rare for token in line)]
    return kept if len(kept) > max(2, len(lines) / 2) else []


def _spans(lines: list[list[Token]]) -> tuple[Span, ...] | None:
    """The columns, if gaps run through all the lines and leave each value a column of its own."""
    spans = _merged((token.start, token.end) for line in lines for token in line)
    if not spans or len(spans) > max(map(len, lines)):
        return None
    starts = [start for start, _ in spans]
    apart: set[int] = set()
    for line in lines:
        placed = [(bisect_right(starts, token.start) - 1, token) for token in line]
        for place, (column, token) in enumerate(placed):
            before, previous = placed[place - 1] if place else (-1, token)
            is_same_text = place and token.start == previous.end + 1 and _is_one_text(previous, token)
            if column == before and not is_same_text and not _is_one_value(previous, token):
                return None
            if column != before and not is_same_text:
                apart.add(column)
    # A gap that only ever parts the words of a name is no column's edge.
    kept = [column for column in range(len(spans)) if column in apart]
    return tuple((starts[a], spans[b - 1][1]) for a, b in zip(kept, [*kept[1:], len(spans)], strict=True))


def _is_one_text(previous: Token, token: Token) -> bool:
    if previous.kind == "t" and token.kind == "n":
        return previous.text.endswith(",") and token.text.isdigit()  # The year of a citation.
    return previous.kind == token.kind == "t" and not (_stands_alone(previous.text) or _stands_alone(token.text))


def _is_one_value(previous: Token, token: Token) -> bool:
    """Whether two tokens under one column can be one cell: words, Freon 12, or the groups of 101 325."""
    if previous.kind == token.kind == "t":
        return True
    if token.start > previous.end + 1:
        return False
    if "t" in (previous.kind, token.kind):
        return (previous.text + token.text).isalnum() or _is_one_text(previous, token)
    return is_number(f"{previous.text} {token.text}")


def _stands_alone(word: str) -> bool:
    """Whether a word is a formula, a CAS number or a phase, which have columns of their own."""
    is_shouted = len(word) > 3 and word.isalpha() and word.isupper()
    return bool((_CODE.fullmatch(word) and not is_shouted) or meanings(word) & {"liquid", "solid"})


def _merged(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(set(spans)):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def _by_position(tokens: list[Token], spans: tuple[Span, ...]) -> Row | None:
    """None if a value stands between two columns, across them, or in one with another."""
    cells = [""] * len(spans)
    for place, token in enumerate(tokens):
        first, last = (bisect_right(spans, at, key=lambda span: span[0]) - 1 for at in (token.start, token.end - 1))
        is_inside = first >= 0 and token.start < spans[first][1]
        runs_on = place and token.kind == tokens[place - 1].kind == "t"
        column = first if is_inside or runs_on else last
        if column < 0 or (token.kind == "n" and (column != last or token.start >= spans[column][1])):
            return None
        if cells[column] and not _is_one_value(tokens[place - 1], token):
            return None
        cells[column] = f"{cells[column]} {token.text}".lstrip()
    return tuple(cells)


def _by_order(lines: dict[int, list[Token]]) -> dict[int, Row]:
    """Cells counted from the left. Text after the last pair of values, such as a citation, is one cell."""
    parted = {index: _parts(tokens) for index, tokens in lines.items()}
    shapes = {index: "".join(kind for kind, _ in parts).rstrip("t") for index, parts in parted.items()}
    tally = Counter(shapes.values())
    usual = max(tally, key=lambda shape: (tally[shape], len(shape)), default="")
    usual_rows = [parts for index, parts in parted.items() if shapes[index] == usual]
    # Which text cells start or end with a word that is a column of its own.
    edges = {
        (place, edge)
        for place, kind in enumerate(usual)
        for edge in (0, -1)
        if kind == "t"
        and all(len(parts[place][1]) > 1 + (edge == -1 and _stands_alone(parts[place][1][0])) for parts in usual_rows)
        and sum(_stands_alone(parts[place][1][edge]) for parts in usual_rows) >= 0.7 * len(usual_rows)
    }
    rows: dict[int, Row] = {}
    for index, parts in parted.items():
        cells: list[str] = []
        for place, (_, words) in enumerate(parts):
            head, tail = int((place, 0) in edges), len(words) - ((place, -1) in edges)
            cells += filter(
                None, (" ".join(words[:head]), " ".join(words[head:tail]), " ".join(words[max(tail, head) :]))
            )
        rows[index] = tuple(cells) if shapes[index] == usual else Unplaced(cells)
    return rows


def _parts(tokens: list[Token]) -> list[tuple[str, list[str]]]:
    kinds = "".join(token.kind for token in tokens)
    end = kinds.rfind("nn") + 2 if "nn" in kinds else len(kinds)
    parts: list[tuple[str, list[str]]] = []
    for kind, run in groupby(tokens[:end], key=lambda token: token.kind):
        words = [token.text for token in run]
        parts += [("n", [word]) for word in words] if kind == "n" else [("t", words)]
    return parts + [("t", [token.text for token in tokens[end:]])] * (end < len(tokens))
