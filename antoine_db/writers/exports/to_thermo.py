"""A Python module of keyword arguments for thermo's `VaporPressure`."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.dippr import Dippr101
from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.wagner import Wagner, Wagner36
from antoine_db.core.findings import Finding
from antoine_db.writers.exports.exact_forms import antoine_constants, exact_form, model_text, rounded
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.polynomial_pieces import TOLERANCE_PERCENT, polynomial_pieces
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.spans import Span, gaps, gaps_text
from antoine_db.writers.exports.text import comment

_METHOD = "antoine-db"
_METHOD_WITH_GAPS = "antoine-db with gaps"
_HEAD = f'''"""Vapor pressures for thermo, from antoine-db, in Pa and K. Antoine's is P = base^(A - B/(T + C)).

    psat = thermo.VaporPressure(**VAPOR_PRESSURE[name])

psat(T) is None outside the range. In a gap between sets it is INTERPOLATED, since solve_property fails on a curve that
has no value there. A note names each gap. For None in the gaps, set psat.method = {_METHOD_WITH_GAPS!r}.
"""

from math import inf

VAPOR_PRESSURE = {{'''
# thermo gives None above 1e10 Pa, and solve_property fails if that happens at the end of the range.
_HIGHEST_LN_P = math.log(1e10) - 1e-9

Parameters = dict[str, float | list[float]]


class _Piecewise:
    """A curve as thermo holds it: named methods, and the order and the limits in which they answer."""

    def __init__(self, spans: Sequence[Span]) -> None:
        #: By thermo's name for the model, and then by the name of the method.
        self.parameters: dict[str, dict[str, Parameters]] = defaultdict(dict)
        #: thermo takes the first of these methods whose upper limit is not below T.
        self.order: list[str] = []
        #: The lowest temperature, and then the upper limit of each method in `order`.
        self.limits = [spans[0].Tmin_K]
        #: For each method that interpolates in a gap, one that has no value there.
        self.gap_methods: dict[str, str] = {}
        self._add_span(spans[0], spans)
        for below, above in pairwise(spans):
            if gaps([below, above]):
                self._add_gap(below, above)
            self._add_span(above, spans)
        self._end_below_highest_pressure(spans[-1])

    @property
    def is_one_whole_method(self) -> bool:
        """Whether one method answers, over all of its own range."""
        methods = [method for of_model in self.parameters.values() for method in of_model.values()]
        return len(self.order) == 1 and [methods[0]["Tmin"], methods[0]["Tmax"]] == self.limits

    def _add_span(self, span: Span, spans: Sequence[Span]) -> None:
        equation = exact_form(span, "thermo")
        if equation is None:
            for piece in polynomial_pieces(span.set.equation, span.Tmin_K, span.Tmax_K):
                self._add(f"{span.set.name} up to {piece.Tmax!r} K", *_correlation(piece), piece.Tmax)
            return
        model, parameters = _correlation(equation)
        # A set that answers on both sides of another is one method, over all its spans.
        of_set = [other for other in spans if other.set is span.set]
        # A polynomial comes with limits of its own, which scale its temperature.
        parameters.setdefault("Tmin", of_set[0].Tmin_K)
        parameters.setdefault("Tmax", of_set[-1].Tmax_K)
        name = span.set.name if equation.model == span.set.equation.model else f"{span.set.name} as {model}"
        self._add(name, model, parameters, span.Tmax_K)

    def _add_gap(self, below: Span, above: Span) -> None:
        """ln P as a straight line in 1/T, from the end of one set to the start of the next."""
        low, high = below.Tmax_K, above.Tmin_K
        ln_P_low, ln_P_high = below.set.equation.ln_pressure(low), above.set.equation.ln_pressure(high)
        B = (ln_P_high - ln_P_low) * low * high / (high - low)
        line: Parameters = {"A": ln_P_low + B / low, "B": B, "C": 0.0, "base": math.e, "Tmin": low, "Tmax": high}
        interpolated, empty = f"interpolated below {high!r} K", f"gap below {high!r} K"
        self._add(interpolated, "Antoine", line, math.nextafter(high, 0))
        # thermo turns an infinite pressure into None, as it does out of range.
        self.parameters["Antoine"][empty] = {"A": math.inf, "B": 0.0, "C": 0.0, "Tmin": low, "Tmax": high}
        self.gap_methods[interpolated] = empty

    def _add(self, name: str, model: str, parameters: Parameters, upper_limit: float) -> None:
        self.parameters[model][name] = parameters
        self.order.append(name)
        self.limits.append(upper_limit)

    def _end_below_highest_pressure(self, last: Span) -> None:
        if not last.set.equation.ln_pressure(last.Tmax_K) > _HIGHEST_LN_P:
            return
        T = last.set.equation.temperature_at(_HIGHEST_LN_P)
        if T > last.Tmin_K:
            self.limits = [limit for limit in self.limits if limit < T] + [T]
            del self.order[len(self.limits) - 1 :]


def write(selections: Sequence[Selection]) -> bytes:
    lines = [_HEAD]
    for key, selection in zip(identifiers(selections), selections, strict=True):
        lines += comment("    # ", [selection.title, *selection.remarks])
        lines.append(f"    {key!r}: {{")
        lines += [f"        {line}" for line in _argument_lines(selection)]
        lines.append("    },")
    return "\n".join([*lines, "}", ""]).encode()


def check(selection: Selection) -> Iterator[Finding]:
    spans = selection.spans
    if uncovered := gaps(spans):
        message = (
            f"no set covers {gaps_text(spans)}. thermo will interpolate there, without a warning; "
            f"its method {_METHOD_WITH_GAPS!r} gives None instead."
        )
        yield Finding("gap", "suspect", message, Tmin_K=uncovered[0][0], Tmax_K=uncovered[-1][1])
    lacking = {span.set.id: span.set for span in spans if exact_form(span, "thermo") is None}
    for exported in lacking.values():
        message = (
            f"thermo has no equation for {exported.name} ({model_text(exported.equation)}), so it is written as "
            f"polynomials that follow it to within {TOLERANCE_PERCENT:f} %."
        )
        yield Finding("written_as_polynomials", "note", message, set_id=exported.id, percent=TOLERANCE_PERCENT)


def _argument_lines(selection: Selection) -> list[str]:
    curve, cas = _Piecewise(selection.spans), selection.substance.cas or ""
    lines = [f"'CASRN': {cas!r},", "'load_data': False,", "'extrapolation': None,"]
    for model, methods in curve.parameters.items():
        lines.append(f"'{model}_parameters': {{")
        lines += [f"    {name!r}: {parameters!r}," for name, parameters in methods.items()]
        lines.append("},")
    if curve.is_one_whole_method:
        return [*lines, f"'method': {curve.order[0]!r},"]
    piecewise = {_METHOD: {"methods": curve.order, "T_ranges": curve.limits}}
    if curve.gap_methods:
        with_gaps = [curve.gap_methods.get(name, name) for name in curve.order]
        piecewise[_METHOD_WITH_GAPS] = {"methods": with_gaps, "T_ranges": curve.limits}
    return [*lines, f"'piecewise_methods': {piecewise!r},", f"'method': {_METHOD!r},"]


def _correlation(equation: Equation) -> tuple[str, Parameters]:
    """thermo's name for the model of an `exact_form`, and the constants by thermo's names."""
    if isinstance(equation, Wagner):
        return "Wagner_original" if isinstance(equation, Wagner36) else "Wagner", {**equation.constants}
    if isinstance(equation, Dippr101):
        return "DIPPR101", dict(zip("ABCDE", rounded(equation.si), strict=True))
    if isinstance(equation, Polynomial):
        coefficients = list(equation.coefficients)
        return "exp_stable_polynomial", {"coeffs": coefficients, "Tmin": equation.Tmin, "Tmax": equation.Tmax}
    if isinstance(equation, AntoineExtended):
        A, B, C = antoine_constants(equation.antoine, "log10,Pa,K")
        added_terms = {"Tc": equation.Tc, "to": equation.t0, "n": equation.n, "E": equation.E, "F": equation.F}
        return "TRC_Antoine_extended", {"A": A, "B": B, "C": C, **added_terms}
    A, B, C = antoine_constants(equation, "log10,Pa,K")
    return "Antoine", {"A": A, "B": B, "C": C, "base": 10.0}
