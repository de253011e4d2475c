"""How to fit a linear model."""

from __future__ import annotations

from dataclasses import dataclass, replace

from antoine_db.core import limits
from antoine_db.core.equations.convention import CANONICAL, Convention, parse_convention
from antoine_db.core.equations.dippr import Dippr101
from antoine_db.core.equations.protocol import ROUNDING_K, finite_constant
from antoine_db.core.equations.wagner import Wagner, Wagner36
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.criteria import Criterion, parse_criterion
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.linear.forms import DipprForm, Form, WagnerForm
from antoine_db.core.inputs.values import Array, as_float_or_array, require_physical

#: The values of C5 that DIPPR's tables use. The commonest is first, and is taken where the points cannot choose.
USUAL_C5 = (2.0, 1.0, 6.0)

_WAGNER_KINDS = {kind.model: kind for kind in (Wagner, Wagner36)}


@dataclass(frozen=True)
class LinearMethod:
    model: str
    criterion: Criterion
    #: The criterion is computed in it, and DIPPR's constants are given in it.
    convention: Convention
    #: Wagner's critical point, in K and Pa. None where it is not known.
    Tc: float | None = None
    Pc: float | None = None
    #: DIPPR's exponent. None leaves the choice to the fit.
    C5: float | None = None

    @classmethod
    def parse(
        cls,
        model: str,
        criterion: str = "LAC",
        convention: str = CANONICAL,
        *,
        Tc: float | None = None,
        Pc: float | None = None,
        c5: float | None = None,
    ) -> LinearMethod:
        """From a caller's arguments. `model` is the exact name of a linear model."""
        method = cls(
            model,
            parse_criterion(criterion),
            parse_convention(convention),
            Tc=None if Tc is None else _quantity("Tc", Tc, "K"),
            Pc=None if Pc is None else _quantity("Pc", Pc, "Pa"),
            C5=None if c5 is None else finite_constant("C5", c5),
        )
        if method.C5 in (0, -1):
            raise InvalidArgument(f"with C5 = {method.C5:g}, the last term repeats another.", "Use 1, 2 or 6.")
        if method.Pc is not None and method.Pc < limits.LOWEST_CRITICAL_PRESSURE_PA:
            raise InvalidArgument(f"Pc is {method.Pc:g} Pa, below any critical pressure.", "Check its unit.")
        # Each equation refuses the conventions and the exponents that it cannot have.
        if method.needs_critical_point:
            _WAGNER_KINDS[model].from_constants(dict.fromkeys(("a", "b", "c", "d", "Tc", "Pc"), 1.0), convention)
        else:
            Dippr101(0.0, 0.0, C5=method.C5 or 0.0, convention=convention)
        return method

    @property
    def needs_critical_point(self) -> bool:
        return self.model in _WAGNER_KINDS

    def with_defaults(self, Tc: float | None, Pc: float | None) -> LinearMethod:
        """With a substance's critical temperature and pressure, each where none was given."""
        return replace(self, Tc=self.Tc or Tc, Pc=self.Pc or Pc)

    def forms(self, T: Array, P: Array) -> list[Form]:
        """The forms to choose among for these points. Wagner's is refused without a critical point above them."""
        if not self.needs_critical_point:
            return [DipprForm(self.convention, C5) for C5 in (USUAL_C5 if self.C5 is None else [self.C5])]
        if self.Tc is None or self.Pc is None:
            missing = [name for name, value in (("temperature", self.Tc), ("pressure", self.Pc)) if value is None]
            raise CannotFit(
                f"{self.model} needs the critical {' and '.join(missing)}, and none is known.",
                "Give --tc and --pc (Tc and Pc in Python), or fit dippr101, which needs no critical point.",
                code="needs_option",
            )
        hint = "Check the critical point, and give a better one with --tc and --pc; or leave out what lies above it."
        if T.max() > self.Tc + ROUNDING_K:
            raise CannotFit(f"{T.max():.7g} K is above the critical temperature, {self.Tc:.7g} K.", hint)
        # Near the critical point, scatter alone can put a pressure a little above Pc.
        if P.max() > self.Pc * (1 + limits.DISAGREEMENT):
            raise CannotFit(f"{P.max():.7g} Pa is above the critical pressure, {self.Pc:.7g} Pa.", hint)
        return [WagnerForm(_WAGNER_KINDS[self.model], self.Tc, self.Pc)]


def _quantity(name: str, value: float, unit: str) -> float:
    number = finite_constant(name, as_float_or_array(value, unit))
    require_physical(number, unit)
    return number
