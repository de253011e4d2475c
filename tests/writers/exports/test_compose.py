import pytest

from antoine_db.core.errors import AntoineDBError
from tests.equations import TOLUENE_WAGNER
from tests.writers.exports.samples import a_set, codes, entry, export, webbook_water


def test_a_substance_without_sets_is_noted_in_a_whole_bank_and_refused_by_name():
    entries = (entry(a_set(1)), entry(name="tar", number=2))
    assert export("aspen", *entries).warnings == ("tar: left out, as tar has no active set.",)
    with pytest.raises(AntoineDBError, match="tar has no active set"):
        export("aspen", *entries, named=True)


def test_skipping_is_asked_for_and_every_skipped_substance_is_noted():
    split = [entry(*webbook_water().sets, name=f"s{n}", number=n) for n in range(2, 22)]
    with pytest.raises(AntoineDBError, match=r"(?s)s3, s4.* and 12 more.*--skip"):
        export("aspen", entry(a_set(1)), *split)
    result = export("aspen", entry(a_set(1)), *split, skip=True)
    assert (result.substances, codes(result)) == (1, ["skipped"] * 20)
    assert result.warnings[-1].startswith("and 17 more")


def test_a_substance_whose_model_the_target_lacks_is_refused_or_skipped():
    other = entry(a_set(2, 300.0, 500.0, TOLUENE_WAGNER, substance="toluene"), name="toluene", number=2)
    with pytest.raises(AntoineDBError, match=r"(?s)set 2 .* of toluene is wagner.*--fit.*--skip"):
        export("aspen", entry(a_set(1)), other)
    result = export("aspen", entry(a_set(1)), other, skip=True)
    assert (result.substances, codes(result)) == (1, ["skipped"])


@pytest.mark.parametrize(
    ("water", "options", "code"),
    [
        (webbook_water(), {}, "needs_option"),
        (webbook_water(), {"Tmin_K": 374.0, "Tmax_K": 378.0}, "out_of_range"),
        (entry(a_set(1, status="draft")), {}, "no_active_set"),
        (entry(a_set(1, 400.0, 300.0, status="rejected")), {"sets": frozenset([1])}, "impossible_constants"),
    ],
)
def test_a_refusal_keeps_its_code(water, options, code):
    with pytest.raises(AntoineDBError) as refusal:
        export("aspen", water, named=True, **options)
    assert refusal.value.code == code
