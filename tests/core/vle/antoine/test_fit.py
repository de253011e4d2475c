import numpy as np
import pytest

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError, OutOfRangeError
from antoine_db.core.vle.antoine.fit import fit_vle
from tests.core.vle.made import ATM, BENZENE, TOLUENE, X, curve_of, mixture

# The measured y at X of Lin, Determining Antoine's Coefficients (2021).
LIN_Y = [0, 0.401, 0.639, 0.704, 0.798, 0.855, 0.871, 0.907, 0.948, 0.959, 1]


def lin(*constants):
    return Antoine(*constants, "ln,kPa,degC")


STARTS = [lin(15, 2500, 200), lin(15, 3000, 200)]


def codes(result):
    return {sign.code for sign in result.signs}


def toluene_curve(*ranges):
    return curve_of("toluene", *((TOLUENE, low, high) for low, high in ranges))


def test_the_constants_of_lin_give_the_published_figures():
    published = [lin(16.18438949, 2501.42874749, 172.76695042), lin(14.12238484, 2998.80931298, 227.23357737)]
    result = fit_vle(X, LIN_Y, ATM, held=published)
    assert result.sum_of_squares == pytest.approx(0.00275562, abs=5e-9)
    boiling_celsius = [component.boiling_point_K - 273.15 for component in result.components]
    assert boiling_celsius == pytest.approx([43.506, 88.296], abs=5e-4)


@pytest.mark.parametrize("first", [lin(14, 2800, 250), lin(15, 2500, 200)])
def test_both_starts_of_lin_reach_as_good_a_fit_nearby(first):
    starts = [first, STARTS[1]]
    result = fit_vle(X, LIN_Y, ATM, starts=starts)
    y, _ = mixture(pair=[component.equation for component in result.components])
    assert result.sum_of_squares == pytest.approx(np.sum((y - LIN_Y) ** 2))
    assert result.sum_of_squares <= 0.0028
    for component, start in zip(result.components, starts, strict=True):
        assert component.equation.convention == "ln,kPa,degC"
        assert component.equation.temperature(ATM) == pytest.approx(start.temperature(ATM), abs=25)
    assert (result.determined, result.free, codes(result)) == (2, 6, {"underdetermined"})


def test_the_convention_of_the_starts_changes_no_curve():
    given = fit_vle(X, LIN_Y, ATM, starts=STARTS)
    converted = fit_vle(X, LIN_Y, ATM, starts=[start.to("log10,bar,K") for start in STARTS])
    assert pytest.approx(given.calculated.T_K, abs=1e-6) == converted.calculated.T_K


def test_even_exact_x_y_data_fix_only_three_combinations():
    result = fit_vle(X, mixture()[0], ATM, starts=STARTS)
    assert result.sum_of_squares < 1e-16
    assert result.determined == 3


@pytest.mark.parametrize(
    "options",
    [
        {"held": [None, TOLUENE]},
        {"held": [BENZENE, None]},
        {"held": [None, TOLUENE], "starts": [lin(14, 2800, 250), None]},
        {"held": [None, toluene_curve((300, 365), (365, 400))]},
        {"held": [None, TOLUENE], "T": None},
        {"starts": STARTS},
        {},
    ],
)
def test_exact_data_give_back_the_curves(options):
    y, T = mixture()
    result = fit_vle(X, y, ATM, **{"T": T, **options})
    for component, truth in zip(result.components, (BENZENE, TOLUENE), strict=True):
        assert component.equation.pressure(T) == pytest.approx(truth.pressure(T), rel=1e-8)
    assert result.determined == result.free
    assert result.range_K == pytest.approx((T.min(), T.max()))
    assert codes(result) == (set() if "held" in options else {"ideality_untested"})


@pytest.mark.parametrize("seed", range(5))
def test_noisy_ideal_data_give_a_close_curve_and_no_false_alarm(seed):
    y, T = mixture()
    random = np.random.default_rng(seed)
    y[1:-1] += random.normal(0, 0.003, 9)
    result = fit_vle(X, y, ATM, T=T + random.normal(0, 0.1, 11), held=[None, TOLUENE])
    assert result.components[0].equation.pressure(T) == pytest.approx(BENZENE.pressure(T), rel=0.025)
    assert codes(result) <= {"underdetermined"}


def test_some_temperatures_may_be_missing():
    y, T = mixture()
    result = fit_vle(X, y, ATM, T=np.where(np.arange(11) % 2, np.nan, T))
    assert pytest.approx(T) == result.calculated.T_K


def test_a_boiling_point_is_met_exactly():
    result = fit_vle(X, LIN_Y, ATM, starts=STARTS, boiling_points=[320.0, 365.0])
    assert [component.equation.temperature(ATM) for component in result.components] == pytest.approx([320, 365])
    assert result.free == 4
    assert result.sum_of_squares < 0.003


def test_a_held_curve_that_stops_short_is_refused_or_marked():
    y, T = mixture()
    held = [None, toluene_curve((370, 400))]
    with pytest.raises(OutOfRangeError, match="no set for toluene covers"):
        fit_vle(X, y, ATM, T=T, held=held)
    result = fit_vle(X, y, ATM, T=T, held=held, extrapolate=True)
    assert codes(result) == {"held_curve"}
    assert [finding.code for finding in result.findings] == ["extrapolated"]
    assert result.calculated.in_range.tolist() == ((T >= 370) | (X == 1)).tolist()


@pytest.mark.parametrize("margules", [1.5, -1.5])
@pytest.mark.parametrize("with_T", [True, False])
def test_an_azeotrope_is_reported(margules, with_T):
    y, T = mixture(margules)
    assert "azeotrope" in codes(fit_vle(X, y, ATM, T=T if with_T else None, starts=[BENZENE, TOLUENE]))


def test_data_that_end_at_the_azeotrope_show_it():
    result = fit_vle([0.1, 0.3, 0.5, 0.7, 0.894], [0.44, 0.57, 0.65, 0.75, 0.894], ATM, starts=STARTS)
    assert "near x = 0.89" in next(sign.message for sign in result.signs if sign.code == "azeotrope")


def test_a_mixture_that_is_not_ideal_fits_poorly():
    y, T = mixture(0.5)
    found = codes(fit_vle(X, y, ATM, T=T, held=[None, TOLUENE]))
    assert "poor_fit" in found
    assert "azeotrope" not in found


def test_small_residuals_are_reported_only_if_they_follow_a_trend():
    y, _ = mixture()
    bowed = fit_vle(X, y + 0.01 * np.sin(np.pi * X).round(9), ATM, held=[BENZENE, TOLUENE])
    scattered = fit_vle(X, y + 0.01 * np.sin(5 * np.pi * X).round(9), ATM, held=[BENZENE, TOLUENE])
    assert "in a trend" in bowed.warnings[0]
    assert scattered.rms_y == pytest.approx(bowed.rms_y)
    assert scattered.warnings == ()


def test_components_in_the_wrong_order_are_noticed():
    y, T = mixture()
    assert "reversed_order" in codes(fit_vle(X, y, ATM, starts=[TOLUENE, BENZENE]))
    assert "reversed_order" in codes(fit_vle(X, y, ATM, T=T, held=[TOLUENE, None]))


def test_x_may_be_of_the_heavier_component():
    y, T = mixture()
    result = fit_vle(1 - X, 1 - y, ATM, T=T, held=[TOLUENE, None])
    assert result.components[1].equation.pressure(T) == pytest.approx(BENZENE.pressure(T))
    assert not result.signs


def test_a_start_in_the_wrong_convention_gives_an_implausible_curve():
    starts = [Antoine(start.A, start.B, start.C, "log10,kPa,degC") for start in STARTS]
    assert "implausible" in codes(fit_vle(X, LIN_Y, ATM, starts=starts))


def test_one_point_is_fitted_with_a_warning():
    assert {"no_redundancy", "underdetermined"} <= codes(fit_vle([0.5], [0.7], ATM, starts=STARTS))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"starts": [lin(4, 2500, 200), STARTS[1]]}, "never reaches"),
        ({"starts": [lin(15, -2500, 200), STARTS[1]]}, "does not rise"),
        ({"starts": [lin(15, 2500, 900), STARTS[1]]}, "boils at -"),
        ({"starts": [STARTS[0], lin(15, 3000, -200)]}, "pole at 473.15 K"),
        ({"starts": [STARTS[0], None]}, "component 2 needs a start"),
        ({"starts": [(15, 2500, 200), STARTS[1]]}, "no convention"),
        ({"starts": STARTS[:1]}, "each of the two"),
        ({"held": [BENZENE, None]}, "takes no start"),
        ({"boiling_points": [-5.0, None]}, "above 0 K"),
        ({"y": LIN_Y[::-1]}, "y is 1 where x is 0"),
        ({"y": LIN_Y[1:]}, "equally long"),
        ({"x": 100 * X}, "from 0 to 1"),
        ({"x": [0, 1], "y": [0, 1]}, "no point is a mixture"),
        ({"T": np.full(11, 350.0)}, "same temperature"),
    ],
)
def test_bad_input_is_refused(changes, words):
    with pytest.raises(AntoineDBError, match=words):
        fit_vle(**{"x": X, "y": LIN_Y, "P": ATM, "starts": STARTS, **changes})
