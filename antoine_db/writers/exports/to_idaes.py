"""A Python module of component definitions for IDAES's modular property packages."""

from collections.abc import Iterator, Sequence

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.wagner import Wagner36
from antoine_db.core.findings import Finding
from antoine_db.writers.exports.exact_forms import antoine_constants, exact_form
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.text import comment

_ANTOINE_HEAD = '''"""Antoine constants for IDAES, from antoine-db: log10(P/bar) = A - B/(T/K + C).

Merge an entry into a component of a GenericParameterBlock. Keep the class NIST with it: RPP3 and RPP5 read the
same key in other conventions. IDAES checks no range.
"""

from idaes.models.properties.modular_properties.pure import NIST'''
_GENERAL_HEAD = '''"""Vapor pressures for IDAES, from antoine-db.

NIST: log10(P/bar) = A - B/(T/K + C).
RPP4: ln(P/Pc) = (A*x + B*x^1.5 + C*x^3 + D*x^6)/(1 - x), with x = 1 - T/Tc. It has no value above Tc.

Merge an entry into a component of a GenericParameterBlock. Keep its class with it: NIST, RPP3, RPP4 and RPP5 all read
the same key, each in its own way. IDAES checks no range.
"""

from idaes.models.properties.modular_properties.pure import NIST, RPP4'''
_ANTOINE = """\
    {key!r}: {{
        'pressure_sat_comp': NIST,
        'parameter_data': {{
            'pressure_sat_comp_coeff': {{
                'A': ({A!r}, None),
                'B': ({B!r}, pyunits.K),
                'C': ({C!r}, pyunits.K),
            }},
        }},
    }},"""
_WAGNER = """\
    {key!r}: {{
        'pressure_sat_comp': RPP4,
        'parameter_data': {{
            'temperature_crit': ({Tc!r}, pyunits.K),
            'pressure_crit': ({Pc!r}, pyunits.Pa),
            'pressure_sat_comp_coeff': {{
                'A': ({a!r}, None),
                'B': ({b!r}, None),
                'C': ({c!r}, None),
                'D': ({d!r}, None),
            }},
        }},
    }},"""


def write(selections: Sequence[Selection]) -> bytes:
    equations = [_equation(selection) for selection in selections]
    has_wagner = any(isinstance(equation, Wagner36) for equation in equations)
    head = _GENERAL_HEAD if has_wagner else _ANTOINE_HEAD
    lines = [head, "from pyomo.environ import units as pyunits", "", "COMPONENTS = {"]
    for key, selection, equation in zip(identifiers(selections), selections, equations, strict=True):
        lines += comment("    # ", [selection.title, *selection.remarks])
        if isinstance(equation, Wagner36):
            lines.append(_WAGNER.format(key=key, **equation.constants))
        else:
            A, B, C = antoine_constants(equation, "log10,bar,K")
            lines.append(_ANTOINE.format(key=key, A=A, B=B, C=C))
    return "\n".join([*lines, "}", ""]).encode()


def check(selection: Selection) -> Iterator[Finding]:
    equation = _equation(selection)
    if isinstance(equation, Wagner36):
        message = (
            f"these constants hold only with the entry's temperature_crit and pressure_crit, {equation.Tc:.7g} K and "
            f"{equation.Pc:.7g} Pa. Keep them: IDAES has one critical point for all properties of a component."
        )
        yield Finding("own_critical_point", "note", message, {"Tc_K": equation.Tc, "Pc_Pa": equation.Pc})


def _equation(selection: Selection) -> Equation | None:
    [span] = selection.spans
    return exact_form(span, "idaes")
