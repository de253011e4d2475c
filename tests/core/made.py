"""Sets and measurements that several test files share."""

import csv

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.resources import resource_folder


def seed_rows(name):
    with (resource_folder("seeds") / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def webbook_water():
    """The seven sets of the NIST Chemistry WebBook, numbered from 1."""
    return [
        ParameterSet(
            id=number,
            recency=number,
            substance="water",
            equation=Antoine(row["A"], row["B"], row["C"], row["convention"]),
            Tmin_K=float(row["Tmin/K"]),
            Tmax_K=float(row["Tmax/K"]),
        )
        for number, row in enumerate(seed_rows("water-webbook.csv"), 1)
    ]


def iapws_water():
    return np.array([(row["T/K"], row["P/Pa"]) for row in seed_rows("water-iapws95.csv")], float).T


def piperidine():
    rows = [row for row in seed_rows("piperidine-pyridine.csv") if row["substance"] == "piperidine"]
    T, P_kPa = np.array([(row["T/K"], row["P/kPa"]) for row in rows], float).T
    return T, 1000 * P_kPa


def true_pressure(T, A=21.0, B=2800.0, C=-50.0):
    """A liquid much like benzene, in Pa."""
    return np.exp(A - B / (T + C))


def noisy_points(seed, count=20, scatter=0.003, low=290.0, high=400.0):
    T = np.linspace(low, high, count)
    return T, true_pressure(T) * np.exp(np.random.default_rng(seed).normal(0, scatter, count))


def made_set(number, Tmin=None, Tmax=None, times=1.0, **fields):
    """A set that gives `times` the pressure of `true_pressure`."""
    equation = Antoine(21.0 + np.log(times), 2800.0, -50.0, "ln,Pa,K")
    return ParameterSet(id=number, recency=number, substance="x", equation=equation, Tmin_K=Tmin, Tmax_K=Tmax, **fields)


def constants_of(equation):
    return equation.A, equation.B, equation.C


def plain_residuals(constants, T, P, criterion, base=np.e):
    """The five criteria as Floquet (2009) prints them."""
    A, B, C = constants
    y, f = np.log(P) / np.log(base), A - B / (T + C)
    formulas = {
        "LAC": lambda: y - f,
        "LRC": lambda: (y - f) / y,
        "AC": lambda: P - base**f,
        "RC": lambda: (P - base**f) / P,
        "BC": lambda: (y - f) * (T + C),
    }
    return formulas[criterion]()
