import math

import pytest

from tests.samples import CONSTANTS, constants_csv, true_pressure

MMHG, PSI, ATMOSPHERE = 133.322, 6894.757, 101325


@pytest.fixture
def differences(bank, write):
    """Imports points into a bank that has the true curve from 250 to 480 K, and gives the comparison's findings."""
    bank.import_constants(write("known.csv", constants_csv(("K-12", *CONSTANTS, 250, 480))))

    def import_points(header, rows, **options):
        text = f"{header}\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
        report = bank.import_data(write("run.csv", text), **{"substance": "K-12", **options})
        return [finding for finding in report.findings if finding.code == "far_from_bank"]

    return import_points


@pytest.mark.parametrize(
    ("header", "written", "cause"),
    [
        ("T/K,P/bar", lambda T, P: (T, P / 1e3), "the pressures are in kPa, not bar"),
        ("T/K,P/kPa", lambda T, P: (T, P / 1e5), "the pressures are in bar, not kPa"),
        ("T/K,P/kPa", lambda T, P: (T, P / ATMOSPHERE), "the pressures are in atm, not kPa"),
        ("T/K,P/mbar", lambda T, P: (T, P / MMHG), "the pressures are in mmHg, not mbar"),
        ("T/K,P/kPa", lambda T, P: (T, P / PSI), "the pressures are in psia, not kPa"),
        ("T/K,P/mmHg", lambda T, P: (T, P / MMHG / 1000), "the pressures are multiplied by 1000"),
        ("T/K,P/bar", lambda T, P: (T, (P - ATMOSPHERE) / 1e5), "the pressures are gauge, not absolute"),
        ("T/K,P/psig", lambda T, P: (T, P / PSI), "the pressures are absolute, not gauge"),
        ("T/K,P/bar", lambda T, P: (T, (P - ATMOSPHERE) / PSI), "the pressures are in psig, not bar"),
        ("T/K,P/Pa", lambda T, P: (T - 273.15, P), "the temperatures are in degC, not K"),
        ("T/degC,P/Pa", lambda T, P: (T, P), "the temperatures are in K, not degC"),
        ("T/degC,P/Pa", lambda T, P: (T * 1.8 - 459.67, P), "the temperatures are in degF, not degC"),
        ("T/K,P/Pa", lambda T, P: (T, P * 2), "gives 100 % more than the bank's curve (set 1). Check its units"),
    ],
)
def test_a_gross_difference_is_reported_with_its_likely_cause(differences, header, written, cause):
    [finding] = differences(header, [written(T, true_pressure(T)) for T in range(370, 471, 10)])
    assert "run.csv: dataset 1 of K-12" in finding.message
    assert cause in finding.message


def test_a_gauge_pressure_is_noticed_where_the_difference_is_not_gross(differences):
    [finding] = differences("T/K,P/Pa", [(T, true_pressure(T) - ATMOSPHERE) for T in (450, 455, 460)])
    assert "gauge, not absolute" in finding.message
    assert finding.percent == pytest.approx(-100 * ATMOSPHERE / true_pressure(455))


@pytest.mark.parametrize(
    "rows",
    [
        [(T, true_pressure(T, 1.15)) for T in range(300, 400, 10)],
        [(T, true_pressure(T, 1.4)) for T in range(250, 256)],
        [(T, true_pressure(T, 10 if T == 330 else 1)) for T in range(300, 400, 10)],
        [(T, true_pressure(T, 2)) for T in range(490, 520, 10)],
    ],
    ids=["a modest difference", "low pressures", "one stray point", "outside the range"],
)
def test_ordinary_data_are_not_reported(differences, rows):
    assert differences("T/K,P/Pa", rows) == []


def test_a_solid_is_not_compared_with_the_liquid(differences):
    assert differences("T/K,P/Pa", [(T, true_pressure(T, 0.3)) for T in (300, 310, 320)], phase="solid") == []


def test_points_that_agree_with_another_set_are_not_blamed(bank, write, differences):
    A, B, C = CONSTANTS
    bank.import_constants(write("wrong.csv", constants_csv(("K-12", A + math.log(10), B, C, 290, 370))))
    assert differences("T/K,P/Pa", [(T, true_pressure(T)) for T in range(300, 360, 10)]) == []


def test_of_many_datasets_the_worst_are_named_and_the_rest_counted(differences):
    rows = [(f"run {factor}", T, true_pressure(T, factor)) for factor in range(2, 10) for T in (340, 350, 360)]
    *named, rest = differences("dataset,T/K,P/Pa", rows)
    assert [round(finding.percent) for finding in named] == [800, 700, 600, 500, 400]
    assert rest.numbers == {"datasets": 3}


def test_a_single_point_is_not_explained_by_a_rare_unit(differences):
    inch_of_mercury = 25.4 * MMHG
    rows = [(T, true_pressure(T) / inch_of_mercury) for T in (400, 420)]
    assert "in inHg, not kPa" in differences("T/K,P/kPa", rows)[0].message
    assert "Check its units" in differences("T/K,P/kPa", rows[:1])[0].message
