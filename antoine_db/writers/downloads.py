"""A table of answers, and the audit's worklist, as files for a spreadsheet."""

from __future__ import annotations

from codecs import BOM_UTF8
from collections.abc import Iterable

from antoine_db.audit.worklist import WorkItem
from antoine_db.core.curves.answers import Answer, Unanswered
from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import InvalidArgument
from antoine_db.writers.exports.formats import writer
from antoine_db.writers.exports.tables import Cell, Table
from antoine_db.writers.report.rounding import figure

_WORKLIST_COLUMNS: dict[str, type] = {
    **dict.fromkeys(("substance", "cas", "item", "verdict"), str),
    "own": bool,
    "answers": bool,
    "settled_as": str,
    "deviation_percent": float,
    **dict.fromkeys(("codes", "findings", "repair", "source", "accept", "dismiss"), str),
}


def answers_bytes(rows: Iterable[Answer | Unanswered], t_unit: Unit, p_unit: Unit, format: str) -> bytes:
    """Each row has its own warnings and source, so that no number can be copied without them."""
    columns: dict[str, type] = {
        "substance": str,
        f"T_{t_unit.name}": float,
        f"P_{p_unit.name}": float,
        "expected_error_percent": float,
        "set_id": int,
        **dict.fromkeys(("phase", "verdict", "warnings", "source"), str),
    }
    cells = [_answer_cells(row, t_unit, p_unit) for row in rows]
    return _file(Table(title="answers", columns=columns, rows=cells, substances=(), findings=()), format)


def worklist_bytes(items: Iterable[WorkItem], format: str) -> bytes:
    cells = [_item_cells(item) for item in items]
    return _file(Table(title="worklist", columns=_WORKLIST_COLUMNS, rows=cells, substances=(), findings=()), format)


def _file(table: Table, format: str) -> bytes:
    if format not in ("csv", "xlsx"):
        raise InvalidArgument(f"unknown format {format!r}.", "Use csv or xlsx.")
    content = writer(format)(table)
    # Without the mark, Excel would garble the citations.
    return BOM_UTF8 + content if format == "csv" else content


def _answer_cells(row: Answer | Unanswered, t_unit: Unit, p_unit: Unit) -> tuple[Cell, ...]:
    T = None if row.T_K is None else figure(round(t_unit.from_si(row.T_K), 10) + 0.0, 12)
    P = None if row.P_Pa is None else figure(p_unit.from_si(row.P_Pa), 12)
    if isinstance(row, Unanswered):
        return row.substance, T, P, None, None, None, None, row.message, None
    error, warnings = figure(row.expected_error_percent, 3), " ".join(row.warnings) or None
    return row.substance, T, P, error, row.set_id, row.phase, row.verdict, warnings, row.set.source


def _item_cells(item: WorkItem) -> tuple[Cell, ...]:
    return (
        item.substance,
        item.cas,
        item.name,
        item.verdict,
        item.is_own,
        item.answers,
        item.settled_as,
        figure(item.deviation_percent, 3),
        " ".join(finding.code for finding in item.findings),
        " ".join(finding.message for finding in item.findings),
        item.repair,
        item.source,
        item.accept,
        item.dismiss,
    )
