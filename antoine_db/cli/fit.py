"""`fit`."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import (
    Command,
    data_table_options,
    dry_run_option,
    json_option,
    open_bank,
    phase_option,
    why_option,
)
from antoine_db.cli.output import note, one_line, print_json, say, table, warn, warn_all
from antoine_db.cli.sets import print_set
from antoine_db.core.equations.units import parse_quantity
from antoine_db.core.wording import counted, numbered
from antoine_db.writers.json.sets import set_json

if TYPE_CHECKING:
    from antoine_db.bank.fits.reports import Fit, FitReport

_READING = ("t_unit", "p_unit", "t_column", "p_column", "sheet", "encoding", "decimal", "skip_bad_rows")
_BANK_ONLY = ("all", "stale", "datasets", "draft", "dry_run", "why")
_MOST_IN_FULL = 5
_MOST_OUTLIERS = 10


@click.command("fit", cls=Command)
@click.argument("substances", nargs=-1, metavar="[SUBSTANCE]...")
@click.option("--all", is_flag=True, help="Every substance that has measurements.")
@click.option("--stale", is_flag=True, help="The fits whose points have changed, each with its own settings.")
@click.option("--dataset", "datasets", type=int, multiple=True, metavar="ID", help="Only this dataset. Repeatable.")
@click.option("--file", metavar="FILE", help="A file of measurements, with no bank.")
@click.option("--substance", help="With --file: the substance to take from it.")
@phase_option("Only this phase. Phases and crystal forms are always fitted apart.")
@click.option("--criterion", default="LAC", metavar="NAME", help="LAC (the default), LRC, AC, RC or BC.")
@click.option("--convention", default="ln,Pa,K", metavar="C", help="For constants and criterion. Default ln,Pa,K.")
@click.option("--hold-c", type=float, metavar="C", help="Fix C at this value, in the convention.")
@click.option("--weighted", is_flag=True, help="Weight the points by their uncertainties.")
@click.option("--drop-outliers", is_flag=True, help="Leave out the outliers, and record which.")
@click.option("--tolerance", metavar="X%", help="Use as many continuous segments as this takes, such as 0.1%.")
@click.option("--breaks", multiple=True, metavar="T,T...", help="Join segments here, such as 350K,450K.")
@click.option("--draft", is_flag=True, help="Store as a draft, which does not answer.")
@dry_run_option
@why_option
@json_option
@data_table_options
def fit(substances: tuple[str, ...], file: str | None, breaks: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Fit Antoine constants to measurements. No starting guess is needed.

    \b
      antoine-db fit pyridine
      antoine-db fit water --tolerance 0.1%
      antoine-db fit --file run7.csv --convention log10,mmHg,degC

    A substance's points are pooled, and the earlier fit of the same selection is superseded. The options from
    --t-unit on say how to read a --file.
    """
    options["breaks"] = [parse_quantity(each, "temperature")[0] for text in breaks for each in text.split(",")]
    substances += tuple(filter(None, [options.pop("substance")]))
    if file is not None:
        from antoine_db.bank.fits.from_file import fit_file

        in_bank = {name: options.pop(name) for name in _BANK_ONLY}
        if len(substances) > 1 or in_bank["all"] or in_bank["stale"] or in_bank["datasets"]:
            raise click.UsageError("--file takes one SUBSTANCE at most, and not --all, --stale or --dataset.")
        report = fit_file(file, substance=next(iter(substances), None), **options)
    else:
        if any([options.pop(name) for name in _READING]):  # noqa: C419 (all must be taken out)
            raise click.UsageError("The options that say how to read a file need --file.")
        named = bool(substances or options["datasets"])
        if (named and options["all"]) or not (named or options["all"] or options["stale"]):
            raise click.UsageError("Give one of SUBSTANCE..., --dataset, --all, --stale and --file.")
        with open_bank() as bank:
            report = bank.fit(*substances, **options)
    if as_json:
        print_json([set_json(each) | _json(one) for one in report.fits for each in one.sets])
    else:
        _print(report)
    _warn(report)


def _json(one: Fit) -> dict[str, Any]:
    return {
        "points": one.points,
        "dataset_ids": one.dataset_ids,
        "outliers": [asdict(each) for each in one.outliers],
        "supersedes": one.supersedes,
        "moved_percent": one.moved,
        "warnings": one.warnings,
    }


def _print(report: FitReport) -> None:
    for line in report.understood:
        note(one_line(line))
    if len(report.fits) > _MOST_IN_FULL:
        _print_table(report)
    else:
        for index, one in enumerate(report.fits):
            say(
                "\n" * (index > 0)
                + one_line(f"{one.substance}: {counted(one.points, 'point')} of {numbered('dataset', one.dataset_ids)}")
            )
            _print_fit(one)
    if not report.fits and not report.skipped:
        say("No fit is stale.")


def _print_fit(one: Fit) -> None:
    for each in one.sets:
        print_set(each)
    if one.outliers:
        say(
            "Outliers, left out:"
            if one.outliers[0].dropped
            else "Outliers, fitted all the same (--drop-outliers leaves them out):"
        )
        rows = (
            [each.dataset_id, each.point_id, f"{each.T_K:.7g} K", f"{each.P_Pa:.7g} Pa", f"{each.deviation:+.3g} %"]
            for each in sorted(one.outliers, key=lambda each: -abs(each.deviation))[:_MOST_OUTLIERS]
        )
        table([">dataset", ">point", ">T", ">P", ">off the curve"], rows, indent=2)
        if len(one.outliers) > _MOST_OUTLIERS:
            say(f"  and {len(one.outliers) - _MOST_OUTLIERS:,} more")
    takes_effect = one.sets[0].id is not None and one.sets[0].status == "active"
    if one.supersedes:
        say(f"{'Supersedes' if takes_effect else 'Would supersede'} {numbered('set', one.supersedes)}.")
    if one.moved is not None:
        size = (
            "do not move" if abs(one.moved) < 1e-7 else f"move by up to {one.moved:+.3g} %, at {one.moved_at_K:.6g} K"
        )
        say(f"The answers in this range {size}." if takes_effect else f"If it is made active, the answers {size}.")


def _print_table(report: FitReport) -> None:
    table(
        [">set", "substance", ">points", "range", ">mean", ">worst", ">moved", ">outliers", "flags"],
        (
            [
                each.id,
                one_line(one.substance, 44),
                one.points,
                each.range_text,
                f"{each.fit.mean_deviation:.3g} %",
                f"{each.fit.worst_deviation:.3g} %",
                None if one.moved is None else f"{one.moved:+.3g} %",
                len(one.outliers) or None,
                " ".join([*(["REJECTED"] if each.status == "rejected" else []), *each.fit.flags]),
            ]
            for one in report.fits
            for each in one.sets
            if each.fit
        ),
    )
    stored = "" if report.sets[0].id else " Nothing was stored."
    say(f"Made {counted(len(report.fits), 'fit')}; {len(report.skipped):,} could not be made.{stored}")


def _warn(report: FitReport) -> None:
    warn_all(report.warnings)
    if len(report.fits) > _MOST_IN_FULL:
        flags = [flag for each in report.sets if each.fit for flag in each.fit.flags]
        for flag in dict.fromkeys(flags):
            warn(f"{flag} ({counted(flags.count(flag), 'set')}): {flag.message}")
        told = {flag.message for flag in flags}
    else:
        told = set()
    warn_all(f"{one.substance}: {text}" for one in report.fits for text in one.warnings if text not in told)
    for substance, reason in report.skipped:
        warn(one_line(f"{substance} was not fitted: {reason}"))


COMMANDS: list[click.Command] = [fit]
