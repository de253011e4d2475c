import pytest

from tests.samples import CONSTANTS, points_csv
from tests.store.banks import sql


def test_dataset_show_says_of_what_from_what_its_deviations_are(run, write):
    run("init")
    run("import", "data", write("a.csv", points_csv(wild=300)), "--substance", "K-12")
    assert "there are no deviations" in run("dataset", "show", 1).stdout
    run("set", "add", "K-12", *CONSTANTS, "--convention", "ln,Pa,K")
    shown = run("dataset", "show", 1)
    assert "+30 %" in shown.stdout
    assert "positive when the point is higher" in shown.stdout
    assert shown.stderr == ""
    assert run("dataset", "show", 1, "--json").json["points"][1]["deviation_percent"] == pytest.approx(30)


def test_correcting_a_source_does_not_revive_a_rejected_set(run):
    run("init", "--starter")
    run("set", "reject", 1, "--why", "19 % from IAPWS-95")
    outcome = run("set", "correct", 1, "--source", "WebBook", "--why", "shorter", "--json").json
    assert [(changed["source"], changed["status"]) for changed in outcome["sets"]] == [("WebBook", "rejected")]
    assert [finding["message"] for finding in outcome["findings"]] == outcome["warnings"]
    assert outcome["warnings"] == ["set 11 is rejected and will not answer: 19 % from IAPWS-95."]


def test_recompute_warns_of_a_set_that_was_altered(run, location):
    run("init", "--starter")
    run("fit", "pyridine", "--convention", "ln,Pa,K")
    assert run("set", "recompute", 11).stderr == ""
    sql(location, "UPDATE parameter_sets SET a = a - 0.01 WHERE id = 11")
    result = run("set", "recompute", 11, "--json")
    [finding] = result.json["findings"]
    assert (finding["code"], finding["percent"]) == ("not_reproduced", pytest.approx(1.005, abs=1e-3))
    assert result.stderr == "Warning: set 11 does not come out again as it was stored.\n"
