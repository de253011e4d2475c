"""The models that each simulator has, and a set's equation rewritten as one of them where that changes no pressure."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.model_names import Model
from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.protocol import ROUNDING_K, Equation
from antoine_db.core.equations.wagner import Wagner, Wagner36
from antoine_db.writers.exports.spans import Span

#: By format, the simplest first. IDAES's RPP3 and RPP5 are Antoine's equation, and its Perrys has no vapor pressure.
TARGET_MODELS: dict[str, tuple[Model, ...]] = {
    "thermo": ("antoine", "wagner", "wagner36", "dippr101", "antoine-extended", "polynomial"),
    "idaes": ("antoine", "wagner36"),
    "clapeyron": ("antoine",),
    "chemsep": ("antoine", "dippr101"),
    "openfoam": ("antoine",),
    "aspen": ("antoine", "dippr101", "plxant"),
}


def exact_form(span: Span, format: str) -> Equation | None:
    """The span's equation as the simplest model of the target that gives the same pressures. None if there is none."""
    forms = (_REWRITERS[model](span) for model in TARGET_MODELS[format])
    return next((form for form in forms if form is not None), None)


def antoine_constants(equation: Equation | None, convention: str) -> tuple[float, ...]:
    """A, B and C of an `exact_form` that is Antoine's."""
    assert isinstance(equation, Antoine)
    return rounded(equation.to(convention).constants.values())


def rounded(constants: Iterable[float]) -> tuple[float, ...]:
    """To 15 digits, so that a change of units does not make a published 1838.675 into 1838.6750000000002."""
    return tuple(float(f"{value:.15g}") for value in constants)


def plxant_constants(equation: Dippr101 | Plxant) -> tuple[float, ...]:
    """C1 to C7 in ln,Pa,K."""
    if isinstance(equation, Plxant):
        return equation.si
    C1, C2, C3, C4, C5 = equation.si
    return C1, C2, 0.0, 0.0, C3, C4, C5


def model_text(equation: Equation) -> str:
    """The model's name, with the exponents of a Wagner set that does not have the usual ones."""
    if isinstance(equation, Wagner) and equation.exponents != equation.usual_exponents:
        return f"wagner with the exponents {', '.join(f'{exponent:g}' for exponent in equation.exponents)}"
    return equation.model


def _as_antoine(span: Span) -> Antoine | None:
    equation = span.set.equation
    if isinstance(equation, Antoine):
        return equation
    if isinstance(equation, AntoineExtended) and span.Tmax_K <= equation.start_K:
        return equation.antoine
    if isinstance(equation, Dippr101 | Plxant):
        C1, C2, C3, C4, C5, C6, _ = plxant_constants(equation)
        if C4 == C5 == C6 == 0:
            return Antoine(C1, -C2, C3, CANONICAL)
    return None


def _as_dippr101(span: Span) -> Dippr101 | None:
    equation = span.set.equation
    if not isinstance(equation, Dippr101 | Plxant):
        return None
    C1, C2, C3, C4, C5, C6, C7 = plxant_constants(equation)
    if C3 == C4 == 0:
        return Dippr101(C1, C2, C5, C6, C7)
    if C3 == C6 == 0:
        return Dippr101(C1, C2, C5, C4, 1.0)
    return None


def _as_wagner(span: Span, kind: type[Wagner]) -> Wagner | None:
    """With the usual exponents of `kind`, if the set has a term for no other."""
    equation = span.set.equation
    if not isinstance(equation, Wagner):
        return None
    coefficients = dict.fromkeys(kind.usual_exponents, 0.0)
    for coefficient, exponent in zip(equation.coefficients, equation.exponents, strict=True):
        if exponent in coefficients:
            coefficients[exponent] += coefficient
        elif coefficient != 0:
            return None
    return kind(tuple(coefficients.values()), equation.Tc, equation.Pc)


def _as_polynomial(span: Span) -> Polynomial | None:
    """Only within its own limits. Outside them, ours goes on as a straight line, and a target's would not."""
    equation = span.set.equation
    if not isinstance(equation, Polynomial):
        return None
    is_inside = equation.Tmin - ROUNDING_K <= span.Tmin_K and span.Tmax_K <= equation.Tmax + ROUNDING_K
    return equation if is_inside else None


def _if_already(span: Span, kind: type[Equation]) -> Equation | None:
    return span.set.equation if isinstance(span.set.equation, kind) else None


_REWRITERS: dict[Model, Callable[[Span], Equation | None]] = {
    "antoine": _as_antoine,
    "wagner": lambda span: _as_wagner(span, Wagner),
    "wagner36": lambda span: _as_wagner(span, Wagner36),
    "dippr101": _as_dippr101,
    "antoine-extended": lambda span: _if_already(span, AntoineExtended),
    "plxant": lambda span: _if_already(span, Plxant),
    "polynomial": _as_polynomial,
}
