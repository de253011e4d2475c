from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.repair.foreign import least_odds_against_foreign
from antoine_db.audit.results import Repair
from antoine_db.core.records.substance import Substance
from tests.audit.cases import NOT_ROUND, TOLUENE, a_dataset, a_set, exact_dataset, finding, first, slipped


def odds_needed(faulty, after=1.0, is_parallel=False):
    repair = Repair(TOLUENE, None, None, "digit_mistyped", cause="", evidence="", before=50.0, after=after)
    return least_odds_against_foreign(faulty, repair, -0.7, is_parallel=is_parallel)


def test_constants_like_a_real_liquids_need_higher_odds_than_impossible_ones():
    assert odds_needed(slipped(B=1427.62)) > 0.5
    assert odds_needed(slipped(C=-255.525)) < 0.01


def test_a_close_or_parallel_repair_needs_lower_odds():
    faulty = slipped(B=1427.62)
    assert odds_needed(faulty, after=0.0) < odds_needed(faulty) / 10
    assert odds_needed(faulty, is_parallel=True) < odds_needed(faulty) / 10


def test_a_digit_that_fits_only_roughly_is_not_offered_for_a_plausible_curve():
    faulty = a_set(slipped(B=1427.62), **NOT_ROUND)
    assert first(faulty, exact_dataset(1), exact_dataset(2)).repair.equation == TOLUENE
    assert first(faulty, exact_dataset(1, 1.03), exact_dataset(2, 1.03)).repair is None


def test_constants_that_the_bank_has_for_another_substance_are_named_and_not_repaired():
    foreign = slipped(B=1427.62)
    # 1427.62/(9.05043 - log10(101325)) + 55.525 K
    owners = [
        (Substance(2, "a third", boiling_K=350.0), foreign),
        (Substance(3, "the owner", boiling_K=408.5), foreign),
    ]
    result = first(a_set(foreign), a_dataset(1), a_dataset(2), shared=SharedConstants(owners))
    assert (result.verdict, result.repair) == ("wrong", None)
    assert "They fit the boiling point of the owner" in finding(result, "shared_constants").message
