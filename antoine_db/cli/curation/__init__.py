"""`substance`, `dataset`, `set` and `history`."""

import click

from antoine_db.cli.curation.datasets import dataset
from antoine_db.cli.curation.history import history
from antoine_db.cli.curation.sets import set_
from antoine_db.cli.curation.substances import substance

COMMANDS: list[click.Command] = [substance, dataset, set_, history]
