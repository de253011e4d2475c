"""HTML for a notebook. It has no script and no style sheet, so it takes the notebook's own look."""

from __future__ import annotations

import math
from base64 import b64encode
from collections.abc import Iterable, Sequence
from datetime import datetime
from html import escape
from numbers import Real

from antoine_db.core.display.shown import PNG_SIGNATURE, Rows, printable
from antoine_db.core.wording import counted

_MOST_ROWS = 60
_MOST_WARNINGS = 10
# In a wide table, a browser would otherwise set a citation or a warning one word to the line.
_LONG_TEXT = 40
# Jupyter would set the text between two dollar signs as mathematics. MathJax 2 and 3 each pass over one of these.
_NO_MATHEMATICS = "tex2jax_ignore mathjax_ignore"


def result_html(summary: str, warnings: Sequence[str], tables: Iterable[Rows], picture: bytes | None) -> str:
    parts = [f"<p><strong>{_text(summary)}</strong></p>"]
    parts += [f"<p><strong>Warning:</strong> {_text(warning)}</p>" for warning in warnings[:_MOST_WARNINGS]]
    if len(warnings) > _MOST_WARNINGS:
        parts.append(f"<p>{counted(len(warnings) - _MOST_WARNINGS, 'more warning')}: see <code>.findings</code>.</p>")
    # A browser cannot show a PDF as an image.
    if picture is not None and not picture.startswith(b"%PDF"):
        kind = "png" if picture.startswith(PNG_SIGNATURE) else "svg+xml"
        address = f"data:image/{kind};base64,{b64encode(picture).decode()}"
        parts.append(f'<img src="{address}" alt="{_text(summary)}" style="max-width:100%">')
    parts += [table_html(table) for table in tables if table.items]
    return f'<div class="{_NO_MATHEMATICS}">{"".join(parts)}</div>'


def table_html(table: Rows) -> str:
    """The first rows, and a count of the rest. A column that is empty in all of them is left out."""
    if not table.items:
        return "<p>No rows.</p>"
    items = table.items[:_MOST_ROWS]
    columns = {name: [cell(item) for item in items] for name, cell in table.columns.items()}
    columns = {name: values for name, values in columns.items() if not all(map(_is_empty, values))}
    parts = [f"<caption>{_text(table.caption)}</caption>"] if table.caption else []
    headers = "".join(_header(name, values) for name, values in columns.items())
    parts.append(f"<thead><tr>{headers}</tr></thead><tbody>")
    for row in zip(*columns.values(), strict=True):
        parts.append(f"<tr>{''.join(map(_cell, columns, row))}</tr>")
    html = f'<table class="{_NO_MATHEMATICS}">{"".join(parts)}</tbody></table>'
    if len(table.items) > len(items):
        html += f"<p>The first {len(items)} of {len(table.items):,} rows.</p>"
    return html


def _header(name: str, values: Sequence[object]) -> str:
    """Aligned as its column is."""
    texts = [str(value) for value in values if not _is_empty(value) and not _is_number(value)]
    if not texts:
        return f"<th>{_text(name)}</th>"
    width = ";min-width:20em" if max(map(len, texts)) > _LONG_TEXT else ""
    return f'<th style="text-align:left{width}">{_text(name)}</th>'


def _cell(column: str, value: object) -> str:
    if _is_empty(value):
        return "<td></td>"
    if isinstance(value, float):
        digits = 3 if column.endswith("_percent") or column == "expected_error_K" else 7
        return f"<td>{float(f'{value:.{digits}g}'):.9g}</td>"
    if _is_number(value):
        return f"<td>{value}</td>"
    if isinstance(value, datetime):
        value = value.replace(microsecond=0)
    # A browser would break a CAS number at its dashes.
    wrapping = ";white-space:nowrap" if column == "cas" else ""
    return f'<td style="text-align:left{wrapping}">{_text(str(value))}</td>'


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _is_empty(value: object) -> bool:
    return value is None or value == "" or (isinstance(value, float) and math.isnan(value))


def _text(text: str) -> str:
    return escape(printable(text))
