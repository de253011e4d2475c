"""`query`."""

from __future__ import annotations

import csv
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli import query_values
from antoine_db.cli.options import Command, json_option, open_bank, phase_option
from antoine_db.cli.output import one_line, print_json, say, table, warn_all
from antoine_db.cli.sets import print_set
from antoine_db.core.equations.units import KELVIN, PASCAL, UNITS, Unit, parse_quantity, parse_unit
from antoine_db.core.wording import listed, margin_text

if TYPE_CHECKING:
    from antoine_db.core.curves.answers import Answer


@click.command("query", cls=Command)
@click.argument("substance")
@click.argument("values", nargs=-1, metavar="[VALUE]...")
@click.option("--from", "start", metavar="VALUE", help="The start of a table, such as 20C.")
@click.option("--to", "stop", metavar="VALUE", help="Its end.")
@click.option("--step", metavar="N", help="Its step, in the unit of --from. The default is a tenth of the way.")
@click.option("--file", metavar="FILE", help="Read values from a file, one to a line; - is standard input.")
@click.option("--unit", "units", multiple=True, metavar="UNIT", help="Answer in this unit instead of Pa or K.")
@phase_option("Only the sets of this phase. Otherwise liquid comes before solid.")
@click.option("--extrapolate", is_flag=True, help="Where no set covers a value, use the nearest and say so.")
@click.option("--as-of", metavar="WHEN", help="Answer as the bank did then: a date (UTC), or a change's number.")
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@json_option
def query(
    substance: str,
    values: tuple[str, ...],
    start: str | None,
    stop: str | None,
    step: str | None,
    file: str | None,
    units: tuple[str, ...],
    as_csv: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """The pressure at a temperature, or the temperature at a pressure, and the set that says so.

    \b
      antoine-db query water 90C 0.5atm
      antoine-db query water --from 20C --to 80C --step 5 --unit kPa

    Every VALUE needs its unit. Gauge pressures (10barg, 50psig) are read against 101325 Pa.
    """
    if as_csv and as_json:
        raise click.UsageError("Give --csv or --json, not both.")
    chosen_units = [parse_unit(unit) for unit in units]
    typed = _values(values, start, stop, step, file)
    with open_bank() as bank:
        answers = bank.query(substance, *typed, **options)
    t_unit, p_unit = _units_to_show(answers, typed, chosen_units)
    if as_json:
        from antoine_db.writers.json.answers import answer_json

        print_json([answer_json(answer) for answer in answers])
    elif as_csv:
        _print_csv(answers, t_unit, p_unit)
    else:
        _print(answers, typed, t_unit, p_unit)
    warn_all(warning for answer in answers for warning in answer.warnings)


def _units_to_show(answers: Sequence[Answer], typed: Sequence[str], chosen: Sequence[Unit]) -> tuple[Unit, Unit]:
    """The units of temperature and pressure: those chosen, else that of the values if all are of one kind, else SI."""
    units = {"temperature": KELVIN, "pressure": PASCAL}
    if len({answer.solved_for for answer in answers}) == 1:
        _, asked = parse_quantity(typed[0])
        units[asked.kind] = asked
    for unit in chosen:
        units[unit.kind] = unit
    return units["temperature"], units["pressure"]


def _values(words: Sequence[str], start: str | None, stop: str | None, step: str | None, file: str | None) -> list[str]:
    if (start is None) != (stop is None) or (step is not None and start is None):
        raise click.UsageError("A table needs both --from and --to.")
    values = _with_units_joined(words)
    if "-" in values:
        values.remove("-")
        file = file or "-"
    if start is not None and stop is not None:
        values += query_values.stepped(start, stop, step)
    if file is not None:
        values += query_values.listed(file)
    if not values:
        raise click.UsageError("Give a VALUE such as 90C or 1atm, a table with --from and --to, or --file.")
    return values


def _with_units_joined(words: Sequence[str]) -> list[str]:
    """The shell splits an unquoted `90 C` in two. Put such a unit back with its number."""
    values: list[str] = []
    for word in words:
        is_unit = word[:1].isalpha() or word.startswith("°")
        if is_unit and values and values[-1].endswith(tuple("0123456789.")):
            values[-1] += f" {word}"
        else:
            values.append(word)
    return values


def _print_csv(answers: Sequence[Answer], t_unit: Unit, p_unit: Unit) -> None:
    """Numbers and fixed words only, so that no cell can be a spreadsheet formula."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    headers = ["set_id", "phase", "in_range", "warnings", "verdict", "expected_error_percent"]
    writer.writerow([f"T_{t_unit.name}", f"P_{p_unit.name}", *headers])
    for answer in answers:
        T, P = round(t_unit.from_si(answer.T_K), 10), p_unit.from_si(answer.P_Pa)
        in_range = "true" if answer.in_range else "false"
        doubts = [len(answer.warnings), answer.verdict, f"{answer.expected_error_percent:.3g}"]
        writer.writerow([f"{T:.12g}", f"{P:.12g}", answer.set_id, answer.phase, in_range, *doubts])


def _print(answers: Sequence[Answer], typed: Sequence[str], t_unit: Unit, p_unit: Unit) -> None:
    name, cas = answers[0].set.substance, answers[0].set.cas
    say(one_line(f"{name} ({cas})" if cas and cas not in name else name))
    rows = [_row(answer, text, t_unit, p_unit) for answer, text in zip(answers, typed, strict=True)]
    table([">T", ">", ">P", ">95 % interval", ">set", "expected error", "note"], rows)
    for answering in {answer.set_id: answer.set for answer in answers}.values():
        say()
        print_set(answering, brief=True)
        say(f"  {_trust_text([answer for answer in answers if answer.set_id == answering.id])}")
    if p_unit.is_gauge:
        say(f"\n{p_unit.name} is above a standard atmosphere of {p_unit.offset:g} Pa.")


def _row(answer: Answer, typed: str, t_unit: Unit, p_unit: Unit) -> list[object]:
    """The value that was asked about stays in the unit that it was typed in."""
    _, typed_unit = parse_quantity(typed)
    celsius = None
    if answer.solved_for == "pressure":
        T, P, result_unit = _quantity(answer.T_K, typed_unit), _quantity(answer.P_Pa, p_unit), p_unit
    else:
        T, P, result_unit = _quantity(answer.T_K, t_unit), _quantity(answer.P_Pa, typed_unit), t_unit
        if t_unit is KELVIN:
            celsius = _quantity(answer.T_K, UNITS["degC"])
    interval = None
    if answer.interval is not None:
        low, high = answer.interval
        interval = f"{result_unit.from_si(low):.7g} to {_quantity(high, result_unit)}"
    return [T, celsius, P, interval, answer.set_id, _expected_error(answer), _remark(answer)]


def _expected_error(answer: Answer) -> str:
    in_pressure = margin_text(answer.expected_error_percent)
    if answer.solved_for == "pressure" or in_pressure == "unknown":
        return in_pressure
    return f"{float(f'{answer.expected_error_K:.2g}'):g} K ({in_pressure} in P)"


def _trust_text(answers: Sequence[Answer]) -> str:
    """One set's verdict, what supports these answers of it, and how far they may be out."""
    sources = list(dict.fromkeys(source for answer in answers for source in answer.supported_by))
    if not sources:
        support = "no independent source supports it here"
    elif all(answer.supported_by for answer in answers):
        support = f"supported here by {listed(sources, most=3)}"
    else:
        support = f"supported in part by {listed(sources, most=3)}"
    errors = [answer.expected_error_percent for answer in answers]
    least, most = margin_text(min(errors)), margin_text(max(errors))
    margin = most if least == most else f"{least} to {most}"
    return f"verdict: {answers[0].verdict}; {support}; expected error {margin}"


def _remark(answer: Answer) -> str | None:
    if answer.extrapolated:
        return "extrapolated"
    return "see warning" if answer.warnings else None


def _quantity(si: float, unit: Unit) -> str:
    value = unit.from_si(si)
    if unit.offset:
        # Taking off the offset leaves rounding noise around zero. Adding zero turns -0.0 into 0.0.
        value = round(value, 8) + 0.0
    return f"{value:.7g} {unit.name}"


COMMANDS: list[click.Command] = [query]
