"""One substance's curve, with the audit's judgement of its sets."""

from __future__ import annotations

from antoine_db.bank.load.rows import load_substances
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.bank.load.trust import load_judged_curve
from antoine_db.core.checks.use import Known
from antoine_db.core.curves.curve import Curve
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.sets import Phase, parse_phase
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.view import View


def load_curve(view: View, substance_id: int, phase: str | None) -> tuple[Substance, Curve]:
    """The substance, and the curve of its active sets of one phase or both. It is refused if there are none."""
    wanted_phase = parse_phase(phase)
    substance = load_substances(view, [substance_id])[substance_id]
    all_rows = view.rows(models.ParameterSet, "substance_id", [substance_id])
    rows = [row for row in all_rows if wanted_phase in (None, row.phase)]
    if not any(row.status == "active" for row in rows):
        raise _no_active_set(view, substance, wanted_phase, rows)
    return substance, load_judged_curve(view, substance, all_rows, wanted_phase)


def load_known(view: View, substance: Substance, curve: Curve) -> Known:
    """What `check_use` needs, for the uses of `curve`."""
    return Known(substance, curve.trust, curve.falls, stale_sets(view, curve.sets))


def _no_active_set(
    view: View, substance: Substance, phase: Phase | None, rows: list[models.ParameterSet]
) -> AntoineDBError:
    for_phase = f" for the {phase}" if phase else ""
    when = "" if view.as_of is None else f" as of change {view.as_of}"
    inactive = [row for row in rows if row.status != "superseded"]
    datasets = view.rows(models.Dataset, "substance_id", [substance.id])
    if inactive:
        last = inactive[-1]
        why = f": {last.reason}" if last.reason else ""
        hint = f"Set {last.id} is {last.status}{why}. `antoine-db show` lists its sets."
    elif any(phase in (None, row.phase) for row in datasets):
        hint = "It has measurements: fit them with `antoine-db fit`."
    else:
        hint = "Import constants for it, or import measurements and fit them."
    return AntoineDBError(f"{substance.name} has no active set{for_phase}{when}.", hint, code="no_active_set")
