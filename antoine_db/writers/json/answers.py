"""Answers as JSON."""

from __future__ import annotations

from antoine_db.core.curves.answers import Answer, Unanswered
from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.text import JsonObject


def answer_json(answer: Answer) -> JsonObject:
    return {
        "substance": answer.substance,
        "T_K": answer.T_K,
        "P_Pa": answer.P_Pa,
        "set_id": answer.set_id,
        "phase": answer.phase,
        "in_range": answer.in_range,
        "extrapolated": answer.extrapolated,
        "cas": answer.set.cas,
        "Tmin_K": answer.set.Tmin_K,
        "Tmax_K": answer.set.Tmax_K,
        "source": answer.set.source,
        "P_interval_Pa": answer.interval if answer.solved_for == "pressure" else None,
        "T_interval_K": answer.interval if answer.solved_for == "temperature" else None,
        "verdict": answer.verdict,
        "expected_error_percent": answer.expected_error_percent,
        "expected_error_K": answer.expected_error_K,
        "supported_by": answer.supported_by,
        "read_as": answer.read_as,
        **doubts_json(answer),
    }


def table_row_json(row: Answer | Unanswered) -> JsonObject:
    """`error` is null in an answer. A row that has none lacks an answer's other keys, and its result is null."""
    if isinstance(row, Answer):
        return {**answer_json(row), "error": None}
    return {
        "substance": row.substance,
        "T_K": row.T_K,
        "P_Pa": row.P_Pa,
        "set_id": None,
        "in_range": False,
        "error": {"code": row.code, "message": row.message, "hint": row.hint},
    }
