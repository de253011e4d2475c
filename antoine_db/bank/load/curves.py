"""One substance's curve, and what the quick checks need beside it. NumPy is not loaded."""

from __future__ import annotations

from antoine_db.bank.load.rows import load_substances, sets_from
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.core.checks.measurements import Measurements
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
    rows = view.rows(models.ParameterSet, "substance_id", [substance_id])
    rows = [row for row in rows if wanted_phase in (None, row.phase)]
    active = [row for row in rows if row.status == "active"]
    if not active:
        raise _no_active_set(view, substance, wanted_phase, rows)
    return substance, Curve(substance.name, sets_from(view, active))


def load_known(view: View, substance: Substance, curve: Curve) -> Known:
    """What `check_use` needs, for the uses of `curve`."""
    datasets = view.rows(models.Dataset, "substance_id", [substance.id])
    phases = {row.id: row.phase for row in datasets if not row.excluded}
    points = view.rows(models.Point, "dataset_id", phases)
    measurements = Measurements((phases[row.dataset_id], row.t_k, row.p_pa) for row in points if not row.excluded)
    return Known(substance, curve.sets, measurements, stale_sets(view, curve.sets))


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
