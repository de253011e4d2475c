"""`history`."""

from __future__ import annotations

import click

from antoine_db.cli.options import Command, json_option, open_bank
from antoine_db.cli.output import print_json, table
from antoine_db.writers.json.curation import change_json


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
        changes = list(bank.history(substance))
    if last is not None:
        changes = changes[-last:]
    if as_json:
        print_json([change_json(change) for change in changes])
        return
    rows = (
        [change.id, f"{change.made_at:%Y-%m-%d %H:%M:%S}", change.author, change.action, change.summary, change.why]
        for change in changes
    )
    table([">change", "when (UTC)", "who", "command", "what", "why"], rows, keep_units=True)
