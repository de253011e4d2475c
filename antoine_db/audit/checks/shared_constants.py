"""The same constants under several substances: an estimate for a group of isomers, or a row copied by mistake."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from antoine_db.audit.checks.antoine import canonical_text
from antoine_db.audit.formulas import Composition, composition
from antoine_db.audit.numerics import LN_ATMOSPHERE
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import counted, listed

_MOST_NAMES = 3
#: Constants are taken to be a substance's own if they boil this near to its normal boiling point.
_OWN_BOILING_MARGIN_K = 2.0
#: The parts of a name in which isomers differ: `2,3-`, `cis-`, `(E)-`, `o-`, `tert-`.
_ISOMER_MARKS = re.compile(r"\b(?:[0-9]+'*|cis|trans|sec|tert|endo|exo|meso|dl|alpha|beta|[a-zα-δ])\)?[,-]")


class SharedConstants:
    """Which substances have which constants. It is the one thing that an audit keeps of the whole bank."""

    def __init__(self, owners: Iterable[tuple[Substance, Equation]] = ()) -> None:
        """`owners` has the substance and the equation of each active set."""
        self._owners: defaultdict[str, dict[int, Substance]] = defaultdict(dict)
        self._groups: dict[str, _Group] = {}
        for substance, equation in owners:
            self._owners[constants_key(equation)][substance.id] = substance

    def check(self, substance: Substance, equation: Equation) -> Finding | None:
        """A finding if other substances than this one have these constants."""
        key = constants_key(equation)
        owners = self._owners.get(key, {})
        if len(owners) == (1 if substance.id in owners else 0):
            return None
        if substance.id not in owners:
            return _Group([*owners.values(), substance], equation).finding_for(substance)
        # One set of constants may serve thousands of isomers, so each group is sorted out once.
        if key not in self._groups:
            self._groups[key] = _Group(list(owners.values()), equation)
        return self._groups[key].finding_for(substance)


@dataclass(frozen=True, eq=False)
class _Group:
    """Two or more substances that have one set of constants."""

    members: Sequence[Substance]
    equation: Equation

    def finding_for(self, substance: Substance) -> Finding:
        family = self._families[substance.id]
        isomers = self._sizes[family] - 1
        if family == self._main_family:
            names = self._names(member for member in self._others(substance) if self._families[member.id] == family)
            message = f"The same constants are given for {_counted_names(isomers, 'isomer', names)}."
            ending = "They are likely an estimate for the whole group."
            return Finding("estimated_constants", "note", f"{message} {ending}", {"substances": isomers})

        count = len(self.members) - 1
        names = self._names(self._others(substance))
        message = f"The same constants are given for {_counted_names(count, 'other substance', names)}."
        if self._likely_owner is not None and self._likely_owner.id != substance.id:
            message += f" They fit the boiling point of {self._likely_owner.name}, and are likely that substance's."
        return Finding("shared_constants", "suspect", message, {"substances": count})

    @cached_property
    def _families(self) -> dict[int, Hashable]:
        """By id, what each member has in common with its isomers: its formula, or else the stem of its name."""
        formulas = {member.id: composition(member.formula) for member in self.members}
        formula_of_stem: dict[str, Composition | None] = {
            _stem(member): formulas[member.id] for member in self.members if formulas[member.id]
        }
        known = [formula for formula in formulas.values() if formula]
        # Where several formulas are known and all are the same, the others are taken to be that too.
        common = known[0] if len(known) > 1 and len(set(known)) == 1 else None
        return {
            member.id: formulas[member.id] or common or formula_of_stem.get(_stem(member)) or _stem(member)
            for member in self.members
        }

    @cached_property
    def _sizes(self) -> Counter[Hashable]:
        return Counter(self._families.values())

    @cached_property
    def _main_family(self) -> Hashable | None:
        """The isomers that are over half of the group, if there are such."""
        [(family, size)] = self._sizes.most_common(1)
        return family if 2 * size > len(self.members) else None

    @cached_property
    def _likely_owner(self) -> Substance | None:
        """The member whose normal boiling point the constants give best, if they give any."""
        boils_at = self.equation.temperature_at(LN_ATMOSPHERE)

        def miss_K(member: Substance) -> float:
            return abs((member.boiling_K or 0.0) - boils_at)

        fitting = [member for member in self.members if miss_K(member) <= _OWN_BOILING_MARGIN_K]
        return min(fitting, key=miss_K, default=None)

    def _others(self, substance: Substance) -> Iterable[Substance]:
        return (member for member in self.members if member.id != substance.id)

    @staticmethod
    def _names(members: Iterable[Substance]) -> str:
        return listed([member.name for member in islice(members, _MOST_NAMES)])


def _counted_names(count: int, noun: str, names: str) -> str:
    lead_in = ", among them" if count > _MOST_NAMES else ":"
    return f"{counted(count, noun)}{lead_in} {names}"


def _stem(substance: Substance) -> str:
    """The name without the marks of position and geometry.

    >>> _stem(Substance(1, "cis-1,2-Dimethylcyclohexane")), _stem(Substance(2, "(E)-hex-2-ene"))
    ('dimethylcyclohexane', 'hexene')
    """
    return "".join(filter(str.isalnum, _ISOMER_MARKS.sub("", substance.name.lower()))) or substance.name


def constants_key(equation: Equation) -> str:
    """The same text for the same constants. Antoine's may be in any convention."""
    if isinstance(equation, Antoine):
        return canonical_text(equation)
    return f"{equation.model} {equation.convention} {equation.constants}"
