"""`fit`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import antoine_db
from antoine_db.cli.fit_output import print_report, print_warnings
from antoine_db.cli.options import (
    Command,
    critical_point_options,
    data_table_options,
    dry_run_option,
    in_si,
    json_option,
    model_option,
    open_bank,
    phase_option,
    why_option,
)
from antoine_db.cli.output import print_json
from antoine_db.core.equations.model_names import FITTED_MODELS
from antoine_db.core.equations.units import parse_quantity
from antoine_db.writers.json.fits import fit_report_json

if TYPE_CHECKING:
    from antoine_db.core.records.fits import FitReport

_FILE_ONLY = ("t_unit", "p_unit", "t_column", "p_column", "sheet", "encoding", "decimal", "skip_bad_rows")
_BANK_ONLY = ("all", "stale", "datasets", "draft", "dry_run", "why", "curve", "Tmin_K", "Tmax_K")


@click.command("fit", cls=Command)
@click.argument("substances", nargs=-1, metavar="[SUBSTANCE]...")
@click.option("--all", is_flag=True, help="Every substance that has measurements.")
@click.option("--stale", is_flag=True, help="The fits whose points have changed, each with its own settings.")
@click.option("--dataset", "datasets", type=int, multiple=True, metavar="ID", help="Only this dataset. Repeatable.")
@click.option("--file", metavar="FILE", help="A file of measurements, with no bank.")
@click.option("--substance", help="With --file: the substance to take from it.")
@phase_option("Only this phase. Phases and crystal forms are always fitted apart.")
@model_option("The equation to fit. The default is antoine.", FITTED_MODELS)
@critical_point_options
@click.option("--c5", type=float, metavar="N", help="DIPPR's exponent. The default is the best of 1, 2 and 6.")
@click.option("--curve", is_flag=True, help="Fit the curve that the bank answers with, not measurements.")
@click.option("--from", "start", metavar="T", help="With --curve: from this temperature, such as 20C.")
@click.option("--to", "stop", metavar="T", help="With --curve: up to this temperature.")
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
def fit(
    substances: tuple[str, ...],
    substance: str | None,
    file: str | None,
    breaks: tuple[str, ...],
    model: str | None,
    tc: str | None,
    pc: str | None,
    start: str | None,
    stop: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Fit constants to measurements, or to the bank's curve. No starting guess is needed.

    \b
      antoine-db fit pyridine
      antoine-db fit water --tolerance 0.1%
      antoine-db fit --file run7.csv --convention log10,mmHg,degC
      antoine-db fit pyridine --model wagner
      antoine-db fit water --curve --from 20C --to 100C

    A substance's points are pooled, and the earlier fit of the same selection is superseded. Wagner's
    equation runs on to the critical point. A fit to the --curve has the least worst error, and is stored only with
    --draft. The options from --t-unit on say how to read a --file.
    """
    names = [*substances, substance] if substance else list(substances)
    options["breaks"] = _parse_breaks(breaks)
    options.update(model=model or "antoine", Tc=in_si(tc, "temperature"), Pc=in_si(pc, "pressure"))
    options.update(Tmin_K=in_si(start, "temperature"), Tmax_K=in_si(stop, "temperature"))
    if not options["curve"] and (start or stop):
        raise click.UsageError("--from and --to need --curve.")
    if options["curve"] and (file is not None or not names):
        raise click.UsageError("--curve takes a SUBSTANCE of the bank, and no --file.")
    report = _fit_bank(names, options) if file is None else _fit_file(file, names, options)
    if as_json:
        print_json(fit_report_json(report))
    else:
        print_report(report)
    print_warnings(report)


def _parse_breaks(texts: tuple[str, ...]) -> list[float]:
    """In K. Each text may hold several, with commas between them."""
    temperatures = []
    for text in texts:
        for quantity in text.split(","):
            T, _ = parse_quantity(quantity, "temperature")
            temperatures.append(T)
    return temperatures


def _fit_bank(names: list[str], options: dict[str, Any]) -> FitReport:
    if any(options[name] for name in _FILE_ONLY):
        raise click.UsageError("The options that say how to read a file need --file.")
    any_named = bool(names or options["datasets"])
    if any_named and options["all"]:
        raise click.UsageError("--all takes no SUBSTANCE and no --dataset.")
    if not (any_named or options["all"] or options["stale"]):
        raise click.UsageError("Give one of SUBSTANCE..., --dataset, --all, --stale and --file.")
    with open_bank() as bank:
        return bank.fit(*names, **_without(options, _FILE_ONLY))


def _fit_file(file: str, names: list[str], options: dict[str, Any]) -> FitReport:
    if len(names) > 1 or options["all"] or options["stale"] or options["datasets"]:
        raise click.UsageError("--file takes one SUBSTANCE at most, and not --all, --stale or --dataset.")
    return antoine_db.fit_file(file, substance=names[0] if names else None, **_without(options, _BANK_ONLY))


def _without(options: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name not in names}


COMMANDS: list[click.Command] = [fit]
