"""Fits as JSON."""

from __future__ import annotations

from antoine_db.core.records.fits import Fit, FitReport, Outlier, Recomputed
from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.sets import set_json
from antoine_db.writers.json.text import JsonObject


def fit_report_json(report: FitReport) -> list[JsonObject]:
    """One object for each set. The segments of one fit each repeat its keys."""
    return [{**set_json(fitted), **_fit_json(fit)} for fit in report.fits for fitted in fit.sets]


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
        **doubts_json(fit),
    }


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
