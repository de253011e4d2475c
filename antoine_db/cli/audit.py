"""`audit`."""

from __future__ import annotations

from typing import Any

import click

from antoine_db.cli.options import Command, json_option, open_bank, overwrite_option, why_option
from antoine_db.cli.output import note, one_line, print_json

_EXIT_FOUND_WRONG = 3


def _percent(text: str) -> float:
    return float(text.removesuffix("%"))


@click.command(cls=Command)
@click.argument("substances", metavar="[SUBSTANCE]...", nargs=-1)
@click.option("--report", metavar="FILE.html", help="Also write the audit as one HTML page.")
@overwrite_option
@click.option("--strict", is_flag=True, help="Exit with status 3 if a set is wrong.")
@click.option("--apply", is_flag=True, help="Reject the wrong sets, and add the repairs as drafts.")
@why_option
@click.option("--suspect", type=_percent, metavar="PERCENT", help="The deviation that is a disagreement. Default: 4.")
@click.option(
    "--wrong", type=_percent, metavar="PERCENT", help="The deviation that can make a set wrong. Default: 3 x --suspect."
)
@click.option("--scatter", type=float, metavar="FACTOR", help="Their growth for each decade under 10 kPa. Default: 2.")
@click.option("--boiling", type=float, metavar="KELVIN", help="The margin on the normal boiling point. Default: 5.")
@json_option
def audit(substances: tuple[str, ...], strict: bool, as_json: bool, **options: Any) -> None:
    """Find the wrong constants, say why, and offer the repair.

    Each set is ok, suspect, wrong, or unchecked when there is no evidence. Name substances to see all their
    figures; name none for a summary of the whole bank. Only --apply changes anything.

    \b
      antoine-db audit water
      antoine-db audit --report audit.html
    """
    from antoine_db.cli.audit_output import print_changes, print_in_full, print_summary
    from antoine_db.writers.json.audit import audit_json

    with open_bank() as bank:
        result = bank.audit(*substances, **options)
    if as_json:
        print_json(audit_json(result))
    elif substances:
        print_in_full(result)
    else:
        print_summary(result)
    if options["apply"] and not as_json:
        print_changes(result)
    if options["report"] is not None:
        note(f"Wrote {one_line(options['report'])}.")
    if strict and result.counts["wrong"]:
        raise click.exceptions.Exit(_EXIT_FOUND_WRONG)


COMMANDS: list[click.Command] = [audit]
