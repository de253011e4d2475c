"""A model that the package does not know, to show that the audit and its report need only the Equation protocol."""

from dataclasses import asdict, dataclass

import numpy as np

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import log, nan_unless

_COLDEST_K = 20.0


@dataclass(frozen=True)
class Wagner(Equation):
    """ln(P/Pc) = (a·τ + b·τ^1.5 + c·τ^2.5 + d·τ^5)·Tc/T, with τ = 1 − T/Tc. It has no value above Tc."""

    model = "made-up"
    convention = "ln,Pa,K"

    a: float
    b: float
    c: float
    d: float
    Tc: float
    Pc: float

    @property
    def constants(self):
        return asdict(self)

    @property
    def domain(self):
        return _COLDEST_K, self.Tc

    def ln_pressure(self, T):
        tau = nan_unless(self.Tc >= T, 1 - T / self.Tc)
        return log(self.Pc) + (self.a * tau + self.b * tau**1.5 + self.c * tau**2.5 + self.d * tau**5) * self.Tc / T

    def ln_slope(self, T):
        tau = nan_unless(self.Tc >= T, 1 - T / self.Tc)
        derivative = self.a + 1.5 * self.b * tau**0.5 + 2.5 * self.c * tau**1.5 + 5 * self.d * tau**4
        return -(self.ln_pressure(T) - log(self.Pc) + derivative) / T

    def temperature_at(self, ln_P):
        T = np.linspace(*self.domain, 5000)
        return np.interp(ln_P, self.ln_pressure(T), T, left=np.nan, right=np.nan)

    def gradient(self, T):
        tau = 1 - T / self.Tc
        return tuple(tau**power * self.Tc / T for power in (1, 1.5, 2.5, 5))

    def check_range(self, Tmin, Tmax):
        if Tmax is not None and Tmax > self.Tc:
            return Finding("impossible_value", "wrong", "the range runs past the set's own Tc")
        return None

    def formula(self, Tmin=None):
        return "ln(P/Pc) = (a t + b t^1.5 + c t^2.5 + d t^5) Tc/T"

    def why_undefined(self, T):
        return f"{T:g} K is above Tc."
