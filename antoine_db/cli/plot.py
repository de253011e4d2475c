"""`plot`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import antoine_db
from antoine_db.cli.options import Command, data_table_options, json_option, open_bank, overwrite_option, phase_option
from antoine_db.cli.output import one_line, print_json, say, warn_all
from antoine_db.core.display.units import absolute_unit, preferred_units

if TYPE_CHECKING:
    from antoine_db.writers.plots.picture import SavedPicture

#: The other options say how to read a --file.
_DRAWING_OPTIONS = ("output", "overwrite", "kind", "axis", "units", "criterion", "convention", "phase")


@click.command("plot", cls=Command)
@click.argument("name", metavar="[SUBSTANCE]", required=False)
@click.option("--output", "-o", metavar="FILE", help="A .png, .svg or .pdf file. The default is SUBSTANCE.png.")
@overwrite_option
@click.option(
    "--kind",
    type=click.Choice(["curve", "surface", "plane", "convergence"], case_sensitive=False),
    default="curve",
    help="The curve with its deviations (the default), or a study of an Antoine fit to the points.",
)
@click.option("--dataset", "datasets", type=int, multiple=True, metavar="ID", help="Only these points. Repeatable.")
@phase_option()
@click.option("--axis", metavar="T|1/T", help="What log P is drawn against. The default is T.")
@click.option("--unit", "units", multiple=True, metavar="UNIT", help="An axis's unit, for K or kPa. Repeatable.")
@click.option("--criterion", metavar="NAME", help="For a study of a fit: LAC (the default), LRC, AC, RC or BC.")
@click.option("--convention", metavar="C", help="For a study of a fit. The default is ln,Pa,K.")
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
    from antoine_db.writers.json.pictures import picture_json

    drawing = {key: options.pop(key) for key in _DRAWING_OPTIONS}
    if drawing["axis"]:
        drawing["axis"] = drawing["axis"].upper()
    if drawing["kind"] == "curve" and not as_json:
        drawing["units"] = (*(absolute_unit(unit).name for unit in preferred_units()), *drawing["units"])
    if file is None:
        picture = _plot_from_bank(name, datasets, drawing, reading=options)
    else:
        picture = _plot_from_file(file, name, datasets, drawing, reading=options)
    if as_json:
        print_json(picture_json(picture))
    else:
        say(one_line(f"Drew {picture.substance} in {picture.path}."))
    warn_all(picture.warnings)


def _plot_from_bank(
    name: str | None, datasets: tuple[int, ...], drawing: dict[str, Any], reading: dict[str, Any]
) -> SavedPicture:
    for option, value in reading.items():
        if value:
            raise click.UsageError(f"--{option.replace('_', '-')} is for reading a --file.")
    if name is None and not datasets:
        raise click.UsageError("Give a SUBSTANCE, --dataset or --file.")
    with open_bank() as bank:
        return bank.plot(name, datasets=datasets, **drawing)


def _plot_from_file(
    file: str, name: str | None, datasets: tuple[int, ...], drawing: dict[str, Any], reading: dict[str, Any]
) -> SavedPicture:
    if datasets or (name and reading["substance"]):
        raise click.UsageError("--file takes no --dataset, and one substance at most.")
    if name:
        reading = {**reading, "substance": name}
    return antoine_db.plot_file(file, **drawing, **reading)


COMMANDS: list[click.Command] = [plot]
