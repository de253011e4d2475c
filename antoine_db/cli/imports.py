"""`init` and `import`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import (
    Command,
    Group,
    chosen_db,
    constants_table_options,
    data_table_options,
    dry_run_option,
    json_option,
    open_bank,
    phase_option,
    stacked,
    why_option,
)
from antoine_db.cli.outcomes import change, change_options
from antoine_db.cli.output import note, one_line, print_json, progress_bar, say, warn_all
from antoine_db.core.wording import counted, plural

if TYPE_CHECKING:
    from antoine_db.core.records.imports import ImportReport

_MOST_NAMES = 4

_file_options = stacked(
    click.argument("files", nargs=-1, required=True, metavar="FILE..."),
    click.option("--substance", help="The substance, if the file names none; otherwise the one to take from it."),
    phase_option("The phase, if the file states none. The default is liquid."),
    click.option("--source", metavar="CITATION", help="Where the numbers come from. The default is the file's name."),
)
_full_option = click.option("--full", is_flag=True, help="Add the full library: every table, up to the critical point.")
_write_options = stacked(dry_run_option, why_option, json_option)


@click.command("init", cls=Command)
@click.option("--starter", is_flag=True, help="Add a few cited measurements and sets to try things on.")
@click.option("--reference", is_flag=True, help="Add only the library's three tables of Antoine constants.")
@_full_option
@json_option
def init(starter: bool, reference: bool, full: bool, as_json: bool) -> None:
    """Make a bank. One that exists keeps all that it has.

    \b
      antoine-db init --full
    """
    from antoine_db import init_bank
    from antoine_db.writers.json.imports import init_json

    with progress_bar() as progress:
        report = init_bank(chosen_db(), starter=starter, reference=reference, full=full, progress=progress)
    if as_json:
        print_json(init_json(report))
    else:
        if report.created:
            say(f"Made the bank {report.bank}.")
        else:
            say(f"The bank {report.bank} exists already, and keeps all that it has.")
        if starter or reference or full:
            _print_counts(report.added, dry_run=False)
    warn_all(report.added.warnings)


@click.group("import", cls=Group)
def import_() -> None:
    """Add measurements or constants. All or nothing, and nothing twice.

    \b
      antoine-db import data run7.csv --substance toluene
    """


@import_.command("data")
@_file_options
@click.option("--calculated", is_flag=True, help="The points come from an equation, not an experiment.")
@data_table_options
@_write_options
def data(files: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Add measurements from tables, workbooks, and ThermoML files, folders or archives. A FILE of - is standard input.

    \b
      antoine-db import data run7.csv --substance toluene --source "Lab book 12"
      antoine-db import data ThermoML.tgz --skip-bad-rows
    """
    with open_bank() as bank:
        report = bank.import_data(*files, **options)
    _print_import(report, dry_run=options["dry_run"], as_json=as_json)


@import_.command("constants")
@_file_options
@constants_table_options
@_write_options
def constants(files: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Add constants from tables, workbooks or ChemSep's XML. A FILE of - is standard input.

    \b
      antoine-db import constants handbook.xlsx --convention log10,mmHg,degC
      antoine-db import constants perry.csv --model dippr101
    """
    with open_bank() as bank:
        report = bank.import_constants(*files, **options)
    _print_import(report, dry_run=options["dry_run"], as_json=as_json)


@import_.command("reference")
@_full_option
@_write_options
def reference(full: bool, dry_run: bool, why: str | None, as_json: bool) -> None:
    """Add the library of published sets. Without --full, only the Antoine sets of Poling, Landolt and the WebBook.

    \b
      antoine-db import reference --full
    """
    with open_bank() as bank:
        report = bank.import_reference(full=full, dry_run=dry_run, why=why)
    _print_import(report, dry_run=dry_run, as_json=as_json)


@import_.command("undo")
@click.argument("number", type=int, required=False, metavar="[CHANGE]")
@dry_run_option
@change_options
def undo(number: int | None, dry_run: bool, why: str, as_json: bool) -> None:
    """Take back an import, by its number in the history; by default the latest.

    \b
      antoine-db import undo 2 --why "The pressures were in psig"

    A fit that rests on it alone is rejected, and one that has other points too becomes stale.
    """
    change(lambda bank: bank.import_undo(number, dry_run=dry_run, why=why), as_json)


def _print_import(report: ImportReport, *, dry_run: bool, as_json: bool) -> None:
    from antoine_db.writers.json.imports import import_json

    if as_json:
        print_json(import_json(report, dry_run=dry_run))
    else:
        _print_understood(report)
        _print_counts(report, dry_run=dry_run)
    warn_all(report.warnings)


def _print_understood(report: ImportReport) -> None:
    if report.overview:
        for line in report.overview:
            say(one_line(line))
        note("With --json, the output says how each file was read.")
        return
    for file, lines in report.understood:
        say(one_line("standard input" if file == "-" else file))
        for line in lines:
            say(f"  {one_line(line)}")


def _print_counts(report: ImportReport, *, dry_run: bool) -> None:
    if dry_run:
        say(f"Would add {report.summary}. Nothing was stored.")
    elif report.change:
        say(f"Added {report.summary} (change {report.change}).")
    else:
        say(f"Added {report.summary}.")
    _print_substances(report)
    if report.repeats:
        say(f"In the bank already: {report.repeats:,} of the datasets or sets, left as they are.")
    if report.skipped_rows:
        say(f"Skipped: {counted(report.skipped_rows, 'row')}.")
    if report.skipped_files:
        say(f"Left out: {counted(len(report.skipped_files), 'broken file')}.")
    if report.rejected_sets:
        say(f"Rejected as impossible: {counted(report.rejected_sets, 'set')}. `antoine-db audit` looks for the cause.")
    if report.wrong_sets or report.suspect_sets:
        in_history = f" (change {report.audit_change})" if report.audit_change else ""
        say(
            f"Audited{in_history}: {counted(report.wrong_sets, 'wrong set')} rejected, "
            f"{counted(report.suspect_sets, 'suspect set')} ranked down. `antoine-db show` gives the reasons."
        )


def _print_substances(report: ImportReport) -> None:
    """Name the substances if they are few, so that a wrong match is seen, and always the unidentified ones."""
    if len(report.names) <= _MOST_NAMES:
        known = [name for name in report.names if name not in report.unidentified]
        if known:
            say(one_line(f"{plural('Substance', len(known))}: {'; '.join(known)}."))
    if report.unidentified:
        names = "; ".join(report.unidentified[:_MOST_NAMES])
        if others := report.unidentified[_MOST_NAMES:]:
            names += f"; and {len(others):,} more"
        say(one_line(f"New, and not known to the catalogue: {names}."))


COMMANDS: list[click.Command] = [init, import_]
