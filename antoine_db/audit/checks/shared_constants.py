"""The same constants under several substances."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice

from antoine_db.audit.checks.antoine import canonical_text
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import counted, listed

_MOST_NAMES = 3


class SharedConstants:
    """Which substances have which constants. It is the one thing that an audit keeps of the whole bank."""

    def __init__(self, owners: Iterable[tuple[Substance, Equation]] = ()) -> None:
        """`owners` has the substance and the equation of each active set."""
        self._owners: defaultdict[str, dict[int, str]] = defaultdict(dict)
        for substance, equation in owners:
            self._owners[_key(equation)][substance.id] = substance.name

    def check(self, substance_id: int, equation: Equation) -> Finding | None:
        """A finding if other substances than this one have these constants."""
        owners = self._owners.get(_key(equation), {})
        count = len(owners) - 1 if substance_id in owners else len(owners)
        if count == 0:
            return None
        others = (name for owner_id, name in owners.items() if owner_id != substance_id)
        names = listed(list(islice(others, _MOST_NAMES)))
        lead_in = ", among them" if count > _MOST_NAMES else ":"
        message = f"The same constants are given for {counted(count, 'other substance')}{lead_in} {names}."
        return Finding("shared_constants", "suspect", message, {"substances": count})


def _key(equation: Equation) -> str:
    if isinstance(equation, Antoine):
        return canonical_text(equation)
    return f"{equation.model} {equation.convention} {equation.constants}"
