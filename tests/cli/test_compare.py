import numpy as np
import pytest
from click.testing import CliRunner

from antoine_db import AntoineDBError
from antoine_db.cli.main import main
from tests.core.made import true_pressure

T = np.arange(300.0, 420, 10)


def as_csv(*groups):
    rows = [f"{name},{phase},{t},{p:.10g}" for name, phase, P in groups for t, p in zip(T, P, strict=True)]
    return "\n".join(["substance,phase,T/K,P/Pa", *rows])


def test_starts_stand_beside_the_known_optimum(starter, run):
    found = run("compare", "starts", "piperidine", "--convention", "ln,kPa,K", "--json").json
    assert (found["substance"], found["points"], found["convention"]) == ("piperidine", 9, "ln,kPa,K")
    trials = {each["start"]: each for each in found["trials"] if each["criterion"] == "LAC"}
    assert [trials["optimum"][key] for key in "ABC"] == pytest.approx([11.86970, 1889.196, -119.6025], rel=1e-6)
    assert trials["clapeyron"]["norm"] ** 2 == pytest.approx(2.246804e-5, rel=1e-5)
    assert trials["clapeyron"]["evaluations"] > 3
    assert trials["clapeyron"]["converged"] is True
    printed = run("compare", "starts", "--dataset", *found["dataset_ids"]).stdout
    assert "piperidine: 9 points" in printed
    assert "ln(P/Pa) = A - B/(T/K + C)" in printed


def test_models_on_a_file_need_no_bank(write, tmp_path):
    path = write("run.csv", as_csv(("benzene", "liquid", true_pressure(T))))
    words = ["--db", str(tmp_path / "none.db"), "compare", "models", "--file", str(path), "--points", "3"]
    printed = CliRunner().invoke(main, [*words, "--from", "56.85C", "--to", "370K"], catch_exceptions=False).stdout
    assert "Fitted at 330, 350, 370 K." in printed
    assert "2 points inside that range and 7 outside" in printed
    assert not (tmp_path / "none.db").exists()


def test_models_as_json_for_one_substance_of_a_file(write, run):
    path = write("two.csv", as_csv(("benzene", "liquid", true_pressure(T)), ("toluene", "liquid", np.exp(T / 30))))
    assert "holds 2 substances" in run("compare", "models", "--file", path, status=1).stderr
    found = run("compare", "models", "Benzene", "--file", path, "--json").json
    errors = {each["model"]: each["outside"]["worst_percent"] for each in found["trials"]}
    assert errors["antoine"] < 1e-5 < 1 < errors["august"] < errors["parabola"] < errors["linear interpolation"]
    assert (len(found["fitted_at_K"]), found["warnings"]) == (4, [])
    assert "the same as August" in run("compare", "models", "toluene", "--file", path).stderr
    straight = run("compare", "starts", "toluene", "--file", path)
    assert "there is none" in straight.stdout
    assert "No finite C" in straight.stderr


def test_phases_are_never_pooled(bank, write):
    bank.import_data(
        write("both.csv", as_csv(*[("benzene", phase, true_pressure(T)) for phase in ("solid", "liquid")]))
    )
    liquid, solid = bank.compare_models("benzene"), bank.compare_models("benzene", phase="solid")
    assert (liquid.points, solid.points, solid.substance, solid.warnings) == (12, 12, "benzene (solid)", ())
    assert f"dataset {solid.dataset_ids[0]}" in liquid.warnings[0]


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("starts", 2, "Give a SUBSTANCE"),
        ("starts water --t-unit K", 2, "need --file"),
        ("starts --file a.csv --dataset 1", 2, "not both"),
        ("starts pristane", 1, "no measurements"),
        ("starts water --phase solid", 1, "for the solid"),
        ("starts --dataset 99", 1, "no dataset 99"),
        ("starts pristane --dataset 1", 1, "not for pristane"),
        ("models pyridine --points 10", 1, "leave at least one"),
        ("models pyridine --from 300", 1, "has no unit"),
    ],
)
def test_refusals(starter, run, words, status, said):
    assert said in run("compare", *words.split(), status=status).stderr


@pytest.mark.parametrize("arguments", [{"points": 3.5}, {"Tmin_K": float("nan")}, {"Tmax_K": [300, 400]}])
def test_bad_arguments_in_python(starter, arguments):
    with pytest.raises(AntoineDBError):
        starter.compare_models("water", **arguments)
