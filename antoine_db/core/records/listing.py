"""What a bank holds on a substance, in brief."""

from dataclasses import dataclass

from antoine_db.core.display import columns
from antoine_db.core.display.shown import ResultList


@dataclass(frozen=True, kw_only=True)
class Listing:
    """One substance, and how much the bank has on it."""

    name: str
    cas: str | None
    formula: str | None
    datasets: int
    points: int
    active_sets: int
    #: The outer limits that its active sets state. There may be gaps between them.
    Tmin_K: float | None
    Tmax_K: float | None
    #: The synonym, if a search found its text only inside a word of that, as xylene stands in hexylene.
    within_synonym: str | None = None


class Listings(ResultList[Listing]):
    _columns = columns.LISTING
