"""`dataset`."""

from __future__ import annotations

import math
from typing import Any

import click

from antoine_db.cli.options import Group, json_option, open_bank, phase_option, stacked
from antoine_db.cli.outcomes import change, change_options
from antoine_db.cli.output import one_line, print_json, say, table
from antoine_db.cli.sets import state_text
from antoine_db.core.equations.units import KELVIN, PASCAL, find_unit
from antoine_db.writers.json.substances import dataset_json

_which_points = stacked(
    click.argument("dataset_id", type=int, metavar="ID"),
    click.option("--point", "points", type=int, multiple=True, metavar="ID", help="Only this point. Repeatable."),
    change_options,
)


@click.group(cls=Group)
def dataset() -> None:
    """Look at a dataset's points, and leave some out.

    \b
      antoine-db dataset show 2
    """


@dataset.command()
@click.argument("dataset_id", type=int, metavar="ID")
@json_option
def show(dataset_id: int, as_json: bool) -> None:
    """The points in their own units, and how far each lies above the substance's curve.

    \b
      antoine-db dataset show 2
    """
    with open_bank() as bank:
        found = bank.dataset_show(dataset_id)
    data, shown = found.dataset, dataset_json(found.dataset)
    for point, deviation, set_id in zip(shown["points"], found.deviations.tolist(), found.set_ids, strict=True):
        point.update(deviation_percent=deviation, set_id=set_id, outlier=point["id"] in found.outliers)
    if as_json:
        print_json({"substance": data.substance, **shown})
        return
    marks = ", calculated" * data.calculated + ", excluded" * data.excluded
    say(one_line(f"dataset {data.id}: {data.substance}, {state_text(data)}{marks}"))
    for title, text in (("source", data.source), ("label", data.label), ("file", data.file_name)):
        if text:
            say(one_line(f"  {title}: {text}"))
    t_unit, p_unit = find_unit(data.t_unit) or KELVIN, find_unit(data.p_unit) or PASCAL
    rows = (
        [
            point["id"],
            f"{round(t_unit.from_si(point['T_K']), 8):.9g} {t_unit.name}",
            _stated(point["u_T_K"] / t_unit.factor, f"{{:.3g}} {t_unit.name}"),
            f"{p_unit.from_si(point['P_Pa']):.9g} {p_unit.name}",
            _stated(point["u_P_Pa"] / p_unit.factor, f"{{:.3g}} {p_unit.name}"),
            _stated(point["deviation_percent"], "{:+.3g} %"),
            point["set_id"],
            ", ".join(mark for mark in ("outlier", "excluded") if point[mark]),
        ]
        for point in shown["points"]
    )
    table([">point", ">T", ">u(T)", ">P", ">u(P)", ">off the curve", ">set", "note"], rows)
    if not any(found.set_ids):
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
@_which_points
def exclude(dataset_id: int, as_json: bool, **options: Any) -> None:
    """Leave points, or the whole dataset, out of fits and audits.

    \b
      antoine-db dataset exclude 2 --point 12 --why "The bath had not settled"
    """
    change(lambda bank: bank.dataset_exclude(dataset_id, **options), as_json)


@dataset.command()
@_which_points
def restore(dataset_id: int, as_json: bool, **options: Any) -> None:
    """Bring back points. With no --point: the dataset if it is excluded, and otherwise all its points.

    \b
      antoine-db dataset restore 2 --point 12 --why "The log shows a steady bath"
    """
    change(lambda bank: bank.dataset_restore(dataset_id, **options), as_json)


def _stated(value: float, layout: str) -> str | None:
    return None if math.isnan(value) else layout.format(value)
