"""The notes that tell how much a set's verdict rests on."""

from __future__ import annotations

from collections.abc import Sequence

from antoine_db.audit.evidence.selection import Evidence
from antoine_db.audit.figures import Figures
from antoine_db.audit.results import Comparison, SetAudit
from antoine_db.audit.wording import size_text
from antoine_db.core.findings import Finding
from antoine_db.core.wording import listed

#: Measurements that span less than this share of a set's range are worth a note.
_THIN_COVERAGE = 0.25


def notes_on_evidence(audited: SetAudit, figures: Figures, evidence: Evidence) -> list[Finding]:
    notes = [
        _datasets_set_aside(figures.comparisons, evidence),
        _only_own_points(figures.comparisons) or _thin_coverage(figures),
        _only_copies(audited, evidence),
    ]
    if audited.set.phase == "liquid":
        notes += evidence.doubted_points.values()
    return [note for note in notes if note is not None]


def _datasets_set_aside(comparisons: Sequence[Comparison], evidence: Evidence) -> Finding | None:
    ids = [comparison.dataset_id for comparison in comparisons]
    labels = [f"dataset {dataset_id}" for dataset_id in ids if dataset_id in evidence.doubted]
    if not labels:
        return None
    return Finding("dataset_set_aside", "note", f"It is not judged by {listed(labels)}, which the audit doubts.")


def _only_own_points(comparisons: Sequence[Comparison]) -> Finding | None:
    if not comparisons or any(comparison.independent for comparison in comparisons):
        return None
    points = sum(comparison.points for comparison in comparisons)
    mean = sum((comparison.mean or 0.0) * comparison.points for comparison in comparisons) / points
    message = (
        f"The only measurements in its range are the {points} points that it was fitted to, which do not "
        f"check it. It is {size_text(mean)} from them on average."
    )
    return Finding("only_own_points", "note", message, {"points": points, "mean_percent": mean})


def _thin_coverage(figures: Figures) -> Finding | None:
    coverage = figures.coverage
    if not figures.comparisons or coverage is None or coverage >= _THIN_COVERAGE:
        return None
    message = f"Measurements span only {100 * coverage:.0f} % of its range."
    return Finding("thin_coverage", "note", message, {"coverage": coverage})


def _only_copies(audited: SetAudit, evidence: Evidence) -> Finding | None:
    if audited.verdict != "unchecked":
        return None
    labels = [source.label for source in evidence.relatives(audited.set) if source.id != audited.set.id]
    if not labels:
        return None
    return Finding("only_copies", "note", f"It has one origin with {listed(labels)}, which does not check it.")
