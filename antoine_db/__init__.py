"""A vapor-pressure databank: measurements and Antoine constants, traced, refitted and checked.

Temperatures are in kelvin and pressures in pascal, always.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from antoine_db.bank.backup import backup_bank, restore_bank
    from antoine_db.bank.databank import Databank
    from antoine_db.bank.fits.compare import compare_models_file, compare_starts_file
    from antoine_db.bank.fits.from_file import fit_file
    from antoine_db.bank.imports.create import init_bank
    from antoine_db.bank.plot import plot_file
    from antoine_db.bank.proofread.task import audit_file
    from antoine_db.bank.vle.fit import fit_vle_file
    from antoine_db.core.curves.curve import Curve
    from antoine_db.core.equations.antoine import Antoine
    from antoine_db.core.equations.antoine_extended import AntoineExtended
    from antoine_db.core.equations.convert_antoine import convert_constants
    from antoine_db.core.equations.dippr import Dippr101, Plxant
    from antoine_db.core.equations.polynomial import Polynomial
    from antoine_db.core.equations.protocol import Equation
    from antoine_db.core.equations.wagner import Wagner, Wagner36
    from antoine_db.core.errors import AntoineDBError, AntoineDBWarning, OutOfRangeError
    from antoine_db.core.findings import Finding
    from antoine_db.core.fitting.antoine.batch import fit_many
    from antoine_db.core.fitting.antoine.estimates import clapeyron, mlae, reciprocal
    from antoine_db.core.fitting.any_model import fit
    from antoine_db.core.vle.antoine.fit import fit_vle
    from antoine_db.core.vle.equilibrium import bubble_point, dew_point
    from antoine_db.web.server import Server

__all__ = [
    "Antoine",
    "AntoineDBError",
    "AntoineDBWarning",
    "AntoineExtended",
    "Curve",
    "Databank",
    "Dippr101",
    "Equation",
    "Finding",
    "OutOfRangeError",
    "Plxant",
    "Polynomial",
    "Server",
    "Wagner",
    "Wagner36",
    "audit_file",
    "backup_bank",
    "bubble_point",
    "clapeyron",
    "compare_models_file",
    "compare_starts_file",
    "convert_constants",
    "dew_point",
    "fit",
    "fit_file",
    "fit_many",
    "fit_vle",
    "fit_vle_file",
    "init_bank",
    "mlae",
    "plot_file",
    "reciprocal",
    "restore_bank",
]

# Each name is loaded when it is first used, so that the command line starts without NumPy or SQLAlchemy.
_HOMES = {
    "bank.backup": ("backup_bank", "restore_bank"),
    "bank.databank": ("Databank",),
    "bank.fits.compare": ("compare_models_file", "compare_starts_file"),
    "bank.fits.from_file": ("fit_file",),
    "bank.plot": ("plot_file",),
    "bank.vle.fit": ("fit_vle_file",),
    "bank.imports.create": ("init_bank",),
    "bank.proofread.task": ("audit_file",),
    "core.curves.curve": ("Curve",),
    "core.equations.antoine": ("Antoine",),
    "core.equations.convert_antoine": ("convert_constants",),
    "core.equations.antoine_extended": ("AntoineExtended",),
    "core.equations.dippr": ("Dippr101", "Plxant"),
    "core.equations.polynomial": ("Polynomial",),
    "core.equations.protocol": ("Equation",),
    "core.equations.wagner": ("Wagner", "Wagner36"),
    "core.findings": ("Finding",),
    "core.errors": ("AntoineDBError", "AntoineDBWarning", "OutOfRangeError"),
    "core.fitting.antoine.batch": ("fit_many",),
    "core.fitting.any_model": ("fit",),
    "core.fitting.antoine.estimates": ("clapeyron", "mlae", "reciprocal"),
    "core.vle.equilibrium": ("bubble_point", "dew_point"),
    "core.vle.antoine.fit": ("fit_vle",),
    "web.server": ("Server",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = value = getattr(import_module(f"{__name__}.{home}"), name)
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
