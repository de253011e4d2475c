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


def test_datasets_are_listed_for_the_bank_or_one_substance(bank, run, write):
    assert "no datasets" in run("dataset", "list").stderr
    for name, rows in (("benzene", "300,13.8\n310,21.3\n320,32\n"), ("toluene", "340,24.1\n350,34.8\n")):
        run("import", "data", write(f"{name}.csv", f"T/K,P/kPa\n{rows}"), "--substance", name)
    run("dataset", "exclude", 1, "--point", 2, "--why", "A leak")
    keys = ("id", "substance", "points", "points_in_use", "Tmin_K", "Tmax_K")
    listed = [[dataset[key] for key in keys] for dataset in run("dataset", "list", "--json").json]
    assert listed == [[1, "benzene", 3, 2, 300, 320], [2, "toluene", 2, 2, 340, 350]]
    _, row = run("dataset", "list", "108-88-3").stdout.splitlines()
    assert " ".join(row.split()) == "2 toluene liquid 2 340 to 350 K toluene.csv"
    run("dataset", "list", "no such thing", status=1)
