"""`backup`, `restore` and `upgrade`. They take a bank of an older schema, which `Databank` will not open."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

import click

from antoine_db.cli.options import Command, chosen_db, json_option, overwrite_option
from antoine_db.cli.output import one_line, print_json, progress_bar, say, warn_all
from antoine_db.core.wording import counted, listed
from antoine_db.writers.json.backups import backup_json, upgrade_json

if TYPE_CHECKING:
    from antoine_db.core.records.backups import BackupReport

_STANDARD_STREAM = "-"
#: The tables whose rows are counted for the user, each with the word for one row.
_ROW_NOUNS = {
    "substances": "substance",
    "datasets": "dataset",
    "points": "point",
    "parameter_sets": "set",
    "changes": "change",
}


@click.command("backup", cls=Command)
@click.argument("file")
@overwrite_option
@json_option
def backup(file: str, overwrite: bool, as_json: bool) -> None:
    """Write the whole bank, with its history, as plain text. A FILE of - is standard output.

    \b
      antoine-db backup bank.jsonl

    Others may go on writing: the backup is the bank as it stood at one moment.
    """
    from antoine_db import backup_bank

    to_stdout = file == _STANDARD_STREAM
    if to_stdout and as_json:
        raise click.UsageError("--json reports on a file, so FILE cannot be standard output.")
    with progress_bar() as progress:
        report = backup_bank(
            sys.stdout.buffer if to_stdout else file, chosen_db(), overwrite=overwrite, progress=progress
        )
    if as_json:
        print_json(backup_json(report, file))
    elif not to_stdout:
        say(f"Backed up {_contents(report)} to {one_line(file)}.")
    warn_all(report.warnings)


@click.command("restore", cls=Command)
@click.argument("file")
@json_option
def restore(file: str, as_json: bool) -> None:
    """Load a backup into a new or empty bank. A FILE of - is standard input.

    \b
      antoine-db --db restored.db restore bank.jsonl

    All or nothing. The bank may be on either engine, so this is also how to move to PostgreSQL, or back.
    """
    from antoine_db import restore_bank

    with progress_bar() as progress:
        report = restore_bank(sys.stdin.buffer if file == _STANDARD_STREAM else file, chosen_db(), progress=progress)
    if as_json:
        print_json(backup_json(report, file))
    else:
        say(f"Restored {_contents(report)} to {one_line(report.bank)}.")
    warn_all(report.warnings)


@click.command("upgrade", cls=Command)
@json_option
def upgrade(as_json: bool) -> None:
    """Bring a bank that an older version made up to date. All or nothing.

    \b
      antoine-db upgrade

    A SQLite file is copied first. Back a PostgreSQL bank up yourself: older versions cannot open it afterwards.
    """
    from antoine_db import Databank

    with progress_bar() as progress:
        report = Databank.upgrade(chosen_db(), progress=progress)
    if as_json:
        print_json(upgrade_json(report))
    elif report.old_schema == report.schema:
        say(f"The bank {one_line(report.bank)} is up to date, at schema {report.schema}.")
    else:
        say(f"Upgraded the bank {one_line(report.bank)} from schema {report.old_schema} to {report.schema}.")
        if report.copy:
            say(f"A copy from before is at {one_line(str(report.copy))}.")


def _contents(report: BackupReport) -> str:
    counts = [counted(report.rows[table], noun) for table, noun in _ROW_NOUNS.items()]
    return listed(counts, most=len(counts))


COMMANDS: list[click.Command] = [backup, restore, upgrade]
