"""`dataset`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.datasets import print_datasets
from antoine_db.cli.options import Group, json_option, open_bank, phase_option, stacked
from antoine_db.cli.outcomes import change, change_options
from antoine_db.cli.output import note, one_line, print_json, say, table
from antoine_db.cli.sets import state_text
from antoine_db.core.equations.units import KELVIN, PASCAL, Unit, find_unit
from antoine_db.writers.json.curation import dataset_deviations_json, dataset_summary_json

if TYPE_CHECKING:
    from antoine_db.core.records.curation import DatasetDeviations

_point_options = stacked(
    click.argument("dataset_id", type=int, metavar="ID"),
    click.option("--point", "points", type=int, multiple=True, metavar="ID", help="Only this point. Repeatable."),
    change_options,
)


@click.group(cls=Group)
def dataset() -> None:
    """List the datasets, look at their points, and leave some out.

    \b
      antoine-db dataset show 2
    """


@dataset.command("list")
@click.argument("substance", required=False)
@json_option
def list_(substance: str | None, as_json: bool) -> None:
    """The datasets of the whole bank, or of one substance.

    \b
      antoine-db dataset list pyridine
    """
    with open_bank() as bank:
        datasets = bank.dataset_list(substance)
    if as_json:
        print_json([dataset_summary_json(listed) for listed in datasets])
    elif datasets:
        print_datasets(datasets, with_substance=True)
    else:
        note(f"The bank has no datasets of {substance!r}." if substance else "The bank has no datasets.")


@dataset.command()
@click.argument("dataset_id", type=int, metavar="ID")
@json_option
def show(dataset_id: int, as_json: bool) -> None:
    """The points in their own units, and the deviation of each from the substance's curve.

    \b
      antoine-db dataset show 2
    """
    with open_bank() as bank:
        result = bank.dataset_show(dataset_id)
    if as_json:
        print_json(dataset_deviations_json(result))
        return
    _print_heading(result)
    table(
        [">point", ">T", ">u(T)", ">P", ">u(P)", ">off the curve", ">set", "note"], _point_rows(result), keep_units=True
    )
    if any(result.set_ids):
        say("Off the curve is the deviation of the point from the set: positive when the point is higher.")
    else:
        say("No active set covers these points, so there are no deviations.")


@dataset.command()
@click.argument("dataset_id", type=int, metavar="ID")
@click.option("--source", metavar="CITATION", help="Where it comes from.")
@phase_option("Its phase.")
@click.option("--calculated/--measured", default=None, help="Whether it comes from an equation or an experiment.")
@change_options
def edit(dataset_id: int, as_json: bool, **options: Any) -> None:
    """Change a dataset's citation or phase. Its points never change.

    \b
      antoine-db dataset edit 2 --source "Lab book 12, page 40" --why "Left out at import"
    """
    change(lambda bank: bank.dataset_edit(dataset_id, **options), as_json)


@dataset.command()
@_point_options
def exclude(dataset_id: int, as_json: bool, **options: Any) -> None:
    """Leave points, or the whole dataset, out of fits and audits.

    \b
      antoine-db dataset exclude 2 --point 12 --why "The bath had not settled"
    """
    change(lambda bank: bank.dataset_exclude(dataset_id, **options), as_json)


@dataset.command()
@_point_options
def restore(dataset_id: int, as_json: bool, **options: Any) -> None:
    """Bring back points. With no --point: the dataset if it is excluded, and otherwise all its points.

    \b
      antoine-db dataset restore 2 --point 12 --why "The log shows a steady bath"
    """
    change(lambda bank: bank.dataset_restore(dataset_id, **options), as_json)


def _print_heading(result: DatasetDeviations) -> None:
    shown = result.dataset
    details = [shown.substance, state_text(shown)]
    if shown.calculated:
        details.append("calculated")
    if shown.excluded:
        details.append("excluded")
    say(one_line(f"dataset {shown.id}: {', '.join(details)}"))
    for title, text in (("source", shown.source), ("label", shown.label), ("file", shown.file_name)):
        if text:
            say(one_line(f"  {title}: {text}"))


def _point_rows(result: DatasetDeviations) -> Iterator[list[object]]:
    """In the units that the points came in."""
    t_unit = find_unit(result.dataset.t_unit) or KELVIN
    p_unit = find_unit(result.dataset.p_unit) or PASCAL
    for point in dataset_deviations_json(result)["points"]:
        # Rounding shows 0 degC as 0, where the conversion from kelvin may leave 1e-14.
        T = round(t_unit.from_si(point["T_K"]), 8)
        P = p_unit.from_si(point["P_Pa"])
        deviation = point["deviation_percent"]
        yield [
            point["id"],
            f"{T:.9g} {t_unit.name}",
            _uncertainty_text(point["u_T_K"], t_unit),
            f"{P:.9g} {p_unit.name}",
            _uncertainty_text(point["u_P_Pa"], p_unit),
            None if math.isnan(deviation) else f"{deviation:+.3g} %",
            point["set_id"],
            ", ".join(mark for mark in ("outlier", "excluded") if point[mark]),
        ]


def _uncertainty_text(uncertainty_in_si: float, unit: Unit) -> str | None:
    if math.isnan(uncertainty_in_si):
        return None
    return f"{uncertainty_in_si / unit.factor:.3g} {unit.name}"
