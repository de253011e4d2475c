"""`query`, `list` and `show`, and curves."""

from __future__ import annotations

import builtins
import warnings
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.bank.load.as_of import Moment
from antoine_db.core.curves.answers import Answer
from antoine_db.core.curves.curve import Curve
from antoine_db.core.errors import AntoineDBWarning
from antoine_db.core.inputs.arguments import flat

if TYPE_CHECKING:
    from antoine_db.core.records.entries import Entry
    from antoine_db.core.records.listing import Listing


class LookingCalls(Calls):
    def curve(self, substance: str, *, phase: str | None = None, as_of: Moment | None = None) -> Curve:
        """The substance's active sets as one curve, which needs the bank no further.

        An AntoineDBWarning says now if the evidence is against a set where it answers, if one is stale, or if the
        pressure falls at a join.
        """
        from antoine_db.bank.query.answers import checked_curve

        curve, findings = checked_curve(self._access, substance, phase, as_of)
        for finding in findings:
            warnings.warn(f"{curve.substance}: {finding}", AntoineDBWarning, stacklevel=2)
        return curve

    def query(
        self,
        substance: str,
        *values: Any,
        phase: str | None = None,
        extrapolate: bool = False,
        as_of: Moment | None = None,
    ) -> builtins.list[Answer]:
        """The pressure at each temperature and the temperature at each pressure, with the set that answered.

        A value is text with its unit, as "90C" or "1 atm", or a Pint quantity. `as_of` is a change's number or a date.
        """
        from antoine_db.bank.query.answers import query

        return query(self._access, substance, flat(*values), phase, extrapolate, as_of)

    def list(self, search: str | None = None) -> builtins.list[Listing]:
        """Every substance, or those with `search` in a name or CAS number, or as their formula."""
        from antoine_db.bank.query.listing import list_substances

        return list_substances(self._access, search)

    def show(self, substance: str) -> Entry:
        """All that the bank holds on one substance."""
        from antoine_db.bank.query.listing import show

        return show(self._access, substance)
