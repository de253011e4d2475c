"""How far each kind of source is usually from the truth, before any other source is looked at.

Each figure is a margin in ln P that holds the truth nine times in ten. benchmarks/expected_error.py measures them on
one half of the substances, and tests the result on the other half.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from antoine_db.core.inputs.values import Array
from antoine_db.core.library import table_of
from antoine_db.core.records.sets import ParameterSet

if TYPE_CHECKING:
    from antoine_db.audit.evidence.sources import Source

#: At 100 kPa and above, by the key of the library's table.
_OF_TABLES = {
    "water": 0.0003,
    "ice": 0.0005,
    "refprop": 0.0025,
    "poling-wagner": 0.009,
    "vdi": 0.015,
    "mcgarry": 0.018,
    "poling": 0.018,
    "perry": 0.022,
    "coolprop": 0.03,
    "poling-extended": 0.03,
    "chemsep": 0.04,
    "alcock": 0.05,
    "chemsep-antoine": 0.05,
    "landolt": 0.06,
    "webbook": 0.06,
}
#: A set from any other source may be from the best handbook or the worst.
_OF_OTHER_SETS = 0.05
#: Sets that no source supports are mostly of little-studied substances, and are this many times further off.
WITHOUT_SUPPORT = 1.5
#: One publication's measurements, or one lone point.
_OF_DATASET, _OF_LONE_POINT = 0.018, 0.04
#: Values that were calculated from an equation are most often from a reference equation.
_OF_CALCULATED_DATASET = 0.006
#: A fixed point, or any other source that is neither a set nor a dataset, in units of the audit's tolerance for it.
_OF_OTHER_SOURCES_IN_TOLERANCES = 0.8
#: Errors grow by this factor with each decade of pressure under the one at which tables are best.
_GROWTH_PER_DECADE = 2.4
_BEST_KNOWN_PA = 1e5
#: After this many decades tables are extrapolations, whose error grows by only this share with each further one.
_MEASURABLE_DECADES, _GROWTH_BEYOND = 3.5, 0.2
#: These tables rest on thermal data at low pressures, and lose little there.
_GROWTH_OF_TABLES = {"water": 1.0, "ice": 1.5, "refprop": 1.8, "alcock": 1.0}
#: Carrying a curve over a distance d in ln P adds this times d, and this times d squared.
_PER_DISTANCE, _PER_SQUARED_DISTANCE = 0.02, 0.012


def of_set(parameter_set: ParameterSet, ln_P: Array) -> Array:
    """At these values of ln(P/Pa), inside the set's range."""
    table = table_of(parameter_set.source)
    key = "" if table is None else table.key
    return _OF_TABLES.get(key, _OF_OTHER_SETS) * _growth(ln_P, _GROWTH_OF_TABLES.get(key, _GROWTH_PER_DECADE))


def of_dataset(dataset: Source, ln_P: Array) -> Array:
    if dataset.calculated:
        usual = _OF_CALCULATED_DATASET
    else:
        usual = _OF_LONE_POINT if len(dataset.T) == 1 else _OF_DATASET
    return usual * _growth(ln_P, _GROWTH_PER_DECADE)


def of_other_source(tolerance: Array) -> Array:
    return _OF_OTHER_SOURCES_IN_TOLERANCES * tolerance


def of_extrapolation(distance: Array) -> Array:
    """What is added by carrying a curve, or its deviation from a source, over this distance in ln P."""
    return _PER_DISTANCE * distance + _PER_SQUARED_DISTANCE * distance**2


def _growth(ln_P: Array, per_decade: float) -> Array:
    decades = np.maximum((math.log(_BEST_KNOWN_PA) - ln_P) / math.log(10), 0.0)
    measurable = np.minimum(decades, _MEASURABLE_DECADES)
    growth: Array = per_decade**measurable * (1 + _GROWTH_BEYOND * (decades - measurable))
    return growth
