"""Components and mixture data for the VLE tests. The mixtures are solved by SciPy, not by the package."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.numeric import log, nan_unless
from antoine_db.core.records.sets import ParameterSet

ATM = 101325.0
X = np.linspace(0, 1, 11)
BENZENE = Antoine(6.90565, 1211.033, 220.79, "log10,mmHg,degC")
TOLUENE = Antoine(6.95464, 1344.8, 219.482, "log10,mmHg,degC")


@dataclass(frozen=True)
class Kirchhoff(Equation):
    """ln(P/atm) = b·(1/Tb − 1/T) − 5·ln(T/Tb). Like Wagner's equation, it has no value above the critical point."""

    model = "kirchhoff"
    convention = "ln,atm,K"

    boiling_K: float
    b: float
    critical_K: float

    @property
    def constants(self):
        return {"Tb": self.boiling_K, "b": self.b}

    @property
    def domain(self):
        return 50.0, self.critical_K

    def ln_pressure(self, T):
        T = self._within_domain(T)
        return math.log(ATM) + self.b * (1 / self.boiling_K - 1 / T) - 5 * log(T / self.boiling_K)

    def ln_slope(self, T):
        T = self._within_domain(T)
        return self.b / T**2 - 5 / T

    def temperature_at(self, ln_P):
        if not isinstance(ln_P, float):
            return np.vectorize(self.temperature_at, otypes=[float])(ln_P)
        low, high = self.domain
        if not self.ln_pressure(low) <= ln_P <= self.ln_pressure(high):
            return math.nan
        return brentq(lambda T: self.ln_pressure(T) - ln_P, low, high, xtol=1e-13)

    def gradient(self, T):
        return (1 / self.boiling_K - 1 / T,)

    def check_range(self, Tmin, Tmax):
        return None

    def formula(self, Tmin=None):
        return f"Kirchhoff's equation with b = {self.b:g}"

    def why_undefined(self, T):
        return f"{T:g} K is outside the domain."

    def _within_domain(self, T):
        low, high = self.domain
        return nan_unless((low <= T) & (high >= T), T)


LIGHT = Kirchhoff(boiling_K=353.2, b=5590.0, critical_K=562.0)
HEAVY = Kirchhoff(boiling_K=383.8, b=6080.0, critical_K=592.0)


def curve_of(name, *pieces):
    """Each piece is (equation, Tmin, Tmax). The sets are numbered from 1."""
    sets = [
        ParameterSet(id=number, substance=name, equation=equation, Tmin_K=low, Tmax_K=high)
        for number, (equation, low, high) in enumerate(pieces, 1)
    ]
    return Curve(name, sets)


def x_boiling_at(T, first, second, P=ATM):
    """Given T, Raoult's law gives x with nothing to solve."""
    return (P - second.pressure(T)) / (first.pressure(T) - second.pressure(T))


def mixture(margules=0.0, pair=(BENZENE, TOLUENE)):
    """y and T at X and one atmosphere, with the activity coefficients of Margules's one-constant model."""
    first, second = pair

    def partial_pressures(T, x):
        activities = x * np.exp(margules * (1 - x) ** 2), (1 - x) * np.exp(margules * x**2)
        return activities[0] * first.pressure(T), activities[1] * second.pressure(T)

    def excess(T, x):
        return sum(partial_pressures(T, x)) - ATM

    T = np.array([brentq(excess, 300, 420, args=(x,), xtol=1e-13) for x in X])
    return (partial_pressures(T, X)[0] / ATM).clip(0, 1), T
