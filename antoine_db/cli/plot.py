"""`plot`."""

from __future__ import annotations

from typing import Any

import click

from antoine_db.cli.options import Command, data_table_options, json_option, open_bank, overwrite_option, phase_option
from antoine_db.cli.output import one_line, print_json, say, warn_all

_DRAWING = ("output", "overwrite", "kind", "axis", "units", "criterion", "convention", "phase")


@click.command("plot", cls=Command)
@click.argument("name", metavar="[SUBSTANCE]", required=False)
@click.option("--output", metavar="FILE", help="A .png, .svg or .pdf file. The default is SUBSTANCE.png.")
@overwrite_option
@click.option(
    "--kind",
    type=click.Choice(["curve", "surface", "plane", "convergence"], case_sensitive=False),
    default="curve",
    help="The curve with its deviations (the default), or one of Floquet's figures for the points.",
)
@click.option("--dataset", "datasets", type=int, multiple=True, metavar="ID", help="Only these points. Repeatable.")
@phase_option()
@click.option("--axis", metavar="T|1/T", help="What log P is drawn against. The default is T.")
@click.option("--unit", "units", multiple=True, metavar="UNIT", help="An axis's unit, for K or kPa. Repeatable.")
@click.option("--criterion", metavar="NAME", help="For Floquet's figures: LAC (the default), LRC, AC, RC or BC.")
@click.option("--convention", metavar="C", help="For Floquet's figures. The default is ln,Pa,K.")
@click.option("--file", metavar="FILE", help="Draw the points in this file, with no bank.")
@click.option("--substance", help="With --file: the substance to take from it.")
@data_table_options
@json_option
def plot(name: str | None, datasets: tuple[int, ...], file: str | None, as_json: bool, **options: Any) -> None:
    """Draw a substance's points and sets above their deviations, or study a fit.

    \b
      antoine-db plot water --axis 1/T --unit bar --output water.pdf
      antoine-db plot piperidine --kind surface
    """
    drawing = {key: options.pop(key) for key in _DRAWING}
    drawing["axis"] = drawing["axis"] and drawing["axis"].upper()
    if file is not None:
        if datasets or (name and options["substance"]):
            raise click.UsageError("--file takes no --dataset, and one substance at most.")
        from antoine_db.bank.plot import plot_file

        picture = plot_file(file, **drawing, **{**options, "substance": name or options["substance"]})
    else:
        if given := [key for key, value in options.items() if value]:
            raise click.UsageError(f"--{given[0].replace('_', '-')} is for reading a --file.")
        if name is None and not datasets:
            raise click.UsageError("Give a SUBSTANCE, --dataset or --file.")
        with open_bank() as bank:
            picture = bank.plot(name, datasets=datasets, **drawing)
    if as_json:
        print_json({**vars(picture), "path": str(picture.path)})
    else:
        say(one_line(f"Drew {picture.substance} in {picture.path}."))
    warn_all(picture.warnings)


COMMANDS: list[click.Command] = [plot]
