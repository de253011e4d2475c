import numpy as np
import pytest

from antoine_db.readers.plausibility import doubts_about_datasets
from antoine_db.readers.records import DatasetRecord, SubstanceRef
from tests.samples import true_pressure

T = np.arange(290.0, 371.0, 10.0)
#: Close to benzene's, which melts at 278.7 K and boils at 353.2 K.
P = np.array([true_pressure(temperature) for temperature in T])


def dataset(T, P, name="benzene", phase="liquid"):
    return DatasetRecord(SubstanceRef(name), np.array(T, float), np.array(P, float), "K", "Pa", phase=phase)


def codes(*datasets):
    return [finding.code for finding in doubts_about_datasets(datasets)]


@pytest.mark.parametrize(
    ("T", "P", "expected"),
    [
        (T, P, []),
        (T, P * 1e6, ["impossible_pressure"]),
        (T / 1000, P, ["impossible_temperature"]),
        (300 + T / 1000, P, ["one_temperature"]),
        (T, P[::-1], ["unlikely_slope"]),
        (T, np.log(P), ["unlikely_slope"]),
        (T, np.where(T == 330, 10 * P, P), ["stray_point"]),
        (T, P * 7.5, ["boiling_point"]),
    ],
)
def test_each_kind_of_misreading_has_its_code(T, P, expected):
    assert codes(dataset(T, P)) == expected


def test_a_stray_point_is_located():
    [finding] = doubts_about_datasets([dataset(T, np.where(T == 330, 10 * P, P))])
    assert (finding.Tmin_K, finding.Tmax_K) == (330, 330)
    assert finding.numbers["P_Pa"] == pytest.approx(10 * true_pressure(330))


@pytest.mark.parametrize(
    ("hottest", "phase", "expected"),
    [(278.0, "liquid", []), (277.0, "liquid", ["below_melting_point"]), (277.0, "solid", [])],
)
def test_a_liquids_points_may_end_one_kelvin_below_its_melting_point(hottest, phase, expected):
    T = [260.0, 270.0, hottest]
    assert codes(dataset(T, [true_pressure(temperature) for temperature in T], phase=phase)) == expected


def test_of_many_datasets_with_one_doubt_three_are_named_and_the_rest_counted():
    findings = doubts_about_datasets([dataset(T, P[::-1], f"K-{number}") for number in range(5)])
    assert [finding.message[:9] for finding in findings[:3]] == ["for 'K-0'", "for 'K-1'", "for 'K-2'"]
    assert [finding.message for finding in findings[3:]] == ["2 more of its datasets have an unlikely slope."]
