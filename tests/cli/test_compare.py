import numpy as np
import pytest
from click.testing import CliRunner

from antoine_db.cli.main import main
from tests.core.made import true_pressure

T = np.arange(300.0, 420, 10)


def as_csv(*groups):
    """Each group is a substance, a phase, and the pressures at T."""
    lines = ["substance,phase,T/K,P/Pa"]
    for substance, phase, pressures in groups:
        lines += [f"{substance},{phase},{T_K},{P_Pa:.10g}" for T_K, P_Pa in zip(T, pressures, strict=True)]
    return "\n".join(lines)


def test_starts_stand_beside_the_known_optimum(starter, run):
    study = run("compare", "starts", "piperidine", "--convention", "ln,kPa,K", "--json").json
    assert (study["substance"], study["points"], study["convention"]) == ("piperidine", 9, "ln,kPa,K")
    trials = {trial["start"]: trial for trial in study["trials"] if trial["criterion"] == "LAC"}
    assert [trials["optimum"][key] for key in "ABC"] == pytest.approx([11.86970, 1889.196, -119.6025], rel=1e-6)
    assert trials["clapeyron"]["norm"] ** 2 == pytest.approx(2.246804e-5, rel=1e-5)
    assert trials["clapeyron"]["evaluations"] > 3
    assert trials["clapeyron"]["converged"] is True
    printed = run("compare", "starts", "--dataset", *study["dataset_ids"]).stdout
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
    study = run("compare", "models", "Benzene", "--file", path, "--json").json
    errors = {trial["model"]: trial["outside"]["worst_percent"] for trial in study["trials"]}
    assert errors["antoine"] < 1e-5 < 1 < errors["august"] < errors["parabola"] < errors["linear interpolation"]
    assert (len(study["fitted_at_K"]), study["warnings"]) == (4, [])
    assert "the same as August" in run("compare", "models", "toluene", "--file", path).stderr
    straight = run("compare", "starts", "toluene", "--file", path)
    assert "there is none" in straight.stdout
    assert "No finite C" in straight.stderr


@pytest.mark.parametrize(
    ("words", "status", "expected"),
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
def test_refusals(starter, run, words, status, expected):
    assert expected in run("compare", *words.split(), status=status).stderr


def test_the_json_has_the_findings(write, run):
    path = write("straight.csv", as_csv(("K-12", "liquid", np.exp(T / 30))))
    study = run("compare", "models", "--file", path, "--json").json
    assert [finding["code"] for finding in study["findings"]] == ["no_finite_optimum", "models_left_out"]
    assert [finding["message"] for finding in study["findings"]] == study["warnings"]
