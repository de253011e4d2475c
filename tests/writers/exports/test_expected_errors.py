import json
import math
from dataclasses import replace

import pytest

from antoine_db.core.records.trust import Trust
from antoine_db.writers.exports.formats import ONE_SET, PIECEWISE
from antoine_db.writers.json.exports import export_json
from tests.writers.exports.samples import DOUBLED, a_set, entry, export

#: 8 % at 280 K, 2 % at 350 K and 3 % at 450 K.
TRUST = Trust(verdict="ok", temperatures=(280.0, 350.0, 450.0), margins=tuple(map(math.log, (1.08, 1.02, 1.03))))
WATER = replace(entry(a_set(1, 280.0, 450.0)), trust={1: TRUST})


@pytest.mark.parametrize("format", ONE_SET + PIECEWISE)
@pytest.mark.parametrize(("low", "percent"), [(280.0, 8), (350.0, 3)])
def test_the_file_and_the_report_have_the_error_over_the_exported_range(format, low, percent):
    result = export(format, WATER, Tmin_K=low)
    assert f"Verdict: ok; expected error over {low:g} to 450 K: 2 % to {percent} %" in result.content.decode()
    identity = {"substance": "water", "set_id": 1, "model": "antoine", "Tmin_K": low, "Tmax_K": 450}
    judgement = {"verdict": "ok", "expected_error_percent": pytest.approx(percent)}
    least = {"least_expected_error_percent": pytest.approx(2)}
    assert export_json(result, None)["exported"] == [identity | judgement | least]


def test_a_fitted_set_has_the_worst_verdict_and_adds_the_error_of_the_fit():
    sets = a_set(1, 280.0, 350.0), a_set(2, 350.0, 450.0, DOUBLED)
    water = replace(entry(*sets), trust={1: TRUST, 2: replace(TRUST, verdict="suspect")})
    result = export("aspen", water, fit=True)
    [fitted], fit = result.exported, result.findings[0]
    assert (fitted.set_id, fitted.verdict, fit.severity) == (None, "suspect", "suspect")
    assert 1 + fitted.expected_error_percent / 100 == pytest.approx(1.08 * (1 + fit.percent / 100))


def test_a_table_has_a_typical_error():
    # At 297, 331, 365, 399 and 433 K the errors are 6.5, 3.6, 2.15, 2.49 and 2.83 %.
    [row] = json.loads(export("json", WATER).content)
    assert (row["verdict"], row["expected_error_percent"]) == ("ok", 2.83)
