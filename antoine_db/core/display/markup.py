"""HTML for a notebook. It has no script and no style sheet, so it takes the notebook's own look."""

from __future__ import annotations

import math
from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

from antoine_db.core.display.shown import PNG_SIGNATURE, Rows, printable
from antoine_db.core.wording import counted

_MOST_ROWS = 60
_MOST_WARNINGS = 10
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
    parts.append(f"<thead><tr>{''.join(f'<th>{_text(name)}</th>' for name in columns)}</tr></thead><tbody>")
    for row in zip(*columns.values(), strict=True):
        parts.append(f"<tr>{''.join(map(_cell, columns, row))}</tr>")
    html = f'<table class="{_NO_MATHEMATICS}">{"".join(parts)}</tbody></table>'
    if len(table.items) > len(items):
        html += f"<p>The first {len(items)} of {len(table.items):,} rows.</p>"
    return html


def _cell(column: str, value: object) -> str:
    if _is_empty(value):
        return "<td></td>"
    if isinstance(value, float):
        digits = 3 if column.endswith("_percent") or column == "expected_error_K" else 7
        return f"<td>{float(f'{value:.{digits}g}'):.9g}</td>"
    return f'<td style="text-align:left">{_text(str(value))}</td>'


def _is_empty(value: object) -> bool:
    return value is None or value == "" or (isinstance(value, float) and math.isnan(value))


def _text(text: str) -> str:
    return escape(printable(text))
