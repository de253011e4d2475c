"""Sets of other models than Antoine's, from `set add` onward. The pressures are the published check values."""

import pytest

pytestmark = pytest.mark.usefixtures("toluene")

WAGNER = ["-7.316", "1.59425", "-1.93165", "-3.7222"]
WATER = ["-7.85951783", "1.84408259", "-11.7866497", "22.6807411", "-15.9618719", "1.80122502", "647.096", "22.064MPa"]
RANGE = ["--tmin", "300K", "--tmax", "500K"]


@pytest.fixture
def toluene(bank):
    bank.substance_add("it")


@pytest.mark.parametrize(
    ("model", "words", "T", "P"),
    [
        ("wagner", [*WAGNER, "591.8", "4106000", "--tmin", "200K"], 400, 157085.398),
        ("wagner", [*WAGNER, "318.65C", "41.06bar", "--tmin", "200K"], 400, 157085.398),
        ("wagner", [*WAGNER, "591.8", "41.06", "--convention", "ln,bar,K", "--tmin", "200K"], 400, 157085.398),
        ("wagner", [*WATER, "--exponents", "1,1.5,3,3.5,4,7.5", *RANGE], 373.15, 101417.994),
        ("wagner36", ["-7.28607", "1.38091", "-2.83433", "-2.79168", "591.72", "4106450", *RANGE], 400, 157190.029),
        ("dippr101", ["76.945", "-6729.8", "-8.179", "5.3017e-6", "2", *RANGE], 400, 157091.461),
        ("plxant", ["76.945", "-6729.8", "0", "0", "-8.179", "5.3017e-6", "2", *RANGE], 400, 157091.461),
        (
            "antoine-extended",
            [
                "9.4087",
                "1692.77",
                "-72.71",
                "699",
                "197",
                "4.906",
                "452.8",
                "-239100",
                "--tmin",
                "490K",
                "--tmax",
                "670K",
            ],
            650,
            2921169.136,
        ),
        ("polynomial", ["-0.5", "2", "11", *RANGE], 400, 59874.142),
    ],
)
def test_a_set_of_each_model_is_added_and_answers_both_ways(run, model, words, T, P):
    run("set", "add", "it", "--model", model, *words)
    forward, back = run("query", "it", f"{T}K", f"{P}Pa", "--json").json
    assert (forward["P_Pa"], back["T_K"]) == (pytest.approx(P, abs=1e-3), pytest.approx(T, abs=1e-5))
    assert forward["in_range"]
    [stored] = run("show", "it", "--json").json["sets"]
    assert (stored["model"], stored["A"], stored["B"], stored["C"]) == (model, None, None, None)
    assert model in run("show", "it").stdout


def test_impossible_constants_come_in_as_rejected(run):
    run("set", "add", "it", "--model", "wagner", *WAGNER, "591.8", "4106000", "--tmin", "200K", "--tmax", "600K")
    run("set", "add", "it", "--model", "wagner", *WAGNER, "591.8", "41.06", *RANGE)
    first, second = run("show", "it", "--json").json["sets"]
    assert (first["status"], second["status"]) == ("rejected", "rejected")
    assert "past the set's own critical temperature" in first["reason"]
    assert "another unit" in second["reason"]


def test_a_correction_and_the_answer_before_it(run):
    run(
        "set",
        "add",
        "it",
        "--model",
        "wagner",
        "-7.28607",
        "1.38091",
        "-2.83433",
        "-2.97168",
        "591.72",
        "41bar",
        *RANGE,
    )
    [before] = run("query", "it", "400K", "--json").json
    assert "Use --constant" in run("set", "correct", "1", "--a", "-7.3", "--why", "x", status=1).stderr
    assert "no constant C4" in run("set", "correct", "1", "--constant", "C4=1", "--why", "x", status=1).stderr
    changes = ["--constant", "d=-2.79168", "--constant", "Pc=41.0645bar", "--model", "wagner36"]
    run("set", "correct", "1", *changes, "--why", "as in McGarry's table")
    assert run("query", "it", "400K", "--json").json[0]["P_Pa"] == pytest.approx(157190.029, abs=1e-3)
    assert run("query", "it", "400K", "--as-of", "3", "--json").json[0]["P_Pa"] == before["P_Pa"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--model", "wagner", *WAGNER], "takes 6 constants, and 4 were given"),
        ([*WAGNER, "--convention", "ln,Pa,K"], "name another model"),
        (["4", "1300", "-50"], "--convention"),
        (["4", "x", "-50", "--convention", "ln,Pa,K"], "B must be a number"),
        (["--model", "polynomial", "2", "11"], "needs --tmin and --tmax"),
    ],
)
def test_constants_that_do_not_fit_the_model_are_refused(run, words, message):
    assert message in run("set", "add", "it", *words, status=2).stderr
