"""A set as a page shows it: ready to copy, and with the audit's verdict."""

from __future__ import annotations

from dataclasses import dataclass, replace

from antoine_db.audit.results import Audit, SetAudit
from antoine_db.core.curves.segments import rank, stated_limits
from antoine_db.core.display.units import DisplayUnits, absolute_unit
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES, STATUSES, ParameterSet
from antoine_db.web.forms import model_title
from antoine_db.writers.exports.cell_formula import CellFormula, cell_formula
from antoine_db.writers.report.overview import short_source

Limits = tuple[float | None, float | None]

_LONGEST_TITLE = 70


@dataclass(frozen=True)
class ShownSet:
    #: In the convention that was asked for, if it is Antoine's.
    set: ParameterSet
    formula: CellFormula | None = None
    audited: SetAudit | None = None
    #: Where it answers for its phase.
    stretches: tuple[Limits, ...] = ()


def title_of(parameter_set: ParameterSet) -> str:
    model, source = model_title(parameter_set.equation.model), short_source(parameter_set) or "no source given"
    return f"{parameter_set.id}: {model}, {source}"[:_LONGEST_TITLE]


def shown_set(parameter_set: ParameterSet, units: DisplayUnits) -> ShownSet:
    return ShownSet(parameter_set, cell_formula(parameter_set, units.temperature, absolute_unit(units.pressure)))


def shown_sets(entry: Entry, audit: Audit, convention: str | None, units: DisplayUnits) -> list[ShownSet]:
    """The sets that answer first, then the other active ones by rank, and then those that are not active."""
    audits = {audited.set.id: audited for audited in audit.sets}
    segments = [segment for phase in PHASES for segment in entry.curve(phase).segments]
    shown = []
    for stored in sorted(entry.sets, key=rank):
        converted = stored.to(convention) if convention and isinstance(stored.equation, Antoine) else stored
        stretches = tuple(stated_limits(segment) for segment in segments if segment.set.id == stored.id)
        shown.append(replace(shown_set(converted, units), audited=audits.get(stored.id), stretches=stretches))
    return sorted(shown, key=lambda one: (not one.stretches, STATUSES.index(one.set.status)))
