"""Entries for pictures, made from an equation whose values are known by hand."""

import numpy as np
from defusedxml import ElementTree

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance


def toluene_pressure(T):
    """Poling, Prausnitz and O'Connell (2001), in Pa."""
    return 10 ** (9.05043 - 1327.62 / (np.asarray(T) - 55.525))


def a_set(id, low=290.0, high=400.0, factor=1.0, B=1327.62, C=-55.525, **fields):
    equation = Antoine(9.05043 + np.log10(factor), B, C, "log10,Pa,K")
    return ParameterSet(**{"substance": "toluene", **fields}, id=id, equation=equation, Tmin_K=low, Tmax_K=high)


def a_dataset(id, T=(300, 320, 340, 360, 380), factor=1.0, excluded_at=(), u_P=np.nan, **fields):
    T = np.array(T, float)
    return Dataset(
        **{"substance": "toluene", "source": f"source {id}", **fields},
        id=id,
        point_ids=np.arange(len(T)),
        T_K=T,
        P_Pa=toluene_pressure(T) * factor,
        u_T_K=np.full(len(T), np.nan),
        u_P_Pa=np.full(len(T), u_P),
        point_excluded=np.isin(T, excluded_at),
    )


def an_entry(sets=(), datasets=(), id=1, name="toluene", synonyms=(), **fields):
    return Entry(substance=Substance(id, name, **fields), sets=tuple(sets), datasets=tuple(datasets), synonyms=synonyms)


def words(path):
    """All the text of an SVG file."""
    return " ".join(" ".join(ElementTree.parse(path).getroot().itertext()).split())
