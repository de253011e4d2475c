"""`compare starts` and `compare models`."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import Group, data_table_options, in_si, json_option, open_bank, phase_option, stacked
from antoine_db.cli.output import one_line, print_json, say, table, warn_all
from antoine_db.core.wording import counted, numbered

if TYPE_CHECKING:
    from antoine_db.bank.fits.compare import Comparison
    from antoine_db.core.records.comparisons import Errors, StartTrial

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
    from antoine_db.core.equations.convention import parse_convention

    parsed, chosen = parse_convention(convention), _checked(file, options)
    if file is None:
        with open_bank() as bank:
            found = bank.compare_starts(**chosen, convention=convention)
    else:
        from antoine_db.bank.fits import compare as comparing

        found = comparing.starts(comparing.in_file(file, **chosen), convention)
    if as_json:
        print_json(_json(found, [_start_json(each) for each in found.trials], convention=str(parsed)))
    else:
        say(f"{_title(found)}\n{parsed.formula()}    [{parsed}]\n")
        headers = ["criterion", "start", ">A", ">B", ">C", ">norm", ">evaluations", "converged", "at the optimum"]
        table(headers, map(_start_row, found.trials))
    warn_all(found.warnings)


@compare.command("models")
@_which_points
@click.option("--points", type=int, default=4, metavar="N", help="How many points to fit to. Default 4.")
@click.option("--from", "start", metavar="T", help="Take them from this temperature up, such as 340K.")
@click.option("--to", "stop", metavar="T", help="And up to this one. The default is the middle half of the data.")
@json_option
@data_table_options
def models(file: str | None, points: int, start: str | None, stop: str | None, as_json: bool, **options: Any) -> None:
    """Fit four models to a few points, and see how each predicts the rest.

    \b
      antoine-db compare models pyridine --points 4

    The models are Antoine, August (C = 0 K), a parabola in P and linear interpolation. Nothing is stored.
    """
    chosen, Tmin_K, Tmax_K = _checked(file, options), in_si(start, "temperature"), in_si(stop, "temperature")
    if file is None:
        with open_bank() as bank:
            found = bank.compare_models(**chosen, points=points, Tmin_K=Tmin_K, Tmax_K=Tmax_K)
    else:
        from antoine_db.bank.fits import compare as comparing

        found = comparing.rival_models(comparing.in_file(file, **chosen), points, Tmin_K, Tmax_K)
    first = found.trials[0]
    if as_json:
        trials = [{"model": t.model, "inside": _errors(t.inside), "outside": _errors(t.outside)} for t in found.trials]
        print_json(_json(found, trials, fitted_at_K=first.fitted_at))
    else:
        say(f"{_title(found)}\nFitted at {', '.join(f'{T:.7g}' for T in first.fitted_at)} K.")
        inside = counted(first.inside.points, "point")
        say(f"Error in P on {inside} inside that range and {first.outside.points:,} outside:\n")
        table(
            ["model", ">mean inside", ">worst inside", ">mean outside", ">worst outside"],
            ([each.model, *_percents(each.inside), *_percents(each.outside)] for each in found.trials),
        )
    warn_all(found.warnings)


def _checked(file: str | None, options: dict[str, Any]) -> dict[str, Any]:
    """Of `options`, those that choose points from the file, or from the bank if there is none."""
    if file is not None:
        if options["datasets"]:
            raise click.UsageError("Give --file or --dataset, not both.")
        return {name: value for name, value in options.items() if name != "datasets"}
    chosen = {name: options[name] for name in ("substance", "datasets", "phase")}
    if any(value for name, value in options.items() if name not in chosen):
        raise click.UsageError("The options that say how to read a file need --file.")
    if chosen["substance"] is None and not chosen["datasets"]:
        raise click.UsageError("Give a SUBSTANCE, --dataset or --file.")
    return chosen


def _title(found: Comparison[Any]) -> str:
    return one_line(f"{found.substance}: {counted(found.points, 'point')} of {numbered('dataset', found.dataset_ids)}")


def _json(found: Comparison[Any], trials: list[dict[str, Any]], **more: Any) -> dict[str, Any]:
    about = {key: getattr(found, key) for key in ("substance", "dataset_ids", "points", "warnings")}
    return {**about, **more, "trials": trials}


def _start_json(trial: StartTrial) -> dict[str, Any]:
    return {
        "criterion": trial.criterion,
        "start": trial.start,
        **{key: getattr(trial.equation, key, None) for key in "ABC"},
        **{key: getattr(trial, key) for key in ("norm", "evaluations", "converged", "at_optimum")},
    }


def _start_row(trial: StartTrial) -> list[object]:
    constants = trial.equation.printed() if trial.equation else (None, None, None)
    if trial.start == "optimum":
        verdict = [None, "yes" if trial.at_optimum else "there is none"]
    else:
        verdict = ["yes" if each else "no" for each in (trial.converged, trial.at_optimum)]
    norm = None if trial.norm is None else f"{trial.norm:.7g}"
    return [trial.criterion, trial.start, *constants, norm, trial.evaluations, *verdict]


def _errors(errors: Errors) -> dict[str, Any]:
    return {key if key == "points" else f"{key}_percent": value for key, value in asdict(errors).items()}


def _percents(errors: Errors) -> list[str | None]:
    return [
        None if each is None else f"{each:.3g} %" if each < 100 else f"{each:.0f} %"
        for each in (errors.mean, errors.worst)
    ]


COMMANDS: list[click.Command] = [compare]
