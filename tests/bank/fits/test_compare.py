import pytest

from antoine_db import AntoineDBError, compare_models_file, compare_starts_file
from tests.samples import CONSTANTS, points_csv


def test_phases_are_never_pooled(bank, add):
    for phase in ("solid", "liquid"):
        add(points_csv(range(300, 420, 10)), "benzene", phase=phase)
    liquid, solid = bank.compare_models("benzene"), bank.compare_models("benzene", phase="solid")
    assert (liquid.points, solid.points, solid.substance, solid.warnings) == (12, 12, "benzene (solid)", ())
    assert f"dataset {solid.dataset_ids[0]}" in liquid.warnings[0]
    assert liquid.findings[0].code == "datasets_left_out"


@pytest.mark.parametrize("arguments", [{"points": 3.5}, {"Tmin_K": float("nan")}, {"Tmax_K": [300, 400]}])
def test_bad_arguments_in_python(starter, arguments):
    with pytest.raises(AntoineDBError):
        starter.compare_models("water", **arguments)


def test_starts_on_a_file(write):
    comparison = compare_starts_file(write("run.csv", points_csv()))
    optima = [trial for trial in comparison.trials if trial.start == "optimum"]
    assert [trial.equation.canonical for trial in optima] == [pytest.approx(CONSTANTS)] * 5


def test_models_on_a_file_take_the_options_that_read_it(write):
    path = write("run.csv", points_csv().replace("T/K,P/Pa", "T,P"))
    comparison = compare_models_file(path, points=3, Tmin_K=310, Tmax_K=350, t_unit="K", p_unit="Pa")
    antoine = comparison.trials[0]
    assert (antoine.model, antoine.fitted_at) == ("antoine", (310, 330, 350))
    assert antoine.outside.worst < 1e-6
