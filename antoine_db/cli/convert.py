"""`convert`."""

from __future__ import annotations

import warnings

import click

import antoine_db
from antoine_db.cli.options import Command, json_option, open_bank, why_option
from antoine_db.cli.output import print_json, say, warn_all
from antoine_db.cli.sets import print_sets
from antoine_db.core.equations.protocol import finite_constant
from antoine_db.core.errors import AntoineDBWarning
from antoine_db.core.wording import counted
from antoine_db.writers.json.conversions import conversion_json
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
    for a source that prints A + B/(T + C) or B/(T - C). For a set of another model, use `fit --curve`.
    """
    is_substance, is_loose_constants = len(what) == 1, len(what) == 3
    choices = [bool(what), set_id is not None, everything]
    if choices.count(True) != 1 or (what and not (is_substance or is_loose_constants)):
        raise click.UsageError("Give one of A B C, SUBSTANCE, --set and --all.")
    if is_loose_constants:
        if given_in is None:
            raise click.UsageError("Loose constants need their convention, such as --from log10,mmHg,degC.")
        if store:
            raise click.UsageError("Loose constants are stored with `antoine-db set add`.")
        _convert_antoine_constants(what, given_in, to, as_json)
        return

    if given_in is not None:
        raise click.UsageError("--from is for loose constants A B C: a stored set knows its convention.")
    substance = what[0] if is_substance else None
    with open_bank() as bank, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AntoineDBWarning)
        sets = bank.convert(substance, set_id=set_id, all=everything, to=to, store=store, why=why)
    if as_json:
        print_json([set_json(converted) for converted in sets])
    else:
        print_sets(sets)
        if store:
            say(f"The bank now holds {counted(len(sets), 'set')} in this convention.")
    warn_all(str(warning.message) for warning in caught if warning.category is AntoineDBWarning)


def _convert_antoine_constants(texts: tuple[str, ...], given_in: str, to: str, as_json: bool) -> None:
    # A constant that is pasted from a paper may have a typographic minus sign.
    A, B, C = (finite_constant(name, text.replace("−", "-")) for name, text in zip("ABC", texts, strict=True))
    conversion = antoine_db.convert_constants(A, B, C, given_in, to)
    if as_json:
        print_json(conversion_json(conversion))
    else:
        equation = conversion.equation
        for name, text in zip(equation.constants, equation.printed(), strict=True):
            say(f"{name} = {text}")
        say(f"{equation}    [{equation.convention}]")
        if conversion.boiling_K is None:
            say("It never reaches 1 atm.")
        else:
            say(f"It reaches 1 atm at {conversion.boiling_K:.6g} K.")
    warn_all(conversion.warnings)


COMMANDS: list[click.Command] = [convert]
