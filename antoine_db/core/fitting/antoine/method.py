"""How to fit Antoine's equation."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.equations.convention import Convention, parse_convention
from antoine_db.core.equations.protocol import finite_constant
from antoine_db.core.fitting.criteria import Criterion, parse_criterion


@dataclass(frozen=True)
class Method:
    criterion: Criterion
    #: The criterion is computed in it, and the constants are given in it.
    convention: Convention
    #: In K, whatever the convention. None leaves C free.
    held_C: float | None = None

    @classmethod
    def parse(cls, criterion: str, convention: str, hold_c: float | None = None) -> Method:
        """From a caller's arguments, in which `hold_c` is in the convention."""
        parsed = parse_convention(convention)
        held_C = None
        if hold_c is not None:
            _, _, held_C = parsed.to_canonical(0, 0, finite_constant("the held C", hold_c))
        return cls(parse_criterion(criterion), parsed, held_C)
