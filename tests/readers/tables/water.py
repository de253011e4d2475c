"""One small table that the tests write in many forms: water at 20, 50 and 80 °C, from the steam tables."""

import pytest

T_K = [293.15, 323.15, 353.15]
P_PA = [2339.0, 12350.0, 47410.0]
ROWS = "20,2.339\n50,12.35\n80,47.41\n"
SPACED, TABBED = ROWS.replace(",", " "), ROWS.replace(",", "\t")
GERMAN = ROWS.replace(",", ";").replace(".", ",")
HEAD = "T/°C,p/kPa\n"
UNITS = {"t_unit": "C", "p_unit": "kPa"}


def each_row(form):
    """The rows in a form that has places for the temperature, the pressure and the row's number."""
    return "".join(form.format(*row.split(","), number) + "\n" for number, row in enumerate(ROWS.split(), 1))


def assert_water(reading):
    (dataset,) = reading.datasets
    assert pytest.approx(T_K) == dataset.T_K
    assert dataset.P_Pa == pytest.approx(P_PA)
    return dataset


def assert_only_water(reading):
    """The three points, with no substance named, no row skipped and no doubt but about another table."""
    assert assert_water(reading).substance is None
    assert reading.skipped_rows == 0
    assert {finding.code for finding in reading.findings} <= {"table_passed_over"}


def is_water(reading):
    (dataset,) = reading.datasets
    return [*dataset.T_K, *dataset.P_Pa] == pytest.approx([293.15, 323.15, 353.15, 2339, 12350, 47410], rel=1e-5)
