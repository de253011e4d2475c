"""`convert`."""

from __future__ import annotations

import click

from antoine_db.cli.options import Command, json_option, open_bank, why_option
from antoine_db.cli.output import print_json, say, warn
from antoine_db.cli.sets import print_sets
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.wording import counted
from antoine_db.writers.json.sets import set_json


@click.command("convert", cls=Command)
@click.argument("what", nargs=-1, metavar="[A B C | SUBSTANCE]")
@click.option("--from", "given_in", metavar="C", help="The convention of loose constants A B C.")
@click.option("--to", default="ln,Pa,K", metavar="C", help="The convention wanted. Default ln,Pa,K.")
@click.option("--set", "set_id", type=int, metavar="ID", help="One stored set.")
@click.option("--all", "everything", is_flag=True, help="Every active and draft set in the bank.")
@click.option("--store", is_flag=True, help="Supersede each set with its conversion. No answer changes.")
@why_option
@json_option
def convert(
    what: tuple[str, ...],
    given_in: str | None,
    to: str,
    set_id: int | None,
    everything: bool,
    store: bool,
    why: str | None,
    as_json: bool,
) -> None:
    """Express constants in another convention, exactly.

    \b
      antoine-db convert 3.55959 643.748 -198.043 --from log10,bar,K --to ln,psia,degF
      antoine-db convert water --to log10,mmHg,degC

    A convention is log10 or ln, a pressure unit and a temperature unit, for log P = A - B/(T + C). Add ,+B or ,-C
    for a source that prints A + B/(T + C) or B/(T - C).
    """
    if len(what) not in (0, 1, 3) or bool(what) + (set_id is not None) + everything != 1:
        raise click.UsageError("Give one of A B C, SUBSTANCE, --set and --all.")
    if len(what) == 3:
        if given_in is None:
            raise click.UsageError("Loose constants need their convention, such as --from log10,mmHg,degC.")
        if store:
            raise click.UsageError("Loose constants are stored with `antoine-db set add`.")
        _convert_loose(what, given_in, to, as_json)
        return
    if given_in is not None:
        raise click.UsageError("--from is for loose constants A B C: a stored set knows its convention.")
    with open_bank() as bank:
        sets = bank.convert(next(iter(what), None), set_id=set_id, all=everything, to=to, store=store, why=why)
    if as_json:
        print_json([set_json(each) for each in sets])
        return
    print_sets(sets)
    if store:
        say(f"The bank now holds {counted(len(sets), 'set')} in this convention.")


def _convert_loose(constants: tuple[str, ...], given_in: str, to: str, as_json: bool) -> None:
    from antoine_db.core.checks.physical import impossibility
    from antoine_db.core.equations.antoine import Antoine
    from antoine_db.core.equations.protocol import finite_constant

    A, B, C = (finite_constant(name, text.replace("−", "-")) for name, text in zip("ABC", constants, strict=True))
    given = Antoine(A, B, C, given_in)
    result = given.to(to)
    try:
        boiling = f"It reaches 1 atm at {given.temperature(101325.0):.6g} K."
    except AntoineDBError:
        boiling = "It never reaches 1 atm."
    if as_json:
        print_json({"A": result.A, "B": result.B, "C": result.C, "convention": result.convention})
    else:
        say("\n".join(f"{name} = {text}" for name, text in zip("ABC", result.printed(), strict=True)))
        say(f"{result}    [{result.convention}]\n{boiling}")
    if reason := impossibility(given, None, None):
        warn(f"{reason}. Check the constants; for a source that prints A + B/(T + C), end --from with ,+B.")


COMMANDS: list[click.Command] = [convert]
