"""Benzene and toluene, and their ideal mixture at one atmosphere, as files."""

import numpy as np

from antoine_db import Antoine
from tests.core.vle.made import ATM, x_boiling_at

# Poling, Prausnitz and O'Connell (2001).
BENZENE = Antoine(3.98523, 1184.24, -55.578, "log10,bar,K")
TOLUENE = Antoine(4.05043, 1327.62, -55.525, "log10,bar,K")
CONSTANTS = """substance,A,B,C,convention,Tmin/K,Tmax/K
benzene,3.98523,1184.24,-55.578,"log10,bar,K",279.64,377.06
toluene,4.05043,1327.62,-55.525,"log10,bar,K",286.44,409.61
"""
T = np.linspace(355, 382, 10)
X = x_boiling_at(T, BENZENE, TOLUENE)
Y = X * BENZENE.pressure(T) / ATM


def measure_toluene(bank, write, temperatures, factor):
    """Two publications, which together outweigh the boiling point."""
    for shift in (0.0, 0.5):
        rows = "".join(f"{T + shift},{factor * TOLUENE.pressure(T + shift)}\n" for T in temperatures)
        bank.import_data(write("toluene.csv", "T/K,P/Pa\n" + rows), substance="toluene", source=f"paper {shift}")


def mixture_text(header="x,y,T/K"):
    rows = [f"{x:.17g},{y:.17g},{t:.17g}" for x, y, t in zip(X, Y, T, strict=True)]
    return "\n".join([header, *rows])
