"""The audit of a file as text: a line for each row that needs attention, and one of counts."""

from __future__ import annotations

import re
from collections import defaultdict

from antoine_db.audit.file_results import FileAudit, FileRow
from antoine_db.audit.repair.corrections import corrected_numbers
from antoine_db.audit.results import SetAudit
from antoine_db.audit.wording import signed_text
from antoine_db.cli.output import one_line, say
from antoine_db.core.wording import counted, listed, margin_text


def print_file_audit(audit: FileAudit, *, verbose: bool) -> None:
    if verbose:
        for line in audit.understood:
            say(one_line(line))
    for row in audit.rows:
        if row.audited is not None and (verbose or row.needs_attention):
            say(one_line(f"{row.place}, {row.name}: {_judgement(row.audited)}"))
    say(one_line(_counts(audit)))


def _judgement(audited: SetAudit) -> str:
    if not audited.doubts:
        support = f"; agrees with {listed(audited.supported_by, most=3)}" if audited.supported_by else ""
        error = audited.expected_error_percent
        return f"{audited.verdict}{support}" + ("" if error is None else f"; expected error {margin_text(error)}")
    repair = audited.repair
    if repair is None:
        first, *others = audited.doubts
        # Whose constants they are tells the owner more than how far off they are.
        owners = [finding.message for finding in others if finding.code == "shared_constants"]
        return " ".join([f"{audited.verdict}. {first.message}", *owners])
    if repair.signed_before is None or repair.before == repair.after:
        fault = f". {audited.doubts[0].message}"
    else:
        fault = f", {signed_text(repair.signed_before, audited.factor)} from the evidence."
    is_tentative = any(finding.code == "tentative_repair" for finding in audited.findings)
    cause = f"Perhaps {repair.cause}" if is_tentative else re.sub("^the ", "The ", repair.cause)
    numbers = corrected_numbers(repair, audited.set)
    best = f"{audited.verdict}{fault} {cause}." + (f" {numbers}" if numbers else "")
    return best + "".join(f" Or {alternative.cause}." for alternative in repair.alternatives)


def _counts(audit: FileAudit) -> str:
    unchecked: dict[str, list[FileRow]] = defaultdict(list)
    for row in audit.rows:
        if row.unchecked_because is not None:
            unchecked[row.unchecked_because].append(row)
    counts = audit.counts
    not_checked = sum(map(len, unchecked.values()))
    text = (
        f"{counted(len(audit.rows), 'row')}: {counts['wrong']:,} wrong, {counts['suspect']:,} suspect, "
        f"{counts['ok']:,} ok, {not_checked:,} not checked"
    )
    reasons = [f"{', '.join(map(_named, rows))}: {reason}" for reason, rows in unchecked.items()]
    return f"{text} ({'; '.join(reasons)})." if reasons else f"{text}."


def _named(row: FileRow) -> str:
    return row.place if row.name is None else f"{row.place} {row.name}"
