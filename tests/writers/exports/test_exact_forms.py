import numpy as np
import pytest

from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.exports.formats import ONE_SET
from tests.equations import ANILINE, ICE, PUBLISHED, TOLUENE_DIPPR, TOLUENE_WAGNER36
from tests.writers.exports.samples import a_set, codes, entry, export, published
from tests.writers.exports.targets import parsed

_DIPPR = {"dippr101", "ice", "plxant", "dippr101 in other units"}
#: Beside Antoine's, the published sets that each target can take as they are.
TAKEN = {"aspen": {*_DIPPR, "all of plxant"}, "chemsep": _DIPPR, "idaes": {"wagner36"}}


@pytest.mark.parametrize("format", ONE_SET)
@pytest.mark.parametrize("key", PUBLISHED)
def test_a_set_is_written_exactly_or_refused_with_a_pointer_to_fit(format, key):
    equation, low, high = PUBLISHED[key]
    if key == "antoine" or key in TAKEN.get(format, ()):
        [written] = parsed(export(format, published(key)))
        T = np.linspace(low, high, 7).tolist()
        np.testing.assert_allclose([written.pressure(value) for value in T], equation.pressure(T), rtol=1e-11)
        assert "fitted" not in codes(export(format, published(key), fit=True))
    else:
        with pytest.raises(AntoineDBError, match=f"(?s)is {equation.model}.*{format} has only.*--fit") as refusal:
            export(format, published(key))
        assert refusal.value.code == "wrong_model"


@pytest.mark.parametrize("format", ["aspen", "chemsep"])
def test_the_check_values_of_dippr101(format):
    toluene, ice = parsed(export(format, published("dippr101", name="toluene", number=2), published("ice")))
    assert (toluene.pressure(400), ice.pressure(263.15)) == pytest.approx((157091.461, 259.892), abs=1e-3)
    assert toluene.limits == (178.18, 591.75)


def test_chemseps_antoine_block_never_holds_another_equation():
    assert b"Antoine" not in export("chemsep", entry(a_set(1, equation=TOLUENE_DIPPR))).content


@pytest.mark.parametrize(
    ("format", "equation", "same_as"),
    [
        ("openfoam", Plxant(23.2, -3816.44, -46.13), None),
        ("clapeyron", Dippr101(10.2, -2000, convention="log10,Pa,K"), None),
        ("openfoam", ANILINE, None),
        ("chemsep", Plxant(9.550426, -5723.265, 0, -0.00728332, 3.53068), ICE),
        ("idaes", Wagner(TOLUENE_WAGNER36.coefficients, 591.72, 4106450, (1, 1.5, 3, 6)), TOLUENE_WAGNER36),
    ],
)
def test_a_set_that_is_the_targets_model_under_another_name_needs_no_fit(format, equation, same_as):
    [written] = parsed(export(format, entry(a_set(1, 250.0, 400.0, equation))))
    assert written.pressure(300) == pytest.approx((same_as or equation).pressure(300), rel=1e-11)
