import pytest

from antoine_db.core.equations.antoine import Antoine
from tests.audit.cases import BOILING_K, a_dataset, a_set, finding, first, scaled, slipped


@pytest.mark.parametrize("factor", [1e-41, 1e-7, 1e9, 1e41])
@pytest.mark.parametrize("known", [{}, {"boiling_K": BOILING_K}])
def test_a_set_that_is_off_by_many_orders_of_magnitude_is_wrong(factor, known):
    assert first(a_set(scaled(factor)), **known).verdict == "wrong"


def test_a_set_that_boils_thousands_of_kelvin_away_is_wrong():
    result = first(a_set(slipped(B=13276.2)), boiling_K=BOILING_K)
    assert result.verdict == "wrong"
    assert finding(result, "boiling_point").numbers["set_boiling_K"] == pytest.approx(3338, abs=1)


def test_a_plausible_set_is_only_suspect_where_the_boiling_point_may_be_one_under_vacuum():
    # Toluene has 370 Pa at 260 K.
    result = first(a_set(Tmin_K=255.0), boiling_K=260.0)
    assert result.verdict == "suspect"
    assert "reduced pressure" in finding(result, "boiling_point").message


def test_a_plausible_set_is_only_suspect_against_one_dataset_however_far():
    assert first(a_set(), a_dataset(factor=3e4)).verdict == "suspect"


def test_constants_that_are_right_at_their_one_temperature_are_only_suspect():
    flat = Antoine(5.1, 36.18, 0.0, "log10,Pa,K")
    assert first(a_set(flat, Tmin_K=BOILING_K, Tmax_K=BOILING_K), boiling_K=BOILING_K).verdict == "suspect"
