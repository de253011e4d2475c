import pickle

import pytest

from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.any_model import fit
from tests.core.made import noisy_points

T, P = noisy_points(0, 10)


def test_a_result_is_detached_from_its_points_and_can_be_pickled():
    pressures = P.copy()
    result = fit(T, pressures)
    pressures[3] *= 10
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.equation, copy.outliers) == (fit(T, P).equation, ())
    with pytest.raises(AttributeError):
        result.norm = 0


def test_each_flag_is_also_a_finding():
    result = fit([300, 320], [900, 500], hold_c=-50)
    severities = {finding.code: finding.severity for finding in result.findings}
    assert list(severities) == list(result.flags)
    assert (severities["pressure_falls"], severities["no_redundancy"]) == ("wrong", "suspect")
    assert result.warnings[list(severities).index("pressure_falls")].startswith("Pressure does not rise")


def test_a_dataset_that_cannot_be_fitted_has_the_reason_as_its_finding():
    [result] = fit_many([(T[:2], P[:2])])
    assert [(finding.code, finding.severity) for finding in result.findings] == [("too_few_temperatures", "wrong")]
