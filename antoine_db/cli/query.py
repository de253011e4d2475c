"""`query`."""

from __future__ import annotations

import csv
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import Command, json_option, open_bank, phase_option
from antoine_db.cli.output import one_line, print_json, say, table, warn_all
from antoine_db.cli.sets import print_set
from antoine_db.core.equations.units import KELVIN, PASCAL, UNITS, Unit, parse_quantity, parse_unit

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
    wanted = [parse_unit(each) for each in units]
    typed = _values(values, start, stop, step, file)
    with open_bank() as bank:
        answers = bank.query(substance, *typed, **options)
    shown: dict[str, Unit] = {"temperature": KELVIN, "pressure": PASCAL}
    if len({each.solved_for for each in answers}) == 1:
        asked = parse_quantity(typed[0])[1]
        shown[asked.kind] = asked
    shown |= {unit.kind: unit for unit in wanted}
    if as_json:
        from antoine_db.writers.json.answers import answer_json

        print_json([answer_json(answer) for answer in answers])
    elif as_csv:
        _print_csv(answers, shown["temperature"], shown["pressure"])
    else:
        _print(answers, typed, shown["temperature"], shown["pressure"])
    warn_all(warning for each in answers for warning in each.warnings)


def _values(words: Sequence[str], start: str | None, stop: str | None, step: str | None, file: str | None) -> list[str]:
    if (start is None) != (stop is None) or (step is not None and start is None):
        raise click.UsageError("A table needs both --from and --to.")
    values: list[str] = []
    for word in words:
        # The shell splits an unquoted 90 C in two.
        if values and word[:1].isalpha() | word.startswith("°") and values[-1][-1:] in tuple("0123456789."):
            values[-1] += f" {word}"
        else:
            values.append(word)
    if "-" in values:
        values.remove("-")
        file = file or "-"
    if start is not None or file is not None:
        from antoine_db.cli.query_values import listed, stepped

        values += stepped(start, stop, step) if start is not None and stop is not None else []
        values += listed(file) if file is not None else []
    if not values:
        raise click.UsageError("Give a VALUE such as 90C or 1atm, a table with --from and --to, or --file.")
    return values


def _print_csv(answers: Sequence[Answer], t_unit: Unit, p_unit: Unit) -> None:
    """Numbers and fixed words only, so that no cell can be a spreadsheet formula."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow([f"T_{t_unit.name}", f"P_{p_unit.name}", "set_id", "phase", "in_range", "warnings"])
    for each in answers:
        T, P = round(t_unit.from_si(each.T_K), 10), p_unit.from_si(each.P_Pa)
        writer.writerow(
            [f"{T:.12g}", f"{P:.12g}", each.set_id, each.phase, str(each.in_range).lower(), len(each.warnings)]
        )


def _print(answers: Sequence[Answer], typed: Sequence[str], t_unit: Unit, p_unit: Unit) -> None:
    first = answers[0].set
    say(
        one_line(
            f"{first.substance} ({first.cas})" if first.cas and first.cas not in first.substance else first.substance
        )
    )
    # A temperature that is found is given both ways that engineers read it.
    second = UNITS["degC"] if t_unit is KELVIN else None
    rows = []
    for each, text in zip(answers, typed, strict=True):
        asked, solved = parse_quantity(text)[1], p_unit if each.solved_for == "pressure" else t_unit
        T = _quantity(each.T_K, asked if asked.kind == "temperature" else t_unit)
        P = _quantity(each.P_Pa, asked if asked.kind == "pressure" else p_unit)
        interval = each.interval and f"{solved.from_si(each.interval[0]):.7g} to {_quantity(each.interval[1], solved)}"
        remark = "extrapolated" if each.extrapolated else "see warning" if each.warnings else None
        also = _quantity(each.T_K, second) if second and asked.kind == "pressure" else None
        rows.append([T, also, P, interval, each.set_id, remark])
    table([">T", ">", ">P", ">95 % interval", ">set", "note"], rows)
    for answering in {each.set_id: each.set for each in answers}.values():
        say()
        print_set(answering, brief=True)
    if p_unit.is_gauge:
        say(f"\n{p_unit.name} is above a standard atmosphere of {p_unit.offset:g} Pa.")


def _quantity(si: float, unit: Unit) -> str:
    value = unit.from_si(si)
    return f"{round(value, 8) + 0.0 if unit.offset else value:.7g} {unit.name}"


COMMANDS: list[click.Command] = [query]
