"""Find the slip that explains why a set fails: in its constants, or else in its range."""

from __future__ import annotations

from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.repair.candidates import all_slips
from antoine_db.audit.repair.constants import repair_constants
from antoine_db.audit.repair.diagnosis import Diagnosis
from antoine_db.audit.repair.faults import faults_of
from antoine_db.audit.repair.other_models import repair_other_model
from antoine_db.audit.repair.ranges import repair_range
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.substance import Substance


def find_repair(weighing: Weighing, substance: Substance) -> Diagnosis | None:
    """The likeliest slip whose undoing makes the set agree with the evidence, unless chance explains it as well."""
    faulty = weighing.set
    equation = faulty.equation
    faults = faults_of(faulty, substance)
    of_constants = None
    if weighing.opposing and "reversed_range" not in faults:
        if isinstance(equation, Antoine):
            of_constants = repair_constants(weighing, equation, all_slips(equation), substance)
        else:
            of_constants = repair_other_model(weighing, substance)
    if not faults:
        return of_constants
    if of_constants and not faults_of(of_constants.repair.applied_to(faulty), substance):
        return of_constants
    return repair_range(weighing, equation, substance) or of_constants
