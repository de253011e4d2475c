"""`audit`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import Command, json_option, open_bank, overwrite_option, why_option
from antoine_db.cli.output import note, one_line, print_json, say, table
from antoine_db.core.wording import counted, numbered

if TYPE_CHECKING:
    from antoine_db.audit.results import Audit, DatasetAudit, Repair, SetAudit
    from antoine_db.core.findings import Finding

_FOUND_WRONG = 3
#: Of each, in the summary of a whole bank.
_MOST_SETS, _MOST_DATASETS = 25, 10


def _percent(text: str) -> float:
    return float(text.removesuffix("%"))


@click.command(cls=Command)
@click.argument("substances", metavar="[SUBSTANCE]...", nargs=-1)
@click.option("--report", metavar="FILE.html", help="Also write the audit as one HTML page.")
@overwrite_option
@click.option("--strict", is_flag=True, help="Exit with status 3 if a set is wrong.")
@click.option("--apply", is_flag=True, help="Reject the wrong sets, and add the repairs as drafts.")
@why_option
@click.option("--suspect", type=_percent, metavar="PERCENT", help="The deviation that is a disagreement. Default: 4.")
@click.option("--wrong", type=_percent, metavar="PERCENT", help="The deviation that condemns. Default: 3 x --suspect.")
@click.option("--scatter", type=float, metavar="FACTOR", help="Their growth for each decade under 10 kPa. Default: 2.")
@click.option("--boiling", type=float, metavar="KELVIN", help="The leeway on the normal boiling point. Default: 5.")
@json_option
def audit(substances: tuple[str, ...], strict: bool, as_json: bool, **options: Any) -> None:
    """Find the wrong constants, say why, and offer the repair.

    Each set is ok, suspect, wrong, or unchecked when there is no evidence. Name substances to see all their
    figures; name none for a summary of the whole bank. Only --apply changes anything.

    \b
      antoine-db audit water
      antoine-db audit --report audit.html
    """
    with open_bank() as bank:
        result = bank.audit(*substances, **options)
    if as_json:
        print_json(_audit_json(result))
    else:
        _print_audit(result, in_full=bool(substances))
        if options["apply"]:
            _print_changes(result)
    if options["report"] is not None:
        note(f"Wrote {one_line(options['report'])}.")
    if strict and result.counts["wrong"]:
        raise click.exceptions.Exit(_FOUND_WRONG)


def _print_audit(result: Audit, *, in_full: bool) -> None:
    # The sets that answer queries matter most.
    ranked = sorted(result.worst_first(), key=lambda each: each.set.status != "active")
    verdicts = tuple(result.counts) if in_full else ("wrong", "suspect")
    sets = [each for verdict in verdicts for each in ranked if each.verdict == verdict]
    shown_sets, shown_datasets = (
        (sets, result.datasets) if in_full else (sets[:_MOST_SETS], result.datasets[:_MOST_DATASETS])
    )
    for each in shown_sets:
        _print_set(each, in_full=in_full)
    for dataset in shown_datasets:
        say(one_line(f"{dataset.substance}, dataset {dataset.dataset_id}: doubted"))
        _print_source_and_findings(dataset.source, dataset.findings)
        say()
    if in_full and len(sets) > 1:
        _print_verdicts(sets, result.rejected)
    hidden = {"flagged set": len(sets) - len(shown_sets), "dataset": len(result.datasets) - len(shown_datasets)}
    if any(hidden.values()):
        more = " and ".join(counted(count, f"more {noun}") for noun, count in hidden.items() if count)
        say(f"Not shown: {more}. Name a substance, or use --report or --json.")
    counts = ", ".join(f"{count:,} {verdict}" for verdict, count in result.counts.items())
    repairs = counted(sum(each.repair is not None for each in result.sets), "repair")
    doubted = counted(len(result.datasets), "dataset")
    say(f"{counted(len(result.sets), 'set')}: {counts}. {repairs} offered, {doubted} doubted.")


def _print_verdicts(sets: list[SetAudit], rejected: tuple[int, ...]) -> None:
    """One line a set, last, where the eye lands after all the figures."""
    from antoine_db.audit.deviations import size_text

    several = len({each.substance_id for each in sets}) > 1
    rows = []
    for each in sets:
        candidate = each.set
        size = each.deviation if each.factor is None or each.factor < 10 else 100 * (each.factor - 1)
        grounds = [one.code for one in each.findings if one.severity != "note"]
        status = "rejected" if candidate.id in rejected else candidate.status
        remarks = [*grounds[:1], *(["repair offered"] if each.repair else [])]
        rows.append(
            (
                *(candidate.substance if several else None, candidate.id, candidate.range_text),
                *(None if candidate.phase == "liquid" else candidate.phase, status, each.verdict),
                *(None if size is None else size_text(size), ", ".join(remarks)),
            )
        )
    table(["substance", ">set", "range", "phase", "status", "verdict", ">off by", "why"], rows)
    say()


def _print_set(judged: SetAudit, *, in_full: bool) -> None:
    candidate = judged.set
    status = "" if candidate.status == "active" else f", {candidate.status}"
    say(one_line(f"{candidate.substance}, {candidate.label}{status}: {judged.verdict}"))
    say(f"  {candidate.equation.formula(candidate.Tmin_K)}")
    _print_source_and_findings(
        candidate.source, [each for each in judged.findings if in_full or each.severity != "note"]
    )
    if judged.repair:
        _print_repair(judged, judged.repair)
    if in_full:
        _print_figures(judged)
    say()


def _print_source_and_findings(source: str | None, findings: tuple[Finding, ...] | list[Finding]) -> None:
    if source:
        say(f"  source: {one_line(source, 100)}")
    for each in findings:
        say(one_line(f"  {each.code}{' (note)' * (each.severity == 'note')}: {each.message}"))


def _print_repair(judged: SetAudit, repair: Repair) -> None:
    from antoine_db.audit.deviations import size_text
    from antoine_db.audit.repair.search import repaired

    mended = repaired(judged.set, repair)
    say(f"  repair: {repair.cause}")
    say(f"    {mended.equation.formula(mended.Tmin_K)}, {mended.range_text}")
    before = "no pressure" if repair.before is None else size_text(repair.before)
    change = f"{before} before, {size_text(repair.after)} after" if repair.before != repair.after else before
    say(f"    deviation from {repair.evidence}: {change}")
    for other in repair.alternatives:
        say(f"    fits equally well ({size_text(other.after)}): {other.cause}")


def _print_figures(judged: SetAudit) -> None:
    from antoine_db.core.wording import listed

    if judged.supported_by:
        say(f"  agrees with {listed(judged.supported_by)}")
    elif judged.verdict == "unchecked":
        say("  no independent measurement, set or boiling point is near enough to check it")
    if judged.comparisons and judged.coverage is not None:
        say(f"  measurements span {100 * judged.coverage:.0f} % of its range")
    rows = [
        (
            *(each.dataset_id, each.points, f"{each.Tmin_K:.5g} to {each.Tmax_K:.5g}"),
            *(_figure(value, 3) for value in (each.bias, each.mean, each.worst)),
            ("" if each.independent else "(fitted to) ") + one_line(each.source or "", 50),
        )
        for each in judged.comparisons
    ]
    table([">dataset", ">points", "T/K", ">bias %", ">mean %", ">worst %", "source"], rows, indent=4)
    if judged.norms:
        of_set = ["this set", *(_figure(each.of_set, 5) for each in judged.norms)]
        of_refit = ["best refit", *(_figure(each.of_refit, 5) for each in judged.norms)]
        headers = [f"norm in {judged.set.equation.convention}", *(f">{each.criterion}" for each in judged.norms)]
        table(headers, [of_set, of_refit], indent=4)


def _figure(value: float | None, digits: int) -> str:
    return "-" if value is None else f"{value:.{digits}g}"


def _print_changes(result: Audit) -> None:
    if result.rejected:
        say(f"Rejected {numbered('set', result.rejected)}.")
    if result.drafted:
        say(
            f"Added as drafts: {numbered('set', result.drafted)}. Check each against its source before you activate it."
        )
    if not result.rejected and not result.drafted:
        say("Nothing was changed.")


def _audit_json(result: Audit) -> dict[str, Any]:
    return {
        "counts": result.counts,
        "sets": [_set_json(each) for each in result.sets],
        "datasets": [_dataset_json(each) for each in result.datasets],
        "rejected": result.rejected,
        "drafted": result.drafted,
    }


def _set_json(judged: SetAudit) -> dict[str, Any]:
    return {
        "set_id": judged.set.id,
        **{
            key: getattr(judged.set, key)
            for key in ("substance", "cas", "source", "status", "phase", "Tmin_K", "Tmax_K")
        },
        "verdict": judged.verdict,
        "findings": [vars(each) for each in judged.findings],
        "repair": judged.repair and _repair_json(judged.repair),
        "deviation_percent": judged.deviation,
        "supported_by": judged.supported_by,
        "coverage": judged.coverage,
        "comparisons": [
            {
                **{key: getattr(each, key) for key in ("dataset_id", "points", "Tmin_K", "Tmax_K", "independent")},
                **{f"{key}_percent": getattr(each, key) for key in ("bias", "mean", "worst")},
            }
            for each in judged.comparisons
        ],
        "norms": {each.criterion: {"set": each.of_set, "refit": each.of_refit} for each in judged.norms},
    }


def _repair_json(repair: Repair) -> dict[str, Any]:
    return {
        **{key: getattr(repair.equation, key) for key in ("A", "B", "C", "convention")},
        **{key: getattr(repair, key) for key in ("Tmin_K", "Tmax_K", "kind", "cause", "evidence")},
        "before_percent": repair.before,
        "after_percent": repair.after,
        "alternatives": [_repair_json(each) for each in repair.alternatives],
    }


def _dataset_json(doubted: DatasetAudit) -> dict[str, Any]:
    return {
        **{key: getattr(doubted, key) for key in ("dataset_id", "substance", "cas", "source")},
        "findings": [vars(each) for each in doubted.findings],
    }


COMMANDS: list[click.Command] = [audit]
