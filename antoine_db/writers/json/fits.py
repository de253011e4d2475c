"""Fits as JSON."""

from __future__ import annotations

from dataclasses import replace
from itertools import zip_longest
from typing import TYPE_CHECKING

from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.sets import set_json

if TYPE_CHECKING:
    from antoine_db.core.records.fits import CurveError, Fit, FitReport, Outlier, Recomputed
    from antoine_db.writers.json.text import JsonObject


def fit_report_json(report: FitReport) -> list[JsonObject]:
    """One object for each set. Each repeats the keys of its fit, and the findings about a file that was read."""
    objects = []
    for fit in report.fits:
        fit_keys = _fit_json(replace(fit, findings=(*report.findings, *fit.findings)))
        for fitted, error in zip_longest(fit.sets, fit.curve_errors):
            objects.append({**set_json(fitted), **fit_keys, **_curve_error_json(error)})
    return objects


def recomputed_json(result: Recomputed) -> JsonObject:
    settings = result.settings
    return {
        "stored": set_json(result.stored),
        "recomputed": set_json(result.recomputed),
        "settings": {
            "criterion": settings.criterion,
            "convention": settings.convention,
            "hold_c": settings.hold_c,
            "weighted": settings.weighted,
            "drop_outliers": settings.drop_outliers,
            "tolerance": settings.tolerance,
            "breaks": list(settings.breaks),
            "model": settings.model,
            "Tc_K": settings.Tc,
            "Pc_Pa": settings.Pc,
            "c5": settings.c5,
        },
        "point_ids": list(result.point_ids),
        "difference": result.difference,
        **doubts_json(result),
    }


def _fit_json(fit: Fit) -> JsonObject:
    return {
        "points": fit.points,
        "dataset_ids": list(fit.dataset_ids),
        "outliers": [_outlier_json(outlier) for outlier in fit.outliers],
        "supersedes": list(fit.supersedes),
        "moved_percent": fit.moved,
        "made_from": list(fit.made_from),
        **doubts_json(fit),
    }


def _curve_error_json(error: CurveError | None) -> JsonObject:
    """A fit to the bank's curve has no points, so its worst deviation is from that curve."""
    return {} if error is None else {"worst_deviation_percent": error.percent, "worst_at_K": error.T_K}


def _outlier_json(outlier: Outlier) -> JsonObject:
    return {
        "point_id": outlier.point_id,
        "dataset_id": outlier.dataset_id,
        "T_K": outlier.T_K,
        "P_Pa": outlier.P_Pa,
        "deviation": outlier.deviation,
        "dropped": outlier.dropped,
        "fit_deviation_percent": outlier.fit_deviation,
    }
