"""The `thermo` package's fits to reference equations of state."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.library import TABLES_BY_KEY, LibraryTable
from antoine_db.readers.chemicals_files import BrokenPackage, read_file, reinstall_hint
from antoine_db.readers.library.sets import Wanted, as_reading, is_wanted
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef


def _polynomial(fit: Mapping[str, Any]) -> Equation:
    return Polynomial(tuple(fit["coeffs"]), fit["Tmin"], fit["Tmax"])


def _wagner(fit: Mapping[str, Any]) -> Equation:
    return Wagner((fit["a"], fit["b"], fit["c"], fit["d"]), fit["Tc"], fit["Pc"])


@dataclass(frozen=True)
class _File:
    table: LibraryTable
    path: str
    #: The key under which thermo keeps fits of this model.
    model_key: str
    make_equation: Callable[[Mapping[str, Any]], Equation]


_FILES = (
    _File(TABLES_BY_KEY["refprop"], "Misc/refprop_correlations.json", "exp_stable_polynomial_parameters", _polynomial),
    _File(TABLES_BY_KEY["coolprop"], "Misc/coolprop_correlations.json", "Wagner_parameters", _wagner),
)


def read_thermo_fits(wanted: Wanted) -> list[Reading]:
    """The fits to REFPROP, and those to CoolProp."""
    return [_read(file, wanted) for file in _FILES]


def _read(file: _File, wanted: Wanted) -> Reading:
    sets = []
    try:
        for cas, properties in json.loads(read_file(file.path, "thermo")).items():
            # A key that is no CAS number is thermo's own, for a blend or a spin isomer.
            if "VaporPressure" not in properties or not valid_cas(cas) or not is_wanted(cas, wanted):
                continue
            for fit in properties["VaporPressure"][file.model_key].values():
                sets.append(SetRecord(SubstanceRef(cas=cas), file.make_equation(fit), fit["Tmin"], fit["Tmax"]))
    except (ValueError, KeyError, TypeError, AttributeError, InvalidArgument):
        message = f"{file.path!r} of the thermo package is not laid out as expected."
        raise BrokenPackage(message, reinstall_hint("thermo")) from None
    return as_reading(file.table, sets)
