"""Keeping a mixture's fitted curves as drafts, with the points and settings that gave them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from antoine_db.bank.imports.registry import Registry
from antoine_db.bank.load.rows import sets_from
from antoine_db.bank.store_sets import store_sets
from antoine_db.bank.vle.order import one_substance_error
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSet
from antoine_db.core.records.vle import VleReport
from antoine_db.core.vle.result import VleComponent, VleFit
from antoine_db.readers.records import SubstanceRef
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

_LONGEST_TITLE = 300
_NAME_OPTIONS = ("--first", "--second")


class _Draft(NamedTuple):
    substance_id: int
    set: ParameterSet


def store_drafts(writer: Writer, report: VleReport) -> VleReport:
    """Add a draft for each fitted component, and its substance if it is new. The same fit is not stored twice."""
    drafts, on_names = _make_drafts(writer, report)
    findings = (*report.findings, *on_names)
    stored = [twin for draft in drafts if (twin := _stored_twin(writer.view, draft))]
    if len(stored) == len(drafts):
        repeat = Finding("already_stored", "note", "this fit is in the bank already, so nothing was added.")
        return replace(report, sets=tuple(stored), findings=(*findings, repeat))

    file_name = Path(report.reading.file).name
    file_columns = {"file_name": file_name, "file_sha256": report.reading.sha256}
    [fit_id] = writer.add(models.VleFit, [_fit_columns(report.fit) | file_columns])
    sets = store_sets(writer, drafts, vle_fit_id=fit_id, **file_columns)
    writer.summarise(f"fitted {' and '.join(added.substance for added in sets)} to the mixture in {file_name}")
    return replace(report, sets=tuple(sets), findings=findings)


def _make_drafts(writer: Writer, report: VleReport) -> tuple[list[_Draft], list[Finding]]:
    """A draft for each fitted component, and the findings on their names. New substances are added."""
    registry = Registry(writer)
    drafts = []
    findings: list[Finding] = []
    for position, component in enumerate(report.fit.components):
        if component.held:
            continue
        match = registry.match(_substance_to_store_under(report, position))
        findings += match.findings
        draft = ParameterSet(
            substance=match.name,
            equation=component.equation,
            Tmin_K=report.fit.range_K[0],
            Tmax_K=report.fit.range_K[1],
            status="draft",
            origin="fitted",
            priority=DEFAULT_PRIORITY["fitted"],
            source=_source(report, other=report.fit.components[1 - position]),
        )
        drafts.append(_Draft(match.substance_id, draft))
    if not drafts:
        raise InvalidArgument("both components are held, so there is nothing to store.", "Leave out --store.")
    held_ids = {liquid.substance.id for liquid in report.held if liquid is not None}
    if len(held_ids | {draft.substance_id for draft in drafts}) < 2:
        raise one_substance_error(*report.names)
    registry.flush()
    return drafts, findings


def _substance_to_store_under(report: VleReport, position: int) -> SubstanceRef:
    name = (report.names[position] or "").strip()
    if not name:
        message = f"{report.fit.components[position].name} needs a name to be stored under."
        raise AntoineDBError(message, f"Give {_NAME_OPTIONS[position]}.", code="needs_option")
    cas = valid_cas(name)
    return SubstanceRef(cas=cas) if cas else SubstanceRef(name)


def _source(report: VleReport, other: VleComponent) -> str:
    """The source carries the doubts, since it is what stays beside the constants in every answer and export."""
    fit, reading = report.fit, report.reading
    kind_of_points = "T-x-y" if fit.points.has_T.any() else "x-y"
    partner = f"{other.name}, held" if other.held else other.name
    source = (
        f"Raoult's law fitted to {len(fit.points.x)} {kind_of_points} points at {fit.calculated.P_Pa:.7g} Pa, "
        f"with {partner}, in {Path(reading.file).name}"
    )
    if reading.title:
        source += f" ({reading.title[:_LONGEST_TITLE].rstrip('. ')})"
    source += f"; the data fix {fit.determined} of {fit.free} combinations of the constants"
    # The clause above says all that `underdetermined` does.
    codes = dict.fromkeys(sign.code for sign in fit.signs if sign.code != "underdetermined")
    if codes:
        source += f"; warnings: {', '.join(codes)}"
    return source


def _stored_twin(view: View, draft: _Draft) -> ParameterSet | None:
    """The draft or active set that has this draft's constants and source."""
    for stored in sets_from(view, view.rows(models.ParameterSet, "substance_id", [draft.substance_id])):
        is_twin = stored.equation == draft.set.equation and stored.source == draft.set.source
        if is_twin and stored.status in ("draft", "active"):
            return stored
    return None


def _fit_columns(fit: VleFit) -> dict[str, Any]:
    """The row of `vle_fits`, but for the file."""
    measured = zip(fit.points.x.tolist(), fit.points.y.tolist(), fit.points.T_K.tolist(), strict=True)
    components = zip(fit.components, fit.calculated.sets, strict=True)
    return {
        "pressure_pa": fit.calculated.P_Pa,
        "points": [{"x": x, "y": y, "T_K": None if math.isnan(T) else T} for x, y, T in measured],
        "settings": {
            "components": [_component_settings(component, sets) for component, sets in components],
            "signs": [sign.code for sign in fit.signs],
        },
        "sum_of_squares": fit.sum_of_squares,
    }


def _component_settings(component: VleComponent, held_sets: Sequence[ParameterSet]) -> dict[str, Any]:
    start = component.start
    return {
        "name": component.name,
        "held_set_ids": [held.id for held in held_sets],
        "start": None if start is None else {**start.constants, "convention": start.convention},
        "boiling_point_K": component.boiling_point_K if component.anchored else None,
    }
