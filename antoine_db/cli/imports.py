"""`init` and `import`."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import (
    Command,
    Group,
    chosen_db,
    data_table_options,
    dry_run_option,
    json_option,
    open_bank,
    phase_option,
    stacked,
    table_options,
    why_option,
)
from antoine_db.cli.outcomes import change, change_options
from antoine_db.cli.output import note, one_line, print_json, progress_bar, say, warn_all
from antoine_db.core.wording import counted

if TYPE_CHECKING:
    from antoine_db.bank.imports.readings import ImportReport

_MOST_FILES_DESCRIBED = 50
_MOST_NAMES = 4

_file_options = stacked(
    click.argument("files", nargs=-1, required=True, metavar="FILE..."),
    click.option("--substance", help="The substance, if the file names none; otherwise the one to take from it."),
    phase_option("The phase, if the file states none. The default is liquid."),
    click.option("--source", metavar="CITATION", help="Where the numbers come from. The default is the file's name."),
)
_write_options = stacked(dry_run_option, why_option, json_option)


@click.command("init", cls=Command)
@click.option("--starter", is_flag=True, help="Add a few cited measurements and sets to try things on.")
@click.option("--reference", is_flag=True, help="Add the reference library, about 9,100 published sets.")
@json_option
def init(starter: bool, reference: bool, as_json: bool) -> None:
    """Make a bank. One that exists keeps all that it has.

    \b
      antoine-db init --starter
    """
    from antoine_db.bank.access import locate
    from antoine_db.bank.imports.create import create_bank

    with progress_bar() as progress:
        made, report = create_bank(chosen_db(), starter=starter, reference=reference, progress=progress)
    bank = locate(chosen_db())
    if as_json:
        print_json({"bank": str(bank), "created": made, **_json(report)})
    else:
        say(f"Made the bank {bank}." if made else f"The bank {bank} exists already, and keeps all that it has.")
        if starter or reference:
            _print_counts(report, dry_run=False)
    warn_all(report.warnings)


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
    """Add measurements from tables, workbooks, ThermoML files or folders of those. A FILE of - is standard input.

    \b
      antoine-db import data run7.csv --substance toluene --source "Lab book 12"
    """
    with open_bank() as bank:
        report = bank.import_data(*files, **options)
    _print(report, options["dry_run"], as_json)


@import_.command("constants")
@_file_options
@click.option("--convention", metavar="C", help="Such as log10,mmHg,degC, if the file states none.")
@click.option("--range-unit", metavar="UNIT", help="The limits' unit, if it is not the convention's.")
@table_options
@_write_options
def constants(files: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Add Antoine constants from tables or workbooks. A FILE of - is standard input.

    \b
      antoine-db import constants handbook.xlsx --convention log10,mmHg,degC
    """
    with open_bank() as bank:
        report = bank.import_constants(*files, **options)
    _print(report, options["dry_run"], as_json)


@import_.command("reference")
@_write_options
def reference(dry_run: bool, why: str | None, as_json: bool) -> None:
    """Add the Poling, Landolt-Boernstein and WebBook sets of the chemicals package.

    \b
      antoine-db import reference
    """
    with open_bank() as bank:
        report = bank.import_reference(dry_run=dry_run, why=why)
    _print(report, dry_run, as_json)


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


def _json(report: ImportReport) -> dict[str, Any]:
    understood = [{"file": file, "lines": lines} for file, lines in report.understood]
    return {**asdict(report), "understood": understood}


def _print(report: ImportReport, dry_run: bool, as_json: bool) -> None:
    if as_json:
        print_json({**_json(report), "dry_run": dry_run})
    else:
        for file, lines in report.understood[:_MOST_FILES_DESCRIBED]:
            say(one_line("standard input" if file == "-" else file))
            for line in lines:
                say(f"  {one_line(line)}")
        if (others := len(report.understood) - _MOST_FILES_DESCRIBED) > 0:
            note(f"and {counted(others, 'more file')}. With --json, all are in the output.")
        _print_counts(report, dry_run)
    warn_all(report.warnings)


def _print_counts(report: ImportReport, dry_run: bool) -> None:
    number = f" (change {report.change})" if report.change else ""
    say(f"Would add {report.summary}. Nothing was stored." if dry_run else f"Added {report.summary}{number}.")
    if len(report.names) <= _MOST_NAMES and (
        known := [name for name in report.names if name not in report.unidentified]
    ):
        say(one_line(f"Substance{'s' * (len(known) > 1)}: {'; '.join(known)}."))
    if names := report.unidentified:
        others = f"; and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
        say(one_line(f"New, and not known to the catalogue: {'; '.join(names[:_MOST_NAMES])}{others}."))
    if report.repeats:
        say(f"In the bank already: {report.repeats:,} of the datasets or sets, left as they are.")
    if report.skipped_rows:
        say(f"Skipped: {counted(report.skipped_rows, 'row')}.")
    if report.rejected_sets:
        say(f"Rejected as impossible: {counted(report.rejected_sets, 'set')}. `antoine-db audit` looks for the cause.")


COMMANDS: list[click.Command] = [init, import_]
