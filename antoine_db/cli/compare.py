"""`compare starts` and `compare models`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import antoine_db
from antoine_db.cli.display_units import shown_units
from antoine_db.cli.fit_output import points_heading
from antoine_db.cli.options import (
    Group,
    critical_point_options,
    data_table_options,
    in_si,
    json_option,
    open_bank,
    phase_option,
    stacked,
)
from antoine_db.cli.output import print_json, say, table, warn_all
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.wording import counted
from antoine_db.writers.json.comparisons import models_json, starts_json

if TYPE_CHECKING:
    from antoine_db.core.records.comparisons import Comparison, ModelTrial, StartTrial

_BANK_OPTIONS = ("substance", "datasets", "phase")

_which_points = stacked(
    click.argument("substance", required=False),
    click.option("--dataset", "datasets", type=int, multiple=True, metavar="ID", help="Only this dataset. Repeatable."),
    click.option("--file", metavar="FILE", help="A file of measurements, with no bank."),
    phase_option("This phase. The default is the liquid, if it has points."),
)


@click.group("compare", cls=Group)
def compare() -> None:
    """Try starting guesses, or rival models, on measurements.

    \b
      antoine-db compare starts pyridine
      antoine-db compare models pyridine
    """


@compare.command("starts")
@_which_points
@click.option("--convention", default="ln,Pa,K", metavar="C", help="For constants and criteria. Default ln,Pa,K.")
@json_option
@data_table_options
def starts(file: str | None, convention: str, as_json: bool, **options: Any) -> None:
    """Where a general optimiser ends from three starting guesses, beside the optimum.

    \b
      antoine-db compare starts pyridine --convention ln,kPa,K

    Each criterion is minimised by Levenberg-Marquardt from zeros (null), from the Clapeyron line and from the
    linearised equation (mlae), as in Table 1 of Floquet (2009). Nothing is stored.
    """
    if file is None:
        which_points = _bank_arguments(options)
        with open_bank() as bank:
            comparison = bank.compare_starts(**which_points, convention=convention)
    else:
        comparison = antoine_db.compare_starts_file(file, **_file_arguments(options), convention=convention)
    if as_json:
        print_json(starts_json(comparison, convention))
    else:
        _print_starts(comparison, convention)
    warn_all(comparison.warnings)


@compare.command("models")
@_which_points
@click.option("--points", type=int, default=4, metavar="N", help="How many points to fit to. Default 4.")
@click.option("--from", "start", metavar="T", help="Take them from this temperature up, such as 340K.")
@click.option("--to", "stop", metavar="T", help="And up to this one. The default is the middle half of the data.")
@critical_point_options
@json_option
@data_table_options
def models(
    file: str | None,
    points: int,
    start: str | None,
    stop: str | None,
    tc: str | None,
    pc: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Fit rival models to a few points, and see how each predicts the rest.

    \b
      antoine-db compare models pyridine --points 4

    The models are Antoine, August (C = 0 K), a parabola in P, linear interpolation, Wagner's two forms and
    DIPPR 101. Nothing is stored.
    """
    which_points = _bank_arguments(options) if file is None else _file_arguments(options)
    study: dict[str, Any] = {
        "points": points,
        "Tmin_K": in_si(start, "temperature"),
        "Tmax_K": in_si(stop, "temperature"),
        "Tc": in_si(tc, "temperature"),
        "Pc": in_si(pc, "pressure"),
    }
    if file is None:
        with open_bank() as bank:
            comparison = bank.compare_models(**which_points, **study)
    else:
        comparison = antoine_db.compare_models_file(file, **which_points, **study)
    if as_json:
        print_json(models_json(comparison))
    else:
        _print_models(comparison)
    warn_all(comparison.warnings)


def _bank_arguments(options: dict[str, Any]) -> dict[str, Any]:
    if any(value for name, value in options.items() if name not in _BANK_OPTIONS):
        raise click.UsageError("The options that say how to read a file need --file.")
    if options["substance"] is None and not options["datasets"]:
        raise click.UsageError("Give a SUBSTANCE, --dataset or --file.")
    return {name: options[name] for name in _BANK_OPTIONS}


def _file_arguments(options: dict[str, Any]) -> dict[str, Any]:
    if options["datasets"]:
        raise click.UsageError("Give --file or --dataset, not both.")
    return {name: value for name, value in options.items() if name != "datasets"}


def _print_starts(comparison: Comparison[StartTrial], convention: str) -> None:
    parsed = parse_convention(convention)
    say(points_heading(comparison.substance, comparison.points, comparison.dataset_ids))
    say(f"{parsed.formula()}    [{parsed}]\n")
    headers = ["criterion", "start", ">A", ">B", ">C", ">norm", ">evaluations", "converged", "at the optimum"]
    table(headers, map(_start_row, comparison.trials))


def _start_row(trial: StartTrial) -> list[object]:
    constants = (None, None, None) if trial.equation is None else trial.equation.printed()
    norm = None if trial.norm is None else f"{trial.norm:.7g}"
    if trial.start == "optimum":
        converged = None
        at_optimum = "yes" if trial.at_optimum else "there is none"
    else:
        converged = "yes" if trial.converged else "no"
        at_optimum = "yes" if trial.at_optimum else "no"
    return [trial.criterion, trial.start, *constants, norm, trial.evaluations, converged, at_optimum]


def _print_models(comparison: Comparison[ModelTrial]) -> None:
    # Every model is fitted to, and tested on, the same points.
    first = comparison.trials[0]
    unit = shown_units().temperature
    temperatures = ", ".join(f"{round(unit.from_si(T), 8):.7g}" for T in first.fitted_at)
    say(points_heading(comparison.substance, comparison.points, comparison.dataset_ids))
    say(f"Fitted at {temperatures} {unit.name}.")
    say(
        f"Error in P on {counted(first.inside.points, 'point')} inside that range and {first.outside.points:,} outside:"
    )
    say()
    headers = ["model", ">mean inside", ">worst inside", ">mean outside", ">worst outside"]
    table(headers, map(_model_row, comparison.trials))


def _model_row(trial: ModelTrial) -> list[object]:
    percents = (trial.inside.mean, trial.inside.worst, trial.outside.mean, trial.outside.worst)
    return [trial.model, *map(_percent_text, percents)]


def _percent_text(percent: float | None) -> str | None:
    """Three digits, but no exponent for a large one."""
    if percent is None:
        return None
    return f"{percent:.3g} %" if percent < 100 else f"{percent:.0f} %"


COMMANDS: list[click.Command] = [compare]
