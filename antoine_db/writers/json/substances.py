"""Substances, and what a bank holds on them, as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.core.curves.segments import Segment, stated_limits
from antoine_db.core.records.listing import Listing
from antoine_db.core.records.substance import Substance
from antoine_db.writers.json.sets import set_json
from antoine_db.writers.json.text import JsonObject

if TYPE_CHECKING:
    from antoine_db.core.records.datasets import Dataset
    from antoine_db.core.records.entries import Entry


def listing_json(listing: Listing) -> JsonObject:
    return {
        "name": listing.name,
        "cas": listing.cas,
        "formula": listing.formula,
        "datasets": listing.datasets,
        "points": listing.points,
        "active_sets": listing.active_sets,
        "Tmin_K": listing.Tmin_K,
        "Tmax_K": listing.Tmax_K,
        "within_synonym": listing.within_synonym,
    }


def substance_json(substance: Substance) -> JsonObject:
    return {
        "id": substance.id,
        "name": substance.name,
        "cas": substance.cas,
        "formula": substance.formula,
        "inchi": substance.inchi,
        "melting_K": substance.melting_K,
        "boiling_K": substance.boiling_K,
        "critical_K": substance.critical_K,
        "critical_Pa": substance.critical_Pa,
    }


def entry_json(entry: Entry) -> JsonObject:
    return {
        **substance_json(entry.substance),
        "synonyms": entry.synonyms,
        "datasets": [dataset_json(dataset) for dataset in entry.datasets],
        "sets": [{**set_json(stored), "stale": stored.id in entry.stale} for stored in entry.sets],
        "segments": [_segment_json(segment) for segment in entry.curve().segments],
        "read_as": entry.read_as,
    }


def dataset_json(dataset: Dataset) -> JsonObject:
    columns = {
        "id": dataset.point_ids.tolist(),
        "T_K": dataset.T_K.tolist(),
        "P_Pa": dataset.P_Pa.tolist(),
        "u_T_K": dataset.u_T_K.tolist(),
        "u_P_Pa": dataset.u_P_Pa.tolist(),
        "excluded": dataset.point_excluded.tolist(),
    }
    points = [dict(zip(columns, point, strict=True)) for point in zip(*columns.values(), strict=True)]
    return {"id": dataset.id, **dataset_facts_json(dataset), "points": points}


def dataset_facts_json(dataset: Dataset) -> JsonObject:
    return {
        "phase": dataset.phase,
        "form": dataset.form,
        "source": dataset.source,
        "label": dataset.label,
        "calculated": dataset.calculated,
        "excluded": dataset.excluded,
        "t_unit": dataset.t_unit,
        "p_unit": dataset.p_unit,
        "file_name": dataset.file_name,
    }


def _segment_json(segment: Segment) -> JsonObject:
    low, high = stated_limits(segment)
    return {"set_id": segment.set.id, "Tmin_K": low, "Tmax_K": high}
