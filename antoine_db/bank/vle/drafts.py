"""Keeping a mixture's fitted curves as drafts, with the points and settings that gave them."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

from antoine_db.bank.imports.registry import Registry
from antoine_db.bank.load.rows import sets_from
from antoine_db.bank.store_sets import store_sets
from antoine_db.bank.vle.fit import VleReport
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSet
from antoine_db.core.vle.result import VleComponent
from antoine_db.readers.records import SubstanceRef
from antoine_db.store import models
from antoine_db.store.writer import Writer

_LONGEST_TITLE = 300


def store_drafts(writer: Writer, report: VleReport) -> VleReport:
    """Add a draft for each fitted component, and its substance if it is new. The same fit is not stored twice."""
    fit, registry = report.fit, Registry(writer)
    fitted = [place for place, each in enumerate(fit.components) if not each.held]
    if not fitted:
        raise AntoineDBError("both components are held, so there is nothing to store.", "Leave out --store.")
    drafts, warnings = [], list(report.warnings)
    for place in fitted:
        name, option = (report.names[place] or "").strip(), ("--first", "--second")[place]
        if not name:
            raise AntoineDBError(f"{fit.components[place].name} needs a name to be stored under.", f"Give {option}.")
        match = registry.match(SubstanceRef(cas=cas) if (cas := valid_cas(name)) else SubstanceRef(name))
        warnings += match.warnings
        drafts.append((match.substance_id, _draft(report, place, match.name)))
    if len({each for each, _ in drafts} | {each.substance.id for each in report.held if each}) < 2:
        raise AntoineDBError(f"{' and '.join(map(str, report.names))} are one substance.", "A mixture needs two.")
    registry.flush()
    if earlier := _stored_already(writer, drafts):
        warnings.append("this fit is in the bank already, so nothing was added.")
        return replace(report, sets=tuple(earlier), warnings=tuple(warnings))
    file = {"file_name": Path(report.reading.file).name, "file_sha256": report.reading.sha256}
    measured = zip(fit.points.x.tolist(), fit.points.y.tolist(), fit.points.T_K.tolist(), strict=True)
    record = {
        "pressure_pa": fit.calculated.P_Pa,
        "points": [{"x": x, "y": y, "T_K": None if math.isnan(T) else T} for x, y, T in measured],
        "settings": {
            "components": [_settings(*each) for each in zip(fit.components, fit.calculated.sets, strict=True)],
            "signs": [sign.code for sign in fit.signs],
        },
        "sum_of_squares": fit.sum_of_squares,
    }
    [fit_id] = writer.add(models.VleFit, [record | file])
    sets = store_sets(writer, drafts, vle_fit_id=fit_id, **file)
    writer.summarise(f"fitted {' and '.join(each.substance for each in sets)} to the mixture in {file['file_name']}")
    return replace(report, sets=tuple(sets), warnings=tuple(warnings))


def _draft(report: VleReport, place: int, name: str) -> ParameterSet:
    """Its source carries the doubts, since that is what stays beside the constants in every answer and export."""
    fit, other = report.fit, report.fit.components[1 - place]
    source = (
        f"Raoult's law fitted to {len(fit.points.x)} {'T-x-y' if fit.points.has_T.any() else 'x-y'} points at "
        f"{fit.calculated.P_Pa:.7g} Pa, with {other.name}{', held' * other.held}, in {Path(report.reading.file).name}"
    )
    if report.reading.title:
        source += f" ({report.reading.title[:_LONGEST_TITLE].rstrip('. ')})"
    source += f"; the data fix {fit.determined} of {fit.free} combinations of the constants"
    if codes := [sign.code for sign in fit.signs if sign.code != "underdetermined"]:
        source += f"; warnings: {', '.join(dict.fromkeys(codes))}"
    return ParameterSet(
        substance=name,
        equation=fit.components[place].equation,
        Tmin_K=fit.range_K[0],
        Tmax_K=fit.range_K[1],
        status="draft",
        origin="fitted",
        priority=DEFAULT_PRIORITY["fitted"],
        source=source,
    )


def _settings(component: VleComponent, sets: tuple[ParameterSet, ...]) -> dict[str, Any]:
    start = component.start
    return {
        "name": component.name,
        "held_set_ids": [each.id for each in sets],
        "start": start and {key: getattr(start, key) for key in ("A", "B", "C", "convention")},
        "boiling_point_K": component.boiling_point_K if component.anchored else None,
    }


def _stored_already(writer: Writer, drafts: list[tuple[int, ParameterSet]]) -> list[ParameterSet]:
    """The sets in use that are these very drafts, if there is one for each."""
    found = []
    for substance_id, draft in drafts:
        sets = sets_from(writer.view, writer.view.rows(models.ParameterSet, "substance_id", [substance_id]))
        alike = (each for each in sets if (each.equation, each.source) == (draft.equation, draft.source))
        found += [each for each in alike if each.status in ("draft", "active")][:1]
    return found if len(found) == len(drafts) else []
