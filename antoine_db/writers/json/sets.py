"""Equations and parameter sets as JSON."""

from __future__ import annotations

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.records.sets import FitQuality, ParameterSet
from antoine_db.writers.json.text import JsonObject


def equation_json(equation: Equation) -> JsonObject:
    """A, B and C are Antoine's alone, so that no script takes another model's constant for one."""
    antoine = equation.constants if isinstance(equation, Antoine) else dict.fromkeys("ABC")
    return {**antoine, "convention": equation.convention, "model": equation.model, "constants": equation.constants}


def set_json(parameter_set: ParameterSet) -> JsonObject:
    return {
        "id": parameter_set.id,
        "substance": parameter_set.substance,
        "cas": parameter_set.cas,
        **equation_json(parameter_set.equation),
        "Tmin_K": parameter_set.Tmin_K,
        "Tmax_K": parameter_set.Tmax_K,
        "phase": parameter_set.phase,
        "form": parameter_set.form,
        "status": parameter_set.status,
        "reason": parameter_set.reason,
        "priority": parameter_set.priority,
        "origin": parameter_set.origin,
        "source": parameter_set.source,
        "parent_id": parameter_set.parent_id,
        **_quality_json(parameter_set.fit),
        "own_name": parameter_set.own_name,
    }


def _quality_json(fit: FitQuality | None) -> JsonObject:
    """The figures of a fit. They are null for a set that was not fitted here."""
    return {
        "criterion": fit and fit.criterion,
        "norm": fit and fit.norm,
        "norm_convention": fit and fit.norm_convention,
        "covariance": fit and fit.covariance,
        "standard_errors": fit and fit.standard_errors,
        "degrees_of_freedom": fit and fit.degrees_of_freedom,
        "mean_deviation_percent": fit and fit.mean_deviation,
        "worst_deviation_percent": fit and fit.worst_deviation,
        "flags": [str(flag) for flag in fit.flags] if fit else [],
    }
