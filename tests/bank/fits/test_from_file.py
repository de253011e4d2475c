import pytest

from antoine_db import fit_file
from tests.samples import CONSTANTS, points_csv


def test_a_file_is_fitted_with_no_bank(write):
    [fitted] = fit_file(write("run.csv", points_csv())).sets
    assert (fitted.id, fitted.equation.canonical) == (None, pytest.approx(CONSTANTS))


def test_the_doubts_about_the_file_are_findings_of_the_report(write):
    report = fit_file(write("run.csv", "T/K,P/Pa\n300,900\n310,700\n320,560\n330,450\n"))
    assert report.warnings == tuple(finding.message for finding in report.findings)
    assert "run.csv" in report.warnings[0]
    assert [fitted.status for fitted in report.sets] == ["rejected"]
