"""Running a change by hand, and printing what came of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import click

from antoine_db.cli.options import json_option, open_bank, stacked
from antoine_db.cli.output import one_line, print_json, say, warn_all
from antoine_db.cli.sets import print_sets
from antoine_db.writers.json.sets import set_json

if TYPE_CHECKING:
    from antoine_db.bank.curation.outcome import Outcome
    from antoine_db.bank.databank import Databank

_MOST_SETS_SHOWN = 20

#: For a change to what exists, which must have its reason.
change_options = stacked(
    click.option("--why", required=True, metavar="TEXT", help="The reason, for the history."), json_option
)


def change(call: Callable[[Databank], Outcome], as_json: bool) -> None:
    with open_bank() as bank:
        outcome = call(bank)
    if as_json:
        sets = [set_json(each) for each in outcome.sets]
        print_json({"change": outcome.change, "summary": outcome.summary, "sets": sets, "warnings": outcome.warnings})
    else:
        number = f" (change {outcome.change})" if outcome.change else ""
        say(one_line(f"{outcome.summary[:1].upper()}{outcome.summary[1:]}{number}."))
        if len(outcome.sets) <= _MOST_SETS_SHOWN:
            print_sets(outcome.sets)
    warn_all(outcome.warnings)
