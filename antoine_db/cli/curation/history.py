"""`history`."""

from __future__ import annotations

from dataclasses import asdict

import click

from antoine_db.cli.options import Command, json_option, open_bank
from antoine_db.cli.output import print_json, table


@click.command(cls=Command)
@click.argument("substance", required=False)
@click.option("--last", type=click.IntRange(min=1), metavar="N", help="Only the latest N changes.")
@json_option
def history(substance: str | None, last: int | None, as_json: bool) -> None:
    """Who changed what, when and why: in the whole bank, or for one substance.

    \b
      antoine-db history water

    The author is $ANTOINE_DB_USER, else the login name. `query --as-of` takes a change's number.
    """
    with open_bank() as bank:
        changes = bank.history(substance)[-(last or 0) :]
    if as_json:
        print_json([{**asdict(each), "made_at": each.made_at.isoformat()} for each in changes])
        return
    rows = (
        [each.id, f"{each.made_at:%Y-%m-%d %H:%M:%S}", each.author, each.action, each.summary, each.why]
        for each in changes
    )
    table([">change", "when (UTC)", "who", "command", "what", "why"], rows)
