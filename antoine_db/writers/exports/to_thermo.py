"""A Python module of keyword arguments for thermo's `VaporPressure`."""

import math
from collections.abc import Sequence

from antoine_db.writers.exports.antoine_constants import rounded_constants
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.spans import Span, gaps
from antoine_db.writers.exports.text import comment

_HEAD = '''"""Antoine constants for thermo, from antoine-db: P/Pa = base^(A - B/(T/K + C)).

    psat = thermo.VaporPressure(**VAPOR_PRESSURE[name])

psat(T) is None outside the range, and in a gap between sets.
"""

from math import inf

VAPOR_PRESSURE = {'''
_PIECEWISE_NAME = "antoine-db"


class _Piecewise:
    """A curve as thermo holds it: named methods, and the order and the limits in which they answer."""

    def __init__(self, spans: Sequence[Span]) -> None:
        self.parameters: dict[str, dict[str, float]] = {}
        #: thermo takes the first of these methods whose upper limit is not below T.
        self.order: list[str] = []
        #: The lowest temperature, and then the upper limit of each method in `order`.
        self.limits = [spans[0].Tmin_K]
        gap_ends = {high for _, high in gaps(spans)}
        for span in spans:
            if span.Tmin_K in gap_ends:
                self._add_gap_below(span.Tmin_K)
            self._add_span(span)

    def _add_gap_below(self, T: float) -> None:
        # A piecewise method has no holes. thermo turns an infinite pressure into None, as it does out of range.
        name = f"gap below {T!r} K"
        self.parameters[name] = {"A": math.inf, "B": 0.0, "C": 0.0, "Tmin": self.limits[-1], "Tmax": T}
        self.order.append(name)
        self.limits.append(math.nextafter(T, 0))

    def _add_span(self, span: Span) -> None:
        name = span.set.name
        # A set that answers on both sides of another is one method, over all its spans.
        low = self.parameters[name]["Tmin"] if name in self.parameters else span.Tmin_K
        A, B, C = rounded_constants(span.set, "log10,Pa,K")
        self.parameters[name] = {"A": A, "B": B, "C": C, "base": 10.0, "Tmin": low, "Tmax": span.Tmax_K}
        self.order.append(name)
        self.limits.append(span.Tmax_K)


def write(selections: Sequence[Selection]) -> bytes:
    lines = [_HEAD]
    for key, selection in zip(identifiers(selections), selections, strict=True):
        lines += comment("    # ", [selection.title, *selection.remarks])
        lines.append(f"    {key!r}: {{")
        lines += [f"        {line}" for line in _argument_lines(selection)]
        lines.append("    },")
    return "\n".join([*lines, "}", ""]).encode()


def _argument_lines(selection: Selection) -> list[str]:
    curve, cas = _Piecewise(selection.spans), selection.substance.cas or ""
    lines = [f"'CASRN': {cas!r},", "'load_data': False,", "'extrapolation': None,", "'Antoine_parameters': {"]
    lines += [f"    {name!r}: {parameters!r}," for name, parameters in curve.parameters.items()]
    lines.append("},")
    if len(curve.order) == 1:
        return [*lines, f"'method': {curve.order[0]!r},"]
    piecewise = {_PIECEWISE_NAME: {"methods": curve.order, "T_ranges": curve.limits}}
    return [*lines, f"'piecewise_methods': {piecewise!r},", f"'method': {_PIECEWISE_NAME!r},"]
