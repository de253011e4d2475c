import numpy as np
import pandas as pd
import pytest

from antoine_db import Antoine, AntoineDBError, AntoineDBWarning, Curve, Dippr101, fit
from antoine_db.core.records.sets import ParameterSet

WATER = Antoine(5.08354, 1663.125, -45.622, "log10,bar,K")
TOLUENE = Dippr101(76.945, -6729.8, -8.179, 5.3017e-6, 2)
CURVE = Curve("water", [ParameterSet(id=1, substance="water", equation=WATER, Tmin_K=300, Tmax_K=420)])

pytestmark = pytest.mark.parametrize("source", [WATER, TOLUENE, CURVE], ids=["antoine", "dippr", "curve"])


@pytest.mark.parametrize("method", ["pressure", "slope", "heat_of_vaporization"])
def test_one_text_gives_one_float(source, method):
    result = getattr(source, method)("100C")
    assert type(result) is float
    assert result == getattr(source, method)(373.15)


@pytest.mark.parametrize("container", [list, tuple, np.array, pd.Series, lambda texts: pd.Series(texts, dtype=object)])
def test_many_texts(source, container):
    assert source.pressure(container(["212 degF", "50C"])) == pytest.approx(source.pressure([373.15, 323.15]))


def test_texts_among_numbers_keep_their_shape(source):
    assert source.temperature([["1atm"], [5e4]]).tolist() == source.temperature([[101325.0], [5e4]]).tolist()


def test_gauge_pressures_give_one_warning_at_the_callers_line(source):
    with pytest.warns(AntoineDBWarning, match="1 barg is a gauge pressure.* 201325 Pa absolute") as caught:
        temperatures = source.temperature(["1 barg", "0 barg"])
    assert [warning.filename for warning in caught] == [__file__]
    assert temperatures == pytest.approx(source.temperature([201325.0, 101325.0]))


@pytest.mark.parametrize(
    ("text", "reason"), [("1atm", "not of temperature"), (["100C", "350"], "has no unit"), ("-300C", "above 0 K")]
)
def test_refusals(source, text, reason):
    with pytest.raises(AntoineDBError, match=reason):
        source.pressure(text)


def test_an_uncertainty_is_not_read_as_a_temperature(source):
    T = np.linspace(310, 400, 6)
    with pytest.raises(AntoineDBError, match="cannot read"):
        fit(T, source.pressure(T), u_T="0.1C")
