"""One row of the page's list: a set or a doubted dataset. Temperatures are in K, and deviations in percent."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from antoine_db.audit.repair.candidates import TYPING_WORDS
from antoine_db.audit.repair.corrections import corrected_numbers
from antoine_db.audit.results import Comparison, DatasetAudit, Repair, SetAudit
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.json.text import JsonObject
from antoine_db.writers.report.antoine import printed_constants, restated_constants
from antoine_db.writers.report.rounding import figure, temperature

NO_SOURCE = "no source given"


class Citations:
    """Each citation is sent once, and named elsewhere by its index."""

    def __init__(self) -> None:
        self._indices: dict[str, int] = {}

    def index(self, citation: str | None) -> int:
        return self._indices.setdefault(citation or NO_SOURCE, len(self._indices))

    def in_order(self) -> list[str]:
        return list(self._indices)


def without_blanks(**fields: Any) -> JsonObject:
    return {name: value for name, value in fields.items() if value is not None and value != []}


def set_fields(parameter_set: ParameterSet, citations: Citations) -> JsonObject:
    """What a set has both as a row and as a line for comparison."""
    return without_blanks(
        id=parameter_set.id,
        alias=parameter_set.alias,
        source=citations.index(parameter_set.source),
        phase=parameter_set.phase,
        low=temperature(parameter_set.Tmin_K),
        high=temperature(parameter_set.Tmax_K),
    )


def set_row(audited: SetAudit, citations: Citations, *, just_rejected: bool) -> JsonObject:
    candidate, repair = audited.set, audited.repair
    return without_blanks(
        **set_fields(candidate, citations),
        **_equation_fields(candidate.equation, candidate.Tmin_K),
        substance=audited.substance_id,
        verdict=audited.verdict,
        own=candidate.is_own or None,
        answers=audited.answers or None,
        error=audited.expected_error_text,
        status="rejected by this audit" if just_rejected else candidate.status,
        deviation=figure(audited.signed_deviation),
        factor=figure(audited.factor),
        findings=_findings(audited.findings),
        repair=_repair(repair) if repair else None,
        restated=_restated(candidate, repair),
        corrected=corrected_numbers(repair, candidate) if repair else None,
        comparisons=[_comparison(comparison, citations) for comparison in audited.comparisons],
        norms=[[norm.criterion, figure(norm.of_set), figure(norm.of_refit)] for norm in audited.norms],
        coverage=figure(audited.coverage),
        support=list(audited.supported_by),
    )


def dataset_row(doubted: DatasetAudit, citations: Citations) -> JsonObject:
    return without_blanks(
        id=doubted.dataset_id,
        source=citations.index(doubted.source),
        substance=doubted.substance_id,
        verdict="dataset",
        own=doubted.is_own or None,
        findings=_findings(doubted.findings),
    )


def _equation_fields(equation: Equation, Tmin: float | None) -> JsonObject:
    if isinstance(equation, Antoine):
        # Its formula stands once, at the top of the page.
        return {"constants": printed_constants(equation, Tmin), "convention": equation.convention}
    constants = {name: repr(value) for name, value in equation.constants.items()}
    return {"constants": constants, "convention": equation.convention, "formula": equation.formula(Tmin)}


def _findings(findings: Iterable[Finding]) -> list[list[str]]:
    return [[finding.code, finding.severity, finding.message] for finding in findings]


def _comparison(comparison: Comparison, citations: Citations) -> JsonObject:
    return without_blanks(
        id=comparison.dataset_id,
        source=citations.index(comparison.source),
        points=comparison.points,
        low=figure(comparison.Tmin_K),
        high=figure(comparison.Tmax_K),
        bias=figure(comparison.bias),
        mean=figure(comparison.mean),
        worst=figure(comparison.worst),
        independent=comparison.independent,
    )


def _restated(faulty: ParameterSet, repair: Repair | None) -> dict[str, str] | None:
    """A slip in typing is shown in the convention in which it was typed."""
    if repair is None or repair.kind not in TYPING_WORDS:
        return None
    return restated_constants(faulty.equation, repair.equation, repair.Tmin_K)


def _repair(repair: Repair) -> JsonObject:
    return without_blanks(
        **_equation_fields(repair.equation, repair.Tmin_K),
        low=temperature(repair.Tmin_K),
        high=temperature(repair.Tmax_K),
        cause=repair.cause,
        evidence=repair.evidence,
        before=figure(repair.signed_before),
        after=figure(repair.signed_after),
        alternatives=[_repair(alternative) for alternative in repair.alternatives],
    )
