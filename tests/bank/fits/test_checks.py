import pytest

from tests.samples import points_csv


def findings_by_code(bank):
    [fit] = bank.fit("K-12").fits
    assert fit.warnings == tuple(finding.message for finding in fit.findings)
    return {finding.code: finding for finding in fit.findings}


def test_a_good_fit_has_no_finding(bank, add):
    add()
    assert findings_by_code(bank) == {}


def test_an_impossible_fit_is_wrong(bank, add):
    add("T/K,P/Pa\n300,900\n310,700\n320,560\n330,450\n")
    findings = findings_by_code(bank)
    assert (findings["stored_as_rejected"].severity, findings["pressure_falls"].severity) == ("wrong", "wrong")


def test_calculated_points_among_measured_ones(bank, add):
    add()
    add(points_csv(range(295, 366, 10)))
    bank.dataset_edit(2, calculated=True, why="from a table")
    assert "(dataset 2)" in findings_by_code(bank)["calculated_points_pooled"].message


@pytest.mark.parametrize("factor", [8, 1 / 8, 1 / 1000])
def test_the_farthest_dataset_is_named_whether_it_is_too_high_or_too_low(bank, add, factor):
    for dataset_factor in (1.01, factor, 1 / 1.01):
        add(points_csv(factor=dataset_factor))
    finding = findings_by_code(bank)["farthest_dataset"]
    # The fit is the geometric mean of the three, so it gives factor^(1/3) times the true pressure.
    expected = 100 * (factor ** (1 / 3) / factor - 1)
    assert finding.numbers == {"dataset_id": 2, "deviation_percent": pytest.approx(expected)}
    assert finding.message.startswith("dataset 2 lies farthest")
