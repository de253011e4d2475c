import pytest

from antoine_db.core.errors import AntoineDBError
from tests.equations import TOLUENE_ANTOINE, TOLUENE_DIPPR, TOLUENE_WAGNER
from tests.writers.exports.samples import a_set, codes, entry, export, judged
from tests.writers.exports.targets import parsed

MAIN = a_set(1, 250.0, 590.0, TOLUENE_DIPPR, priority=40)


def beside(low, high, number=2, **fields):
    return a_set(number, low, high, TOLUENE_ANTOINE, **fields)


@pytest.mark.parametrize(
    ("others", "substance"),
    [
        ([beside(240.0, 300.0), beside(500.0, 595.0, 3)], {}),
        ([beside(120.0, 250.0, phase="solid")], {}),
        ([beside(None, None)], {}),
        ([beside(120.0, 300.0)], {"melting_K": 245.0}),
    ],
)
@pytest.mark.parametrize("fit", [False, True])
def test_short_ends_and_the_solid_are_left_out_and_named(others, substance, fit):
    result = export("aspen", entry(MAIN, *others, **substance), fit=fit)
    [toluene] = parsed(result)
    assert (toluene.pressure(400), toluene.limits) == (pytest.approx(157091.461), (250, 590))
    assert codes(result)[0] == "segments_left_out"
    assert all(f"K, from {other.name}" in result.warnings[0] for other in others)


@pytest.mark.parametrize(
    ("other", "options"),
    [
        (beside(180.0, 300.0), {}),
        (beside(350.0, 355.0, priority=50), {}),
        (beside(585.0, 592.0, priority=50), {}),
        (beside(240.0, 300.0), {"Tmin_K": 245.0}),
    ],
    ids=["a long end", "a preferred set inside", "a preferred set across the end", "an end that was asked for"],
)
def test_a_set_that_matters_is_not_left_out(other, options):
    with pytest.raises(AntoineDBError, match="segments, and this format holds one set"):
        export("aspen", entry(MAIN, other), **options)


def test_a_refusal_names_a_sound_set_that_the_target_can_take():
    wagner = a_set(2, 250.0, 591.8, TOLUENE_WAGNER, priority=50, source="another")
    toluene = judged(entry(MAIN, wagner, boiling_K=383.75))
    with pytest.raises(AntoineDBError, match="--set 1 needs no fit: dippr101, 250 to 590 K"):
        export("aspen", toluene)
    with pytest.raises(AntoineDBError) as refusal:
        export("openfoam", toluene)
    assert "--set" not in refusal.value.hint
