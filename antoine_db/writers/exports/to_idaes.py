"""A Python module of component definitions for IDAES's modular property packages."""

from collections.abc import Sequence

from antoine_db.writers.exports.antoine_constants import rounded_constants
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.text import comment

_HEAD = '''"""Antoine constants for IDAES, from antoine-db: log10(P/bar) = A - B/(T/K + C).

Merge an entry into a component of a GenericParameterBlock. Keep the class NIST with it: RPP3 and RPP5 read the
same key in other conventions. IDAES checks no range.
"""

from idaes.models.properties.modular_properties.pure import NIST
from pyomo.environ import units as pyunits

COMPONENTS = {'''
_COMPONENT = """\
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


def write(selections: Sequence[Selection]) -> bytes:
    lines = [_HEAD]
    for key, selection in zip(identifiers(selections), selections, strict=True):
        lines += comment("    # ", [selection.title, *selection.remarks])
        [span] = selection.spans
        A, B, C = rounded_constants(span.set, "log10,bar,K")
        lines.append(_COMPONENT.format(key=key, A=A, B=B, C=C))
    return "\n".join([*lines, "}", ""]).encode()
