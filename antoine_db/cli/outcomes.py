"""Running a change by hand, and printing what came of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import click

from antoine_db.cli.options import json_option, open_bank, stacked
from antoine_db.cli.output import one_line, print_json, say, warn_all
from antoine_db.cli.sets import print_sets
from antoine_db.writers.json.curation import outcome_json

if TYPE_CHECKING:
    from antoine_db import Databank
    from antoine_db.core.records.curation import Outcome

_MOST_SETS_SHOWN = 20

#: For a change to what exists, which must have its reason.
change_options = stacked(
    click.option("--why", required=True, metavar="TEXT", help="The reason, for the history."), json_option
)


def change(call: Callable[[Databank], Outcome], as_json: bool) -> None:
    """Open the bank, make the one call that changes it, and print the outcome."""
    with open_bank() as bank:
        outcome = call(bank)
    if as_json:
        print_json(outcome_json(outcome))
    else:
        _print_outcome(outcome)
    warn_all(outcome.warnings)


def _print_outcome(outcome: Outcome) -> None:
    sentence = outcome.summary[:1].upper() + outcome.summary[1:]
    if outcome.change is not None:
        sentence += f" (change {outcome.change})"
    say(one_line(f"{sentence}."))
    if len(outcome.sets) <= _MOST_SETS_SHOWN:
        print_sets(outcome.sets)
