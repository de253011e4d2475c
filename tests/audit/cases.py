"""Small made-up banks around one published curve: toluene in Poling, Prausnitz and O'Connell (2001)."""

import math
from dataclasses import replace

import numpy as np

from antoine_db.audit.substances import audit_entries
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import FitQuality, ParameterSet
from antoine_db.core.records.substance import Substance
from tests.audit.wagner import Wagner

TOLUENE = Antoine(9.05043, 1327.62, -55.525, "log10,Pa,K")
#: Two other fits of toluene in the NIST Chemistry WebBook.
WEBBOOK = Antoine(4.07827, 1343.943, -53.773, "log10,bar,K"), Antoine(4.08245, 1346.382, -53.508, "log10,bar,K")
#: The same book's Wagner constants.
WAGNER = Wagner(-7.316, 1.59425, -1.93165, -3.7222, Tc=591.8, Pc=4.106e6)
#: About 37 % too high, and no one slip away from toluene.
HIGH = Antoine(9.31177, 1391.48, -51.872, "log10,Pa,K")
BOILING_K = 383.75
#: Temperatures across Poling's range, which ends at the round pressures of 0.02 and 2 bar; and limits that do not.
RANGE = np.linspace(286.44, 409.61, 7)
NOT_ROUND = {"Tmin_K": 295.0, "Tmax_K": 402.0}
_FIT_ID = 7


def toluene_pressure(T):
    return 10 ** (9.05043 - 1327.62 / (np.asarray(T) - 55.525))


def a_set(equation=TOLUENE, id=1, **fields):
    return ParameterSet(id=id, substance="x", equation=equation, **{"Tmin_K": 286.44, "Tmax_K": 409.61} | fields)


def slipped(**constants):
    return replace(TOLUENE, **constants)


def scaled(factor):
    return slipped(A=TOLUENE.A + math.log10(factor))


def mislabelled(convention):
    """Toluene's constants in this convention, labelled as if they were still in Poling's."""
    return replace(TOLUENE.to(convention), convention="log10,Pa,K")


def fitted(equation=TOLUENE, **fields):
    quality = FitQuality(_FIT_ID, "LAC", 0.01, "ln,Pa,K", None, 8, None, 0.1, 0.2, ())
    return a_set(equation, origin="fitted", fit=quality, **fields)


def points_of(dataset):
    """The `fitted_points` that say that a `fitted` set was fitted to this dataset."""
    return {_FIT_ID: frozenset(dataset.point_ids.tolist())}


def a_dataset(id=1, factor=1.0, low=300.0, high=400.0, count=11, **fields):
    """Points on the curve, with 0.2 % of scatter, times `factor`."""
    T = np.linspace(low, high, count)
    P = toluene_pressure(T) * factor * np.random.default_rng(id).normal(1, 0.002, count)
    unknown = np.full(count, np.nan)
    columns = {"T_K": T, "P_Pa": P, "u_T_K": unknown, "u_P_Pa": unknown, "point_excluded": np.zeros(count, bool)}
    return Dataset(id=id, substance="x", point_ids=np.arange(count) + 1000 * id, **columns | fields)


def exact_dataset(id=1, factor=1.0, **options):
    """The same without scatter."""
    dataset = a_dataset(id, **options)
    return replace(dataset, P_Pa=toluene_pressure(dataset.T_K) * factor)


def audited(*parts, thresholds=None, shared=None, fitted_points=None, **fixed_points):
    """The audit of one substance that has these sets and datasets."""
    entry = Entry(
        substance=Substance(1, "x", **fixed_points),
        sets=tuple(part for part in parts if isinstance(part, ParameterSet)),
        datasets=tuple(part for part in parts if isinstance(part, Dataset)),
        fitted_points=fitted_points or {},
    )
    return audit_entries([entry], thresholds, shared)


def first(*parts, **options):
    return audited(*parts, **options).sets[0]


def codes(result, severity=None):
    return [found.code for found in result.findings if severity in (None, found.severity)]


def finding(result, code):
    [found] = [found for found in result.findings if found.code == code]
    return found
