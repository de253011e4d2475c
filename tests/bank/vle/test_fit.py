import math

import pytest

from antoine_db import Antoine, AntoineDBError, fit_vle_file
from tests.bank.vle.made import BENZENE, TOLUENE, T, X, measure_toluene, mixture_text
from tests.core.vle.made import ATM, HEAVY, LIGHT


@pytest.fixture
def mixture_file(write):
    return write("mixture.csv", mixture_text())


def test_a_file_is_fitted_with_no_bank(mixture_file):
    report = fit_vle_file(mixture_file, "0 barg", first="light", convention="log10,bar,K")
    first, second = report.fit.components
    assert (first.name, second.name) == ("light", "component 2")
    assert first.equation.pressure(T) == pytest.approx(BENZENE.pressure(T), rel=1e-6)
    assert second.equation.pressure(T) == pytest.approx(TOLUENE.pressure(T), rel=1e-6)
    assert [finding.code for finding in report.findings] == ["gauge_pressure", "ideality_untested"]


def test_the_header_tells_which_component_x_is_of(filled, write):
    path = write("named.csv", mixture_text("x (benzene),y (benzene),T/K"))
    components = filled.vle_fit(path, ATM, hold="toluene").fit.components
    assert [component.held for component in components] == [False, True]
    turned = filled.vle_fit(path, "1 atm", first="toluene", second="71-43-2", hold="toluene")
    assert turned.fit.points.x == pytest.approx(1 - X)
    assert turned.warnings == ()
    assert "headed 'benzene'" in filled.vle_fit(path, ATM, first="other", hold="toluene").warnings[0]


def test_a_held_set_is_checked_against_the_banks_data(filled, write, mixture_file):
    measure_toluene(filled, write, range(366, 371), factor=1.25)
    report = filled.vle_fit(mixture_file, ATM, first="new", hold="toluene")
    [finding] = report.findings
    assert (finding.code, finding.substance, finding.set_id) == ("disagrees_with_data", "toluene", 2)
    assert finding.numbers["deviation_percent"] == pytest.approx(-20)
    assert report.warnings == (f"toluene: {finding.message}",)


@pytest.mark.parametrize(("factor", "words"), [(1.25, "20 % less than"), (0.8, "25 % more than")])
def test_a_fitted_curve_is_compared_with_the_banks(filled, mixture_file, factor, words):
    canonical = BENZENE.to("ln,Pa,K")
    scaled = Antoine(canonical.A + math.log(factor), canonical.B, canonical.C, "ln,Pa,K")
    filled.substance_add("solvent 17")
    filled.set_add("solvent 17", scaled, Tmin_K=300, Tmax_K=400, source="made up")
    [finding] = filled.vle_fit(mixture_file, ATM, first="solvent 17", hold="toluene").findings
    assert (finding.code, finding.substance) == ("differs_from_bank", "solvent 17")
    assert words in finding.message


def test_a_set_of_another_model_gives_a_start_and_can_be_held(of_another_model, mixture_file):
    report = of_another_model.vle_fit(mixture_file, ATM, first="benzene", hold="toluene", store=True)
    fitted, held = report.fit.components
    assert fitted.start.temperature(ATM) == pytest.approx(LIGHT.boiling_K)
    assert held.equation == HEAVY
    assert report.sets[0].equation.pressure(T) == pytest.approx(BENZENE.pressure(T), rel=0.02)


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"hold": "toluene"}, "needs_option"),
        ({"first": "new", "store": True}, "needs_option"),
        ({"starts": [(15, 2500, 200), (15, 3000, 200)]}, "needs_option"),
        ({"first": "toluene", "second": "108-88-3"}, "invalid_argument"),
        ({"starts": [(15, 2500), None]}, "invalid_argument"),
        ({"first": "benzene", "hold": "benzene"}, "out_of_range"),
        ({"x_column": 2}, "unreadable_file"),
    ],
)
def test_refusals_have_codes(filled, mixture_file, options, code):
    with pytest.raises(AntoineDBError) as refusal:
        filled.vle_fit(mixture_file, ATM, **options)
    assert refusal.value.code == code
