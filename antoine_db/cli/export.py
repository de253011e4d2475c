"""`export`."""

from __future__ import annotations

import sys
from typing import Any

import click

from antoine_db.cli.options import Command, in_si, json_option, open_bank, overwrite_option, phase_option, scope_options
from antoine_db.cli.output import one_line, print_json, say, say_exactly, warn
from antoine_db.core.wording import counted
from antoine_db.writers.exports.formats import FORMATS


@click.command("export", cls=Command)
@click.argument("substances", nargs=-1, metavar="[SUBSTANCE]...")
@click.option("--format", type=click.Choice(FORMATS, case_sensitive=False), help="What to write. Default: by suffix.")
@click.option("--output", "-o", metavar="FILE", help="The file to write. The default is standard output.")
@overwrite_option
@phase_option()
@click.option("--measurements", is_flag=True, help="Tables: the points in use, instead of sets.")
@click.option("--convention", metavar="C", help="Tables: Antoine sets in this convention, instead of their own.")
@click.option("--all-statuses", is_flag=True, help="Tables: draft, superseded and rejected sets too.")
@click.option("--excel", is_flag=True, help="CSV: mark the file as UTF-8, or Excel garbles accents and Greek letters.")
@click.option("--set", "sets", type=int, multiple=True, metavar="ID", help="This set, of its substance. Repeatable.")
@click.option("--from", "start", metavar="T", help="Simulators: the lowest temperature wanted, such as 20C.")
@click.option("--to", "stop", metavar="T", help="Simulators: the highest.")
@click.option("--fit", is_flag=True, help="Simulators: fit one set of a model that it has, and state the error.")
@click.option("--skip", is_flag=True, help="Simulators: leave out, and name, substances that cannot be written.")
@scope_options
@json_option
def export(
    substances: tuple[str, ...], output: str | None, start: str | None, stop: str | None, as_json: bool, **options: Any
) -> None:
    """Write tables that `import` reads back, or constants for a simulator. With no SUBSTANCE, the whole bank.

    \b
      antoine-db export --convention log10,mmHg,degC -o sets.xlsx
      antoine-db export water --format aspen --from 20C --to 90C --fit

    The tables are csv, xlsx and json. A workbook of sets has a sheet that gives the pressures at a typed temperature.

    Of the simulators, thermo takes every segment of a curve. The others hold
    one set a substance, of the few models that they have: where there are several sets, or the model is another, use
    --set, --from and --to, or --fit. Each set comes with its verdict and its expected error.
    """
    from antoine_db.writers.json.exports import export_json

    if output == "-":
        output = None
    if output is None and options["format"] is None:
        raise click.UsageError("Missing option '--format'. Give it, or an --output such as ours.xlsx.")
    if output is None and as_json:
        raise click.UsageError("--json reports on a file, so it needs --output. For a JSON table, use --format json.")
    if output is None and options["format"] == "xlsx" and sys.stdout.isatty():
        raise click.UsageError("A workbook cannot be shown on a terminal. Give --output FILE.xlsx.")
    Tmin, Tmax = in_si(start, "temperature"), in_si(stop, "temperature")
    with open_bank() as bank:
        result = bank.export(*substances, output=output, Tmin_K=Tmin, Tmax_K=Tmax, **options)
    if as_json:
        print_json(export_json(result, output))
    elif output is None:
        _print(result.content)
    else:
        written = counted(result.points, "point") if result.points else counted(result.sets, "set")
        say(f"Wrote {written} of {counted(result.substances, 'substance')} to {one_line(output)}.")
    for warning in result.warnings:
        warn(one_line(warning))


def _print(content: bytes) -> None:
    """A pipe gets the file's exact bytes. A terminal gets no control characters."""
    if sys.stdout.isatty():
        say_exactly(content.decode().replace("\r\n", "\n").removesuffix("\n"))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content)


COMMANDS: list[click.Command] = [export]
