"""Saturation pressures of CoolProp's pure fluids, from the triple point to the critical point."""

from __future__ import annotations

import numpy as np
import pandas as pd

from antoine_db.core.inputs.names import valid_cas

POINTS_PER_FLUID = 40
LOWEST_PA = 100.0


def reference_points() -> pd.DataFrame:
    """Evenly spaced temperatures of each fluid, where it has 100 Pa or more. The columns are the corpus's."""
    from CoolProp.CoolProp import FluidsList, PropsSI, get_fluid_param_string

    rows = []
    for fluid in FluidsList():
        cas = get_fluid_param_string(fluid, "CAS")
        # Blends and spin isomers have no CAS number of their own.
        if get_fluid_param_string(fluid, "pure") != "true" or not valid_cas(cas):
            continue
        triple, critical = PropsSI("Ttriple", fluid), PropsSI("Tcrit", fluid)
        # The middle of each step, since sources differ a little on where the two ends are.
        T = triple + (critical - triple) * (np.arange(POINTS_PER_FLUID) + 0.5) / POINTS_PER_FLUID
        P = PropsSI("P", "T", T, "Q", 0, fluid)
        kept = np.isfinite(P) & (P >= LOWEST_PA)
        rows += [(fluid, cas, *point) for point in zip(T[kept], P[kept] / 1000, strict=True)]
    return pd.DataFrame(rows, columns=["substance", "cas", "T/K", "P/kPa"])
