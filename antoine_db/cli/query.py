"""`query`."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from antoine_db.cli import query_values
from antoine_db.cli.display_units import show_in, typed_units
from antoine_db.cli.options import Command, json_option, open_bank, phase_option, remember_arguments
from antoine_db.cli.output import print_json
from antoine_db.core.display.units import SI, DisplayUnits, preferred_units
from antoine_db.core.equations.units import Unit, parse_unit
from antoine_db.core.errors import OutOfRangeError
from antoine_db.core.inputs.steps import stepped

if TYPE_CHECKING:
    from antoine_db import Databank
    from antoine_db.core.curves.answers import Answer, Unanswered


class _Values(NamedTuple):
    """What was asked about, each with its unit."""

    single: list[str]
    stepped: list[str]
    from_file: list[str]

    @property
    def all(self) -> list[str]:
        return self.single + self.stepped + self.from_file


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
@click.option("--partial", is_flag=True, help="Mark the values that have no answer, instead of refusing them all.")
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
    partial: bool,
    as_csv: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """The pressure at a temperature, or the temperature at a pressure, and the set that says so.

    \b
      antoine-db query water 90C 0.5atm
      antoine-db query water --from 20C --to 80C --step 5 --unit kPa

    Every VALUE needs its unit. Gauge pressures (10barg, 50psig) are read against 101325 Pa.

    A table marks the rows that no set can answer. With --csv or --json such a row refuses the whole table, unless
    --partial is given.
    """
    if as_csv and as_json:
        raise click.UsageError("Give --csv or --json, not both.")
    substance, values = _with_whole_name(substance, values)
    chosen_units = [parse_unit(unit) for unit in units]
    typed = _values(values, start, stop, step, file)
    for_a_program = as_json or as_csv
    if not as_json:
        show_in([*typed_units(typed.all), *chosen_units])
        remember_arguments(click.get_current_context())
    with open_bank() as bank:
        if partial:
            rows = bank.query_table(substance, *typed.all, **options)
        elif typed.stepped and not for_a_program:
            rows = _with_gaps_in_table(bank, substance, typed, options)
        else:
            rows = [*_all_or_nothing(bank, substance, typed, options)]

    from antoine_db.cli import query_output
    from antoine_db.writers.json.answers import answer_json, table_row_json

    if as_json:
        print_json(
            [table_row_json(row) for row in rows] if partial else list(map(answer_json, query_output.answered(rows)))
        )
    elif as_csv:
        query_output.print_csv(rows, _units_of_columns(typed.all, [], chosen_units), with_errors=partial)
    else:
        query_output.print_text(rows, typed.all, _units_of_columns(typed.all, preferred_units(), chosen_units))
    query_output.print_warnings(rows)


def _with_gaps_in_table(
    bank: Databank, substance: str, typed: _Values, options: dict[str, Any]
) -> list[Answer | Unanswered]:
    """A value that was given by itself must still be answered."""
    before = bank.query(substance, *typed.single, **options) if typed.single else []
    after = bank.query(substance, *typed.from_file, **options) if typed.from_file else []
    return [*before, *bank.query_table(substance, *typed.stepped, **options), *after]


def _all_or_nothing(bank: Databank, substance: str, typed: _Values, options: dict[str, Any]) -> list[Answer]:
    try:
        return bank.query(substance, *typed.all, **options)
    except OutOfRangeError as error:
        if len(typed.all) > 1:
            error.add_hint("Use --partial to get the rows that can be answered, with the others marked.")
        raise


def _units_of_columns(typed: Sequence[str], preferred: Sequence[Unit], chosen: Sequence[Unit]) -> DisplayUnits:
    """Those chosen, else that of the first value if all are of one kind, else those preferred, else SI."""
    are_of_one_kind = len(typed_units(typed)) == 1
    asked = typed_units(typed[:1]) if are_of_one_kind else []
    return SI.overridden_by([*preferred, *asked, *chosen])


def _values(words: Sequence[str], start: str | None, stop: str | None, step: str | None, file: str | None) -> _Values:
    if (start is None) != (stop is None) or (step is not None and start is None):
        raise click.UsageError("A table needs both --from and --to.")
    single = _with_units_joined(words)
    if "-" in single:
        single.remove("-")
        file = file or "-"
    in_range = [] if start is None or stop is None else stepped(start, stop, step)
    values = _Values(single, in_range, [] if file is None else query_values.listed(file))
    if not values.all:
        raise click.UsageError("Give a VALUE such as 90C or 1atm, a table with --from and --to, or --file.")
    return values


def _with_whole_name(substance: str, words: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    """The shell splits an unquoted `ethyl acetate` in two. Words before the first value belong to the name."""
    rest_of_name = list(takewhile(_is_word_of_name, words))
    if len(rest_of_name) == len(words):
        return substance, words
    return " ".join([substance, *rest_of_name]), words[len(rest_of_name) :]


def _is_word_of_name(word: str) -> bool:
    return word.isalpha() and not word.lower().startswith(("nan", "inf"))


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


COMMANDS: list[click.Command] = [query]
