"""`vle fit` and `vle diagram`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from antoine_db.cli.options import Group, json_option, open_bank, overwrite_option, stacked, table_options, why_option
from antoine_db.cli.output import print_json, warn_all
from antoine_db.cli.vle_output import print_diagram, print_fit

_LEFT_OUT = "-"

_pressure_option = click.option("--pressure", required=True, metavar="P", help="The pressure, such as 1atm or 40kPa.")
_mixture_table_options = stacked(
    click.option("--x-column", metavar="COLUMN", help="The liquid's column: its header, or its number from 1."),
    click.option("--y-column", metavar="COLUMN", help="The vapor's column: its header, or its number from 1."),
    click.option("--t-column", metavar="COLUMN", help="The temperature column: its header, or its number from 1."),
    click.option("--t-unit", metavar="UNIT", help="The temperatures' unit, if the file states none."),
    table_options,
)


def _parse_starts(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> list[list[float] | None]:
    return [None if text == _LEFT_OUT else _three_numbers(text) for text in texts]


def _three_numbers(text: str) -> list[float]:
    """A,B,C as it is typed or pasted: with commas, semicolons or spaces, and in brackets or not."""
    parts = re.split(r"\s*[,;]\s*|\s+", text.replace("−", "-").strip("()[] "))
    try:
        A, B, C = map(float, parts)
    except ValueError:
        message = f"{text!r} is not A,B,C: three numbers with decimal points, as in 14,2800,-45.5."
        raise click.BadParameter(message) from None
    return [A, B, C]


def _parse_boiling_points(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> list[str | None]:
    return [None if text == _LEFT_OUT else text for text in texts]


def _takes_start_from_bank(names: Sequence[str | None], starts: Sequence[list[float] | None]) -> bool:
    """Whether a component is named but is given no start."""
    if len(starts) != len(names):
        return any(name is not None for name in names)
    return any(name is not None and start is None for name, start in zip(names, starts, strict=True))


@click.group("vle", cls=Group)
def vle() -> None:
    """Binary mixtures under Raoult's law: fit constants to x-y or T-x-y data, or draw the diagrams.

    \b
      antoine-db vle diagram benzene toluene --pressure 1atm
    """


@vle.command("fit")
@click.argument("file")
@_pressure_option
@click.option("--first", metavar="SUBSTANCE", help="The component whose mole fractions x and y are.")
@click.option("--second", metavar="SUBSTANCE", help="The other component.")
@click.option("--hold", multiple=True, metavar="SUBSTANCE", help="Keep this component at the bank's curve.")
@click.option(
    "--start",
    "starts",
    multiple=True,
    metavar="A,B,C",
    callback=_parse_starts,
    help="Starting values, once for each fitted component in order. With - they come from the bank or the points.",
)
@click.option("--convention", metavar="C", help="Of the starts and of the result, such as ln,kPa,degC.")
@click.option(
    "--boiling-point",
    "boiling_points",
    multiple=True,
    metavar="T",
    callback=_parse_boiling_points,
    help="A known boiling point at --pressure, once for each fitted component in order; - if it is not known.",
)
@click.option("--extrapolate", is_flag=True, help="Use a held curve outside its range, and say so.")
@click.option("--output", "-o", metavar="FILE", help="Draw the diagrams in a .png, .svg or .pdf file.")
@overwrite_option
@click.option("--store", is_flag=True, help="Keep the fitted curves as drafts, with the data.")
@why_option
@_mixture_table_options
@json_option
def fit(hold: tuple[str, ...], extrapolate: bool, store: bool, why: str | None, as_json: bool, **options: Any) -> None:
    """Fit Antoine constants to x-y or T-x-y data that were measured at one pressure.

    \b
      antoine-db vle fit xy.csv --pressure 1atm --start 14,2800,250 --start 15,3000,200 --convention ln,kPa,degC
      antoine-db vle fit txy.csv --pressure 1atm --first "new solvent" --hold toluene --store

    A bank is needed only to hold a curve, to take a start from it, or to store.
    """
    from antoine_db import fit_vle_file
    from antoine_db.writers.json.vle import vle_fit_json

    if hold or store or _takes_start_from_bank((options["first"], options["second"]), options["starts"]):
        with open_bank() as bank:
            report = bank.vle_fit(hold=hold, extrapolate=extrapolate, store=store, why=why, **options)
    else:
        report = fit_vle_file(**options)
    if as_json:
        print_json(vle_fit_json(report))
    else:
        print_fit(report)
    warn_all(report.warnings)


@vle.command("diagram")
@click.argument("first", metavar="A")
@click.argument("second", metavar="B")
@_pressure_option
@click.option("--rows", type=int, default=21, metavar="N", help="How many rows the table has. The default is 21.")
@click.option("--extrapolate", is_flag=True, help="Draw even more than 25 K outside the sets' ranges, and say so.")
@click.option(
    "--output", "-o", metavar="FILE", help="A .png, .svg or .pdf file. The default is A-B.png, except with --json."
)
@overwrite_option
@click.option("--data", metavar="FILE", help="Measured x-y or T-x-y points, to draw and to compare.")
@_mixture_table_options
@json_option
def diagram(first: str, second: str, output: str | None, as_json: bool, **options: Any) -> None:
    """Draw the x-y and T-x-y diagrams of two substances from the bank's curves, and print their table.

    \b
      antoine-db vle diagram benzene toluene --pressure 1atm
      antoine-db vle diagram methanol ethanol --pressure 50kPa --data measured.csv --output diagram.pdf

    x and y are mole fractions of A. The mixture is taken to be ideal.
    """
    from antoine_db.writers.json.vle import vle_diagram_json
    from antoine_db.writers.plots.picture import default_name

    remarks = []
    if output is None and not as_json:
        default_output = default_name(f"{first} {second}", "curve")
        if Path(default_output).exists() and not options["overwrite"]:
            # This is no refusal, since whoever asks again, at another pressure, should still get the table.
            remarks.append(f"{default_output} exists already, so nothing was drawn. Use --output or --overwrite.")
        else:
            output = default_output
    with open_bank() as bank:
        result = bank.vle_diagram(first, second, output=output, **options)
    if as_json:
        print_json(vle_diagram_json(result))
    else:
        print_diagram(result)
    warn_all([*result.warnings, *remarks])


COMMANDS: list[click.Command] = [vle]
