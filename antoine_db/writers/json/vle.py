"""Mixture fits and diagrams as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.sets import equation_json, set_json

if TYPE_CHECKING:
    from antoine_db.core.records.sets import ParameterSet
    from antoine_db.core.records.substance import Substance
    from antoine_db.core.records.trust import TrustInUse
    from antoine_db.core.records.vle import VleDiagram, VleReport
    from antoine_db.core.vle.result import VleComponent, VleFit
    from antoine_db.writers.json.text import JsonObject


def vle_fit_json(report: VleReport) -> JsonObject:
    fit = report.fit
    components = zip(fit.components, fit.calculated.sets, strict=True)
    return {
        "components": [_component_json(component, sets) for component, sets in components],
        "P_Pa": fit.calculated.P_Pa,
        "Tmin_K": fit.range_K[0],
        "Tmax_K": fit.range_K[1],
        "free": fit.free,
        "determined": fit.determined,
        **_comparison_json(fit),
        "sets": [set_json(draft) for draft in report.sets],
        "picture": None if report.picture is None else str(report.picture),
        **doubts_json(report),
    }


def vle_diagram_json(diagram: VleDiagram) -> JsonObject:
    table = diagram.table
    substances = zip(diagram.substances, table.sets, diagram.trust, strict=True)
    rows = zip(table.x, table.y, table.T_K, table.in_range, strict=True)
    return {
        "components": [_substance_json(substance, sets, trust) for substance, sets, trust in substances],
        "model": "Raoult's law",
        "P_Pa": table.P_Pa,
        "points": [{"x": x, "y": y, "T_K": T, "in_range": in_range} for x, y, T, in_range in rows],
        "measured": None if diagram.comparison is None else _comparison_json(diagram.comparison),
        "picture": None if diagram.picture is None else str(diagram.picture),
        **doubts_json(diagram),
    }


def _component_json(component: VleComponent, held_sets: Sequence[ParameterSet]) -> JsonObject:
    return {
        **equation_json(component.equation),
        "name": component.name,
        "held": component.held,
        "boiling_point_K": component.boiling_point_K,
        "held_set_ids": [held.id for held in held_sets],
    }


def _substance_json(substance: Substance, sets: Sequence[ParameterSet], trust: Sequence[TrustInUse]) -> JsonObject:
    return {
        "name": substance.name,
        "cas": substance.cas,
        "set_ids": [answering.id for answering in sets],
        "trust": [
            {"set_id": used.set_id, "verdict": used.verdict, "expected_error_percent": used.expected_error_percent}
            for used in trust
        ],
    }


def _comparison_json(fit: VleFit) -> JsonObject:
    """The measured points beside the calculated ones."""
    measured, calculated = fit.points, fit.calculated
    points = [
        {
            "x": measured.x[index],
            "y": measured.y[index],
            "T_K": measured.T_K[index],
            "y_calc": calculated.y[index],
            "T_calc_K": calculated.T_K[index],
            "in_range": calculated.in_range[index],
        }
        for index in range(len(measured.x))
    ]
    return {
        "sum_of_squares": fit.sum_of_squares,
        "rms_y": fit.rms_y,
        "rms_T_K": fit.rms_T_K,
        "points": points,
        "flags": list(dict.fromkeys(sign.code for sign in fit.signs)),
    }
