"""The user's limits."""

import pytest

from antoine_db import AntoineDBError
from antoine_db.audit.thresholds import Thresholds
from tests.audit.cases import a_dataset, a_set, first


@pytest.mark.parametrize(
    "given", [{"suspect": 0}, {"suspect": float("nan")}, {"boiling": "5"}, {"scatter": 0.5}, {"wrong": 1}]
)
def test_bad_thresholds_are_refused(given):
    with pytest.raises(AntoineDBError, match=next(iter(given))):
        Thresholds.chosen(**given)


def test_the_tolerance_grows_at_low_pressure():
    cold = a_set(Tmin_K=200.0), a_dataset(factor=1.12, low=215, high=245)
    assert first(*cold).verdict == "ok"
    assert first(*cold, thresholds=Thresholds(scatter=1)).verdict == "suspect"


def test_a_bad_threshold_is_an_invalid_argument():
    with pytest.raises(AntoineDBError) as refusal:
        Thresholds.chosen(suspect=-1)
    assert refusal.value.code == "invalid_argument"
