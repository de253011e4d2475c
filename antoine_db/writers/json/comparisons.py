"""The studies of starts and of models as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.core.equations.convention import parse_convention
from antoine_db.writers.json.findings import doubts_json

if TYPE_CHECKING:
    from antoine_db.core.records.comparisons import Comparison, Errors, ModelTrial, StartTrial, Trial
    from antoine_db.writers.json.text import JsonObject


def starts_json(comparison: Comparison[StartTrial], convention: str) -> JsonObject:
    """`convention` is the one in which the study was run."""
    return {
        **_points_json(comparison),
        "convention": str(parse_convention(convention)),
        "trials": [_start_json(trial) for trial in comparison.trials],
    }


def models_json(comparison: Comparison[ModelTrial]) -> JsonObject:
    return {
        **_points_json(comparison),
        "fitted_at_K": list(comparison.trials[0].fitted_at),
        "trials": [_model_json(trial) for trial in comparison.trials],
    }


def _points_json(comparison: Comparison[Trial]) -> JsonObject:
    return {
        "substance": comparison.substance,
        "dataset_ids": list(comparison.dataset_ids),
        "points": comparison.points,
        **doubts_json(comparison),
    }


def _start_json(trial: StartTrial) -> JsonObject:
    constants = dict.fromkeys("ABC") if trial.equation is None else trial.equation.constants
    return {
        "criterion": trial.criterion,
        "start": trial.start,
        **constants,
        "norm": trial.norm,
        "evaluations": trial.evaluations,
        "converged": trial.converged,
        "at_optimum": trial.at_optimum,
    }


def _model_json(trial: ModelTrial) -> JsonObject:
    return {"model": trial.model, "inside": _errors_json(trial.inside), "outside": _errors_json(trial.outside)}


def _errors_json(errors: Errors) -> JsonObject:
    return {"points": errors.points, "mean_percent": errors.mean, "worst_percent": errors.worst}
