"""A column's header, and the roles that a column can have."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

from antoine_db.core.equations.units import Kind, Unit

ConstantRole = Literal["A", "B", "C"]
#: Columns of text. Where a header has the words of two, as "compound formula" has, the first here wins.
LabelRole = Literal[
    "cas",
    "inchi",
    "formula",
    "convention",
    "source",
    "dataset",
    "phase",
    "form",
    "status",
    "priority",
    "substance",
    "calculated",
]
#: A further constant is D, E and so on. A range has both limits in one cell. A base is that of a logarithm.
OtherRole = Literal["further_constant", "tmin", "tmax", "range", "uncertainty", "unit", "base"]
Role = Kind | ConstantRole | LabelRole | OtherRole

QUANTITIES: tuple[Kind, ...] = ("temperature", "pressure")
CONSTANTS: tuple[ConstantRole, ...] = get_args(ConstantRole)
LABELS: tuple[LabelRole, ...] = get_args(LabelRole)
NUMERIC_ROLES: tuple[Role, ...] = (*QUANTITIES, *CONSTANTS, "tmin", "tmax")
#: The last does not say its base.
LOGARITHMS = ("ln", "log10", "log")


@dataclass(frozen=True)
class Header:
    """A column's header."""

    text: str = ""
    #: None if the words are unknown, or name something that no reader needs.
    role: Role | None = None
    unit: Unit | None = None
    #: A cell times this is the value in `unit`. None if the header has a factor that can be read two ways.
    scale: float | None = 1.0
    #: The meanings of its words, as words.toml names them.
    words: frozenset[str] = frozenset()
    #: The words that are not in the vocabulary, such as a substance's name.
    qualifier: str = ""
    #: The text over this column and its neighbours.
    group: str = ""
    #: The coverage factor, in the header of an expanded uncertainty.
    coverage: float | None = None

    @property
    def quantity(self) -> Kind | None:
        """Which of QUANTITIES it is about, by its words or else by its unit."""
        for kind in QUANTITIES:
            if kind in self.words:
                return kind
        return self.unit.kind if self.unit else None

    @property
    def logarithm(self) -> str | None:
        """Which of LOGARITHMS it names."""
        return next((name for name in LOGARITHMS if name in self.words), None)

    @property
    def has_clear_unit(self) -> bool:
        """Whether it has a unit, and no unknown word that may change what the unit is of."""
        return self.unit is not None and not self.qualifier

    @property
    def is_negated(self) -> bool:
        """Whether it starts with a minus sign, as `-log10(p/Pa)` and `-C` do."""
        return self.text.startswith(("-", "−", "–"))

    def mentions(self, *meanings: str) -> bool:
        """Whether one of its words has one of these meanings."""
        return not self.words.isdisjoint(meanings)
