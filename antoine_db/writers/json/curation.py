"""The results of curation as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.sets import set_json
from antoine_db.writers.json.substances import dataset_facts_json, dataset_json

if TYPE_CHECKING:
    from antoine_db.core.records.curation import Change, DatasetDeviations, Outcome
    from antoine_db.core.records.datasets import Dataset
    from antoine_db.writers.json.text import JsonObject


def outcome_json(outcome: Outcome) -> JsonObject:
    return {
        "change": outcome.change,
        "summary": outcome.summary,
        "sets": [set_json(changed) for changed in outcome.sets],
        **doubts_json(outcome),
    }


def change_json(change: Change) -> JsonObject:
    return {
        "id": change.id,
        "made_at": change.made_at.isoformat(),
        "author": change.author,
        "action": change.action,
        "summary": change.summary,
        "why": change.why,
    }


def dataset_summary_json(dataset: Dataset) -> JsonObject:
    """A dataset with the number and the range of its points, and not the points themselves."""
    return {
        "id": dataset.id,
        "substance": dataset.substance,
        "cas": dataset.cas,
        **dataset_facts_json(dataset),
        "points": len(dataset.T_K),
        "points_in_use": int(dataset.in_use.sum()),
        "Tmin_K": float(dataset.T_K.min()),
        "Tmax_K": float(dataset.T_K.max()),
    }


def dataset_deviations_json(result: DatasetDeviations) -> JsonObject:
    """`deviation_percent` is that of the point from the curve: positive when the point is higher."""
    dataset = dataset_json(result.dataset)
    points = [
        {**point, "deviation_percent": deviation, "set_id": set_id, "outlier": point["id"] in result.outliers}
        for point, deviation, set_id in zip(dataset["points"], result.deviations.tolist(), result.set_ids, strict=True)
    ]
    return {"substance": result.dataset.substance, **dataset, "points": points}
