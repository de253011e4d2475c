"""`substance`."""

from __future__ import annotations

from typing import Any

import click

from antoine_db.cli.options import Group, json_option, open_bank, stacked, why_option
from antoine_db.cli.outcomes import change, change_options
from antoine_db.cli.output import one_line, print_json, say

_fact_options = stacked(
    click.option("--cas", metavar="NUMBER", help="Its CAS number."),
    click.option("--formula", help="Its formula, such as C7H8."),
    click.option("--inchi", help="Its InChI."),
    click.option("--melting", "melting_K", metavar="T", help="Its melting point, such as -95C."),
    click.option("--boiling", "boiling_K", metavar="T", help="Its boiling point at 1 atm."),
    click.option("--critical-t", "critical_K", metavar="T", help="Its critical temperature."),
    click.option("--critical-p", "critical_Pa", metavar="P", help="Its critical pressure, such as 41bar."),
)


@click.group(cls=Group)
def substance() -> None:
    """Add, name, describe and merge substances.

    \b
      antoine-db substance synonyms water --add steam --why "The plant's word"
    """


@substance.command()
@click.argument("name")
@_fact_options
@why_option
@json_option
def add(name: str, why: str | None, as_json: bool, **facts: str | None) -> None:
    """Add a substance. For a known compound the identifiers and fixed points are filled in.

    \b
      antoine-db substance add "solvent K-12" --boiling 171C
    """
    change(lambda bank: bank.substance_add(name, why=why, **_given(facts)), as_json)


@substance.command()
@click.argument("substance")
@_fact_options
@change_options
def edit(substance: str, why: str, as_json: bool, **facts: str | None) -> None:
    """Change identifiers and fixed points. The value none clears one.

    \b
      antoine-db substance edit pyridine --boiling 388.4K --why "Our own measurement"
    """
    change(lambda bank: bank.substance_edit(substance, why=why, **_given(facts)), as_json)


@substance.command()
@click.argument("substance")
@click.argument("name")
@change_options
def rename(substance: str, name: str, why: str, as_json: bool) -> None:
    """Give a substance another name. The old one stays as a synonym.

    \b
      antoine-db substance rename 70969-58-3 DIBE --why "As in our reports"
    """
    change(lambda bank: bank.substance_rename(substance, name, why=why), as_json)


@substance.command()
@click.argument("substance")
@click.option("--add", multiple=True, metavar="NAME", help="A name to add. Repeatable.")
@click.option("--remove", multiple=True, metavar="NAME", help="A name to remove. Repeatable.")
@why_option
@json_option
def synonyms(substance: str, add: tuple[str, ...], remove: tuple[str, ...], why: str | None, as_json: bool) -> None:
    """List a substance's synonyms, or change them.

    \b
      antoine-db substance synonyms water --add steam --why "The plant's word"
    """
    if add or remove:
        if why is None:
            raise click.UsageError("Missing option '--why'.")
        change(lambda bank: bank.substance_synonyms(substance, add=add, remove=remove, why=why), as_json)
        return
    with open_bank() as bank:
        names = bank.show(substance).synonyms
    if as_json:
        print_json(names)
    elif names:
        say("\n".join(map(one_line, names)))


@substance.command()
@click.argument("substance")
@click.argument("into")
@click.option("--force", is_flag=True, help="Even if their CAS numbers, formulas or InChIs differ.")
@change_options
def merge(substance: str, into: str, force: bool, why: str, as_json: bool) -> None:
    """Move all that SUBSTANCE has to INTO, when the two are one.

    \b
      antoine-db substance merge "solvent K-12" pyridine --why "Identified by GC-MS"
    """
    change(lambda bank: bank.substance_merge(substance, into, force=force, why=why), as_json)


def _given(facts: dict[str, str | None]) -> dict[str, Any]:
    """Without the options that were left out. The word none becomes None, which clears a fact."""
    given = {}
    for fact, text in facts.items():
        if text is not None:
            given[fact] = None if text.lower() == "none" else text
    return given
