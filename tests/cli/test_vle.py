import json
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from click.testing import CliRunner
from sqlalchemy import select

from antoine_db import Antoine, AntoineDBError
from antoine_db.cli.main import main
from antoine_db.core.resources import resource_folder
from antoine_db.store import models
from tests.bank.vle.made import BENZENE, CONSTANTS, TOLUENE, T, Y, mixture_text
from tests.core.vle.made import ATM

LIN = resource_folder("seeds") / "lin-vle.csv"
LIN_STARTS = ("--start", "15,2500,200", "--start", "15,3000,200", "--convention", "ln,kPa,degC")
FIT = ("vle", "fit", "mixture.csv", "--pressure", "1atm")
DIAGRAM = ("vle", "diagram", "benzene", "toluene", "--pressure", "1atm")


def equation(component):
    return Antoine(*(component[key] for key in ("A", "B", "C", "convention")))


@pytest.fixture
def filled(bank, write):
    bank.import_constants(write("constants.csv", CONSTANTS))
    write("mixture.csv", "# Run 7 of our still\n" + mixture_text())
    return bank


@pytest.fixture
def bankless(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ANTOINE_DB", raising=False)

    def invoke(*words, status=0):
        result = CliRunner().invoke(main, ["vle", "fit", *map(str, words)], catch_exceptions=False)
        assert result.exit_code == status, result.output
        assert not (tmp_path / "antoine.db").exists()
        return result

    return invoke


def test_the_example_is_fitted_with_no_bank(bankless):
    result = bankless(LIN, "--pressure", "1atm", *LIN_STARTS, "--json")
    answer = json.loads(result.stdout, parse_constant=pytest.fail)
    assert answer["sum_of_squares"] <= 0.0028
    boiling = [equation(component).temperature(ATM) - 273.15 for component in answer["components"]]
    assert boiling == pytest.approx([40.8, 89.0], abs=25)
    assert answer["flags"] == ["underdetermined"]
    assert answer["findings"][0]["numbers"] == {"determined": 2, "free": 6}
    assert "fix only 2 combinations of the 6" in result.stderr


def test_gauge_pressures_negative_numbers_and_one_boiling_point(bankless):
    starts = ("--start", "15,-2500,-73.15", "--start", "15, -3000, −73.15", "--convention", "ln,kPa,K,+B")
    result = bankless(LIN, "--pressure", "0barg", *starts, "--boiling-point", "-", "--boiling-point", "90C")
    assert "boils at 363.15 K (90.00 degC), as given" in result.stdout
    assert "gauge pressure" in result.stderr


def test_starts_without_a_convention_must_be_plausible_in_the_canonical_one(bankless):
    assert "--convention" in bankless(LIN, "--pressure", "1atm", *LIN_STARTS[:4], status=1).stderr
    result = bankless(LIN, "--pressure", "1atm", "--start", "21.9,2500,-73", "--start", "21.9,3000,-73")
    assert "read as ln,Pa,K" in result.stderr


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (("--pressure", "1atm"), 1, "needs a start"),
        (("--pressure", "1", *LIN_STARTS), 1, "no unit"),
        (("--pressure", "90C", *LIN_STARTS), 1, "not of pressure"),
        (("--pressure", "1atm", *LIN_STARTS[2:]), 1, "given 1 time, for 2"),
        (("--pressure", "1atm", "--start", "15,2500"), 2, "three numbers"),
        (("--pressure", "1atm", "--start", "nan,2500,200", *LIN_STARTS[2:]), 1, "finite"),
    ],
)
def test_bad_options_are_refused(bankless, words, status, message):
    assert message in bankless(LIN, *words, status=status).stderr


def test_a_fit_is_drawn_with_names_as_text(bankless, tmp_path):
    bankless(LIN, "--pressure", "1atm", *LIN_STARTS, "--first", "$a_1$ <b>", "--output", "fit.svg")
    text = "".join(ElementTree.parse(tmp_path / "fit.svg").getroot().itertext())
    assert "$a_1$ <b> + component 2" in text
    assert "fix only 2 combinations" in text


def test_a_held_substance_gives_back_the_other_and_stores_nothing(filled, run):
    answer = run(*FIT, "--second", "toluene", "--hold", "toluene", "--json").json
    assert equation(answer["components"][0]).pressure(T) == pytest.approx(BENZENE.pressure(T), rel=1e-6)
    assert [component["held_set_ids"] for component in answer["components"]] == [[], [2]]
    assert (answer["sets"], answer["warnings"]) == ([], [])
    assert len(filled.show("benzene").sets) == 1


def test_a_draft_is_stored_once_with_its_data(filled, run):
    words = (*FIT, "--first", "solvent 17", "--hold", "toluene", "--store")
    assert "stored as set 3 (draft)" in run(*words).stdout
    assert "already" in run(*words).stderr
    [draft] = filled.show("solvent 17").sets
    assert (draft.status, draft.Tmin_K, draft.Tmax_K) == ("draft", 355, 382)
    assert "10 T-x-y points at 101325 Pa, with toluene, held, in mixture.csv (Run 7 of our still)" in draft.source
    with filled._access.reading() as view:
        [record] = view.connection.execute(select(models.VleFit.__table__))
    assert [point["y"] for point in record.points] == Y.tolist()
    assert record.settings["components"][1]["held_set_ids"] == [2]
    with pytest.raises(AntoineDBError, match="no active set"):
        filled.query("solvent 17", "360K")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--hold", "toluene"), "not clear whether"),
        (("--hold", "tolune", "--first", "new"), "Near matches: toluene"),
        (("--first", "new", "--second", "newer", "--hold", "toluene"), "neither"),
        (("--first", "toluene", "--second", "108-88-3"), "one substance"),
        (("--first", "benzene", "--hold", "benzene", "--second", "new"), "no set for benzene covers"),
        (("--first", "new"), "needs a name"),
        (("--first", "new", "--hold", "toluene", "--output", "picture.gif"), "kind of picture"),
    ],
)
def test_a_refused_fit_stores_nothing(filled, run, words, message):
    assert message in run(*FIT, *words, "--store", status=1).stderr
    assert [len(filled.show(substance.name).sets) for substance in filled.list()] == [1, 1]


def test_starts_come_from_the_bank_and_a_departure_from_it_is_reported(filled, run):
    answer = run("vle", "fit", LIN, "--pressure", "1atm", "--first", "benzene", "--second", "toluene", "--json").json
    assert "differs_from_bank" in answer["flags"]


def test_the_table_obeys_raoults_law_and_marks_what_is_out_of_range(filled, run):
    result = run(*DIAGRAM, "--json")
    x, y, found, in_range = np.array([list(point.values()) for point in result.json["points"]]).T
    assert x * BENZENE.pressure(found) == pytest.approx(y * ATM)
    assert (1 - x) * TOLUENE.pressure(found) == pytest.approx((1 - y) * ATM)
    assert in_range.tolist() == ((found <= 377.06) | (x == 0)).tolist()
    assert "benzene is extrapolated" in result.stderr
    assert [finding["code"] for finding in result.json["findings"]] == ["extrapolated"]


def test_a_diagram_far_out_of_range_is_refused_unless_asked_for(filled, run):
    assert "--extrapolate" in run(*DIAGRAM[:-1], "10bar", "--json", status=1).stderr
    points = run(*DIAGRAM[:-1], "10bar", "--extrapolate", "--json").json["points"]
    assert not any(point["in_range"] for point in points)


def test_a_diagram_is_drawn_once_and_compared_with_data(filled, run, tmp_path):
    assert "outside a stated range" in run(*DIAGRAM, "--data", "mixture.csv").stdout
    assert (tmp_path / "benzene-toluene.png").read_bytes().startswith(b"\x89PNG")
    assert "nothing was drawn" in run(*DIAGRAM).stderr
    assert run(*DIAGRAM, "--data", "mixture.csv", "--json").json["measured"]["sum_of_squares"] < 1e-20
    backwards = run("vle", "diagram", "toluene", "benzene", "--pressure", "1atm", "--data", "mixture.csv", "--json")
    assert {"reversed_order", "poor_fit"} <= set(backwards.json["measured"]["flags"])
