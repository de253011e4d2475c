"""`audit`."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.display_units import show_in, units_of_convention
from antoine_db.cli.options import (
    Command,
    chosen_db,
    constants_table_options,
    json_option,
    open_bank,
    overwrite_option,
    phase_option,
    scope_options,
    why_option,
)
from antoine_db.cli.output import note, one_line, print_json, progress_bar, warn_all

if TYPE_CHECKING:
    from antoine_db.audit.results import Audit

_EXIT_FOUND_WRONG = 3
_FOR_A_BANK = ("own", "import_change", "apply", "why")
_FOR_A_FILE = (
    *("output", "substance", "phase", "model", "convention", "range_unit"),
    *("sheet", "encoding", "decimal", "skip_bad_rows"),
)


def _percent(text: str) -> float:
    return float(text.removesuffix("%"))


@click.command(cls=Command)
@click.argument("substances", metavar="[SUBSTANCE]...", nargs=-1)
@scope_options
@click.option("--verbose", is_flag=True, help="Give every set in full, sound and reviewed ones too.")
@click.option("--report", metavar="FILE.html", help="Also write the audit as one HTML page.")
@overwrite_option
@click.option("--strict", is_flag=True, help="Exit with status 3 if a set is wrong.")
@click.option("--gate", is_flag=True, help="The same, but a set that is rejected or reviewed passes.")
@click.option("--apply", is_flag=True, help="Reject the wrong sets, and add the repairs as drafts.")
@why_option
@click.option("--suspect", type=_percent, metavar="PERCENT", help="The deviation that is a disagreement. Default: 4.")
@click.option(
    "--wrong", type=_percent, metavar="PERCENT", help="The deviation that can make a set wrong. Default: 3 x --suspect."
)
@click.option("--scatter", type=float, metavar="FACTOR", help="Their growth for each decade under 10 kPa. Default: 2.")
@click.option("--boiling", type=float, metavar="KELVIN", help="The margin on the normal boiling point. Default: 5.")
@click.option("--file", metavar="FILE", help="Proofread this table of constants instead. It needs no bank.")
@click.option("--output", "-o", metavar="FILE", help="With --file: write the findings as .csv or .xlsx.")
@click.option("--substance", help="With --file: the substance, if it names none; otherwise the one to take from it.")
@phase_option("With --file: the phase, if it states none.")
@constants_table_options
@json_option
def audit(
    substances: tuple[str, ...],
    file: str | None,
    verbose: bool,
    strict: bool,
    gate: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """Find the wrong constants, say why, and offer the repair.

    Each set is ok, suspect, wrong, or unchecked when there is no evidence. Name one substance to see all its
    figures; name none for a summary of the whole bank. Only --apply changes anything.

    \b
      antoine-db audit --file ours.xlsx --convention log10,mmHg,degC
      antoine-db audit water
      antoine-db audit --own --report audit.html

    A file is judged against the full library, and also against the bank if --db or $ANTOINE_DB names one.
    """
    if file is None:
        _drop_unused(options, _FOR_A_FILE, "is for --file")
        result = _audit_bank(substances, options, verbose=verbose, as_json=as_json)
    else:
        if substances:
            raise click.UsageError("With --file, choose a substance with --substance.")
        _drop_unused(options, _FOR_A_BANK, "does not go with --file")
        result = _audit_file(file, options, verbose=verbose, as_json=as_json)
    for written in (options["report"], options.get("output")):
        if written is not None:
            note(f"Wrote {one_line(written)}.")
    if (strict and result.counts["wrong"]) or (gate and result.unresolved):
        raise click.exceptions.Exit(_EXIT_FOUND_WRONG)


def _drop_unused(options: dict[str, Any], names: tuple[str, ...], reason: str) -> None:
    """Take these options out, and refuse any that was given."""
    spellings = {parameter.name: parameter.opts[0] for parameter in click.get_current_context().command.params}
    for name in names:
        if options.pop(name) not in (None, False):
            raise click.UsageError(f"{spellings[name]} {reason}.")


def _audit_bank(substances: tuple[str, ...], options: dict[str, Any], *, verbose: bool, as_json: bool) -> Audit:
    from antoine_db.cli.audit_output import print_changes, print_in_full, print_summary
    from antoine_db.writers.json.audit import audit_json

    with open_bank() as bank:
        result = bank.audit(*substances, **options)
    if as_json:
        print_json(audit_json(result))
        return result
    is_narrowed = options["own"] or options["source"] or options["import_change"] is not None
    if verbose or (len(substances) == 1 and not is_narrowed):
        print_in_full(result)
    else:
        print_summary(result, whole_bank=not substances and not is_narrowed)
    if options["apply"]:
        print_changes(result)
    return result


def _audit_file(file: str, options: dict[str, Any], *, verbose: bool, as_json: bool) -> Audit:
    from antoine_db import audit_file
    from antoine_db.cli.audit_file_output import print_file_audit
    from antoine_db.writers.json.audit import file_audit_json

    if not as_json:
        show_in(units_of_convention(options["convention"]))
    with progress_bar() as progress:
        db = chosen_db() or os.environ.get("ANTOINE_DB") or None
        result = audit_file(file, db=db, progress=progress, **options)
    if as_json:
        print_json(file_audit_json(result))
    else:
        print_file_audit(result, verbose=verbose)
    warn_all(result.warnings)
    return result


COMMANDS: list[click.Command] = [audit]
