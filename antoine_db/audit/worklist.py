"""An audit as a list of things to decide, each with the commands that would carry out the decision.

No command holds a user's text, so any shell takes it as it is.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from antoine_db.audit.results import FLAGGED, Audit, DatasetAudit, Repair, SetAudit
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet

#: What stands in the place of a verdict for a dataset with findings.
DOUBTED = "doubted"

_FOR_A_REPAIR = "The repair that the audit offers"


@dataclass(frozen=True, kw_only=True)
class WorkItem:
    """A set, or a doubted dataset."""

    substance: str
    cas: str | None
    #: `set 12` or `dataset 3`.
    name: str
    #: The audit's, or `DOUBTED`.
    verdict: str
    source: str | None
    is_own: bool
    findings: tuple[Finding, ...]
    #: Whether the bank answers from it at some temperature.
    answers: bool = False
    #: `rejected`, `superseded` or `reviewed`, if it has been dealt with.
    settled_as: str | None = None
    deviation_percent: float | None = None
    #: The likely slip, in words.
    repair: str | None = None
    #: The command that acts on the findings, and the one that sets them aside. None where there is nothing to do.
    accept: str | None = None
    dismiss: str | None = None


@dataclass(frozen=True, kw_only=True)
class Filters:
    """An item must pass them all."""

    verdicts: Collection[str] = (*FLAGGED, DOUBTED)
    own: bool = False
    answers: bool = False
    #: Text in the citation, in any letter case.
    source: str = ""
    #: Whether to keep what has been dealt with.
    settled: bool = False

    def keep(self, item: WorkItem) -> bool:
        return (
            item.verdict in self.verdicts
            and (item.is_own or not self.own)
            and (item.answers or not self.answers)
            and (item.settled_as is None or self.settled)
            and self.source.casefold() in (item.source or "").casefold()
        )


def worklist(audit: Audit) -> list[WorkItem]:
    """The flagged sets, with those that answer first, and the doubted datasets; then the other sets.

    Of the first two kinds, the group's own come before the library's.
    """
    children = {audited.set.parent_id: audited.set for audited in audit.sets if audited.set.status != "rejected"}
    sets = [_set_item(audited, children.get(audited.set.id)) for audited in audit.by_importance()]
    flagged = [item for item in sets if item.verdict in FLAGGED]
    in_doubt = sorted([*flagged, *map(_dataset_item, audit.datasets)], key=lambda item: not item.is_own)
    return in_doubt + sets[len(flagged) :]


def _set_item(audited: SetAudit, child: ParameterSet | None) -> WorkItem:
    stored = audited.set
    settled_as = _settled_as(audited)
    is_flagged = audited.verdict in FLAGGED
    return WorkItem(
        substance=stored.substance,
        cas=stored.cas,
        name=stored.name,
        verdict=audited.verdict,
        source=stored.source,
        is_own=stored.is_own,
        findings=audited.doubts or audited.findings,
        answers=audited.answers,
        settled_as=settled_as,
        deviation_percent=audited.signed_deviation,
        repair=audited.repair.cause if audited.repair else None,
        accept=_accepting(audited, child) if is_flagged else None,
        dismiss=_command(f"set review {stored.id}", "Checked, and kept") if audited.doubts and not settled_as else None,
    )


def _settled_as(audited: SetAudit) -> str | None:
    if audited.set.status in ("rejected", "superseded"):
        return audited.set.status
    return "reviewed" if audited.is_reviewed else None


def _accepting(audited: SetAudit, child: ParameterSet | None) -> str | None:
    """Put the repair in the set's place if there is one, and otherwise stop the set from answering."""
    stored, repair = audited.set, audited.repair
    if stored.status == "superseded":
        return None
    if repair and child and _holds(child, repair):
        return _command(f"set activate {child.id}", _FOR_A_REPAIR) if child.status == "draft" else None
    if repair and (options := _correction(stored, repair)):
        return _command(f"set correct {stored.id} {' '.join(options)}", _FOR_A_REPAIR)
    if stored.status == "rejected":
        return None
    return _command(f"set reject {stored.id}", f"The audit found it {audited.verdict}")


def _holds(child: ParameterSet, repair: Repair) -> bool:
    return (child.equation, child.Tmin_K, child.Tmax_K) == (repair.equation, repair.Tmin_K, repair.Tmax_K)


def _correction(faulty: ParameterSet, repair: Repair) -> list[str]:
    """The options of `set correct` that turn the set into its repair."""
    old, new = faulty.equation, repair.equation
    changed = {name: value for name, value in new.constants.items() if value != old.constants.get(name)}
    options = [f"--constant {name}={float(value)!r}" for name, value in changed.items()]
    if new.model != old.model:
        options.append(f"--model {new.model}")
    if new.convention != old.convention:
        options.append(f'--convention "{new.convention}"')
    for option, before, after in (("--tmin", faulty.Tmin_K, repair.Tmin_K), ("--tmax", faulty.Tmax_K, repair.Tmax_K)):
        if after is not None and after != before:
            options.append(f"{option} {after:.12g}K")
    return options


def _dataset_item(doubted: DatasetAudit) -> WorkItem:
    """A dataset has no review, so there is no command to dismiss its findings."""
    is_at_fault = any(finding.severity != "note" for finding in doubted.findings)
    return WorkItem(
        substance=doubted.substance,
        cas=doubted.cas,
        name=f"dataset {doubted.dataset_id}",
        verdict=DOUBTED,
        source=doubted.source,
        is_own=doubted.is_own,
        findings=doubted.findings,
        accept=_command(f"dataset exclude {doubted.dataset_id}", "The audit doubts it") if is_at_fault else None,
    )


def _command(words: str, why: str) -> str:
    return f'antoine-db {words} --why "{why}"'
