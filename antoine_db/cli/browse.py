"""`list` and `show`."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.datasets import print_datasets
from antoine_db.cli.options import Command, json_option, open_bank, scope_options
from antoine_db.cli.output import note, one_line, print_json, say, table
from antoine_db.cli.sets import print_sets
from antoine_db.core.library import LOWEST_TABLE_PRIORITY
from antoine_db.core.wording import numbered

if TYPE_CHECKING:
    from antoine_db.core.records.entries import Entry
    from antoine_db.core.records.listing import Listing
    from antoine_db.core.records.substance import Substance

_MOST_SYNONYMS = 6


@click.command("list", cls=Command)
@click.argument("text", required=False)
@click.option("--search", hidden=True)
@scope_options
@json_option
def list_(text: str | None, search: str | None, as_json: bool, **scope: Any) -> None:
    """The substances: all, or those with TEXT in a name or CAS number, or as their formula.

    The closest matches come first. TEXT may be an abbreviation, such as THF.

    \b
      antoine-db list pyri
    """
    from antoine_db.writers.json.substances import listing_json

    text = text or search
    with open_bank() as bank:
        listings = bank.list(text, **scope)
    if as_json:
        print_json([listing_json(listing) for listing in listings])
    elif listings:
        _print_listings(listings)
    elif any(scope.values()):
        note("Nothing passes --own, --source and --import.")
    else:
        note(f"No substance matches {text!r}." if text else "The bank is empty.")


@click.command("show", cls=Command)
@click.argument("substance")
@json_option
def show(substance: str, as_json: bool) -> None:
    """One substance: its datasets, its sets, and which set answers where.

    \b
      antoine-db show water
    """
    from antoine_db.cli.coverage_chart import print_coverage_chart
    from antoine_db.writers.json.substances import entry_json

    with open_bank() as bank:
        entry = bank.show(substance)
    if as_json:
        print_json(entry_json(entry))
        return
    _print_substance(entry.substance, entry.synonyms)
    if entry.datasets:
        say("\nDatasets")
        print_datasets(entry.datasets, indent=2)
    if entry.sets:
        say("\nSets")
        _print_sets(entry)
    say("\nWhich set answers")
    print_coverage_chart(entry.curve().segments)


def _print_listings(listings: list[Listing]) -> None:
    """Beside closer matches, those by chance are only counted."""
    by_chance = [listing for listing in listings if listing.within_synonym]
    close = [listing for listing in listings if not listing.within_synonym]
    headers = ["name", "CAS", "formula", ">datasets", ">points", ">active sets", "span"]
    table(headers, map(_listing_row, close or by_chance))
    if close and by_chance:
        say(f"\n{len(by_chance)} more with the text only inside a word of a synonym; --json lists them.")


def _listing_row(listing: Listing) -> list[object]:
    span = f"{listing.Tmin_K:.6g} to {listing.Tmax_K:.6g} K" if listing.Tmin_K and listing.Tmax_K else None
    name, formula = one_line(listing.name, 44), one_line(listing.formula or "", 16)
    # Most substances have no points, and a terminal needs the room of those two columns.
    measured = [None, None] if not listing.datasets and sys.stdout.isatty() else [listing.datasets, listing.points]
    return [name, listing.cas, formula, *measured, listing.active_sets, span]


def _print_substance(substance: Substance, synonyms: tuple[str, ...]) -> None:
    identifiers = [substance.name]
    if substance.cas:
        identifiers.append(f"CAS {substance.cas}")
    if substance.formula:
        identifiers.append(substance.formula)
    say(one_line("  ".join(identifiers)))
    if synonyms:
        more = f"; and {len(synonyms) - _MOST_SYNONYMS} more" if len(synonyms) > _MOST_SYNONYMS else ""
        say(one_line(f"  also: {'; '.join(synonyms[:_MOST_SYNONYMS])}{more}"))
    fixed_points = (
        ("melts at", substance.melting_K, "K"),
        ("boils at", substance.boiling_K, "K"),
        ("critical T", substance.critical_K, "K"),
        ("critical P", substance.critical_Pa, "Pa"),
    )
    known = [f"{words} {value:.8g} {unit}" for words, value, unit in fixed_points if value]
    if known:
        say(f"  {', '.join(known)}")


def _print_sets(entry: Entry) -> None:
    print_sets(entry.sets, stale=entry.stale, indent=2)
    for stored in entry.sets:
        if stored.status == "rejected":
            say(one_line(f"  set {stored.id} is rejected: {stored.reason}"))
        elif stored.status == "active" and stored.reason and stored.priority < LOWEST_TABLE_PRIORITY:
            say(one_line(f"  set {stored.id} is ranked down: {stored.reason}"))
    if entry.stale:
        stale = numbered("set", sorted(entry.stale))
        say(f"  The points of {stale} have changed. Refit with `antoine-db fit --stale`.")


COMMANDS: list[click.Command] = [list_, show]
