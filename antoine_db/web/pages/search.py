"""The first page: the search, and the group's own substances."""

from __future__ import annotations

from flask import Blueprint, render_template

from antoine_db.core.records.listing import Listing
from antoine_db.web import parameters
from antoine_db.web.choices import usual_units
from antoine_db.web.refusals import attempt
from antoine_db.web.served import served

blueprint = Blueprint("search", __name__)

_MOST_SHOWN = 50


@blueprint.get("/")
def page() -> str:
    text, bank = parameters.text("q"), served().bank
    own = {_identity(listing) for listing in served().own_substances()}
    listings = bank.list(text) if text else served().all_substances()
    # What `query` would make of the text: the substance, or the reason why none, with near matches.
    meant = attempt(lambda: bank.show(text) if text else None)
    others = [listing for listing in listings if _identity(listing) not in own]
    return render_template(
        "search.html",
        text=text,
        t_unit=usual_units().temperature,
        meant=meant,
        own=[listing for listing in listings if _identity(listing) in own],
        others=_first_of(others, is_search=text is not None),
        count_of_others=len(others),
    )


def _first_of(listings: list[Listing], *, is_search: bool) -> list[Listing]:
    if parameters.flag("all") or len(listings) <= _MOST_SHOWN:
        return listings
    # With no search, the first of the alphabet would be of no use.
    return listings[:_MOST_SHOWN] if is_search else []


def _identity(listing: Listing) -> tuple[str, str | None]:
    return listing.name, listing.cas
