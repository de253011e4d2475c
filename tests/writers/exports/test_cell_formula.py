import math

import pytest

from antoine_db import Antoine
from antoine_db.core.equations.units import UNITS
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.exports.cell_formula import cell_formula
from tests.equations import TOLUENE_ANTOINE, TOLUENE_DIPPR, TOLUENE_PLXANT, TOLUENE_WAGNER
from tests.writers.exports.spreadsheets import value_of

#: Toluene's normal boiling point.
BOILING = {"K": 383.78, "degC": 110.63, "degF": 231.13, "degR": 690.80}
ATMOSPHERE = {"Pa": 101325, "kPa": 101.325, "bar": 1.01325, "psia": 14.696, "mmHg": 760}
CONVENTIONS = ("log10,bar,K", "ln,psia,degF,+B", "log10,mmHg,degC,-C")


def formula_of(equation, t_unit="degC", p_unit="kPa"):
    toluene = ParameterSet(substance="toluene", equation=equation, Tmin_K=300, Tmax_K=400)
    return cell_formula(toluene, UNITS[t_unit], UNITS[p_unit])


@pytest.mark.parametrize("units", [("K", "Pa"), ("degC", "kPa"), ("degF", "psia"), ("degR", "mmHg")])
@pytest.mark.parametrize(
    "equation", [*map(TOLUENE_ANTOINE.to, CONVENTIONS), TOLUENE_WAGNER, TOLUENE_DIPPR, TOLUENE_PLXANT], ids=str
)
def test_it_gives_an_atmosphere_at_the_boiling_point_and_nothing_out_of_range(equation, units):
    formula = formula_of(equation, *units)
    boiling = BOILING[formula.t_unit.name]
    assert value_of(formula.text, boiling) == pytest.approx(ATMOSPHERE[formula.p_unit.name], rel=3e-3)
    assert math.isnan(value_of(formula.text, boiling + 40))
    assert math.isnan(value_of(formula.text, boiling - 160))


def test_impossible_constants_get_none():
    assert formula_of(Antoine(4.05, 1327.6, -350, "log10,bar,K")) is None
