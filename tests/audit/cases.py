"""Small made-up banks around one published curve: toluene in Poling, Prausnitz and O'Connell (2001)."""

from dataclasses import replace

import numpy as np

from antoine_db.audit.substances import audit_entries
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

TOLUENE = Antoine(9.05043, 1327.62, -55.525, "log10,Pa,K")
#: Two other fits of toluene in the NIST Chemistry WebBook.
WEBBOOK = Antoine(4.07827, 1343.943, -53.773, "log10,bar,K"), Antoine(4.08245, 1346.382, -53.508, "log10,bar,K")
BOILING_K = 383.75


def toluene_pressure(T):
    return 10 ** (9.05043 - 1327.62 / (np.asarray(T) - 55.525))


def a_set(equation=TOLUENE, id=1, **fields):
    return ParameterSet(id=id, substance="x", equation=equation, **{"Tmin_K": 286.44, "Tmax_K": 409.61} | fields)


def slipped(**constants):
    return replace(TOLUENE, **constants)


def a_dataset(id=1, factor=1.0, low=300.0, high=400.0, count=11, **fields):
    """Points on the curve, with 0.2 % of scatter, times `factor`."""
    T = np.linspace(low, high, count)
    P = toluene_pressure(T) * factor * np.random.default_rng(id).normal(1, 0.002, count)
    unknown = np.full(count, np.nan)
    columns = {"T_K": T, "P_Pa": P, "u_T_K": unknown, "u_P_Pa": unknown, "point_excluded": np.zeros(count, bool)}
    return Dataset(id=id, substance="x", point_ids=np.arange(count) + 1000 * id, **columns | fields)


def audited(*parts, thresholds=None, shared=None, fitted_points=None, **fixed_points):
    """The audit of one substance that has these sets and datasets."""
    entry = Entry(
        substance=Substance(1, "x", **fixed_points),
        sets=tuple(each for each in parts if isinstance(each, ParameterSet)),
        datasets=tuple(each for each in parts if isinstance(each, Dataset)),
        fitted_points=fitted_points or {},
    )
    return audit_entries([entry], thresholds, shared)


def first(*parts, **options):
    return audited(*parts, **options).sets[0]


def codes(result, severity=None):
    return [each.code for each in result.findings if severity in (None, each.severity)]


def finding(result, code):
    [found] = [each for each in result.findings if each.code == code]
    return found
