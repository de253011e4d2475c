"""Which datasets are themselves at fault."""

import numpy as np
import pytest

from tests.audit.cases import BOILING_K, WEBBOOK, a_dataset, a_set, audited, codes, exact_dataset


@pytest.mark.parametrize("factor", [1.1, 0.6, 1000])
@pytest.mark.parametrize("others", [[a_dataset(2)], [a_set(WEBBOOK[0], 2)], [a_dataset(2), a_dataset(3)]])
def test_the_odd_dataset_is_named_and_the_set_is_ok(factor, others):
    audit = audited(a_set(), a_dataset(1, factor), *others)
    assert [(doubted.dataset_id, codes(doubted)) for doubted in audit.datasets] == [(1, ["dataset_disagrees"])]
    assert (audit.sets[0].verdict, audit.sets[0].repair) == ("ok", None)
    assert "dataset_set_aside" in codes(audit.sets[0])


def test_the_boiling_point_shows_that_the_unit_slip_is_the_datasets():
    audit = audited(a_set(), a_dataset(factor=1e-3, high=340), boiling_K=BOILING_K)
    assert (audit.sets[0].verdict, [doubted.dataset_id for doubted in audit.datasets]) == ("ok", [1])


def test_datasets_are_audited_without_any_set():
    [odd] = audited(a_dataset(1), a_dataset(2, 1.2), a_dataset(3)).datasets
    assert odd.dataset_id == 2
    assert odd.findings[0].numbers["deviation_percent"] == pytest.approx(20, abs=1)
    assert [codes(doubted) for doubted in audited(a_dataset(1), a_dataset(2, 1.2)).datasets] == [
        ["datasets_conflict"]
    ] * 2
    assert audited(a_dataset(1), a_dataset(2)).datasets == ()


def test_logarithms_read_as_pressures_are_no_evidence():
    audit = audited(a_set(), a_dataset(P_Pa=np.log10(a_dataset().P_Pa)))
    assert (audit.sets[0].verdict, codes(audit.datasets[0])) == ("unchecked", ["dataset_too_flat"])


@pytest.mark.parametrize(("factor", "doubted_ids"), [(1.045, []), (1.06, [1])])
def test_a_dataset_is_doubted_only_when_clearly_beyond_the_tolerance(factor, doubted_ids):
    datasets = [exact_dataset(1, factor, low=330), exact_dataset(2, low=330), exact_dataset(3, low=330)]
    assert [doubted.dataset_id for doubted in audited(*datasets).datasets] == doubted_ids


@pytest.mark.parametrize(("against", "code"), [(3, None), (4, "dataset_disagrees")])
def test_two_datasets_that_agree_are_doubted_only_against_a_clear_majority(against, code):
    pair = [a_dataset(number, 1.2) for number in (1, 2)]
    audit = audited(*pair, *(a_dataset(10 + number) for number in range(against)))
    assert {doubted.dataset_id: doubted.findings[0].code for doubted in audit.datasets}.get(1) == code


@pytest.mark.parametrize(
    ("power", "high", "is_doubted"), [(2.8, 400, True), (3.2, 400, False), (1, 310, True), (1, 308, False)]
)
def test_a_dataset_is_too_flat_under_the_third_power_of_T_unless_it_is_too_narrow_to_tell(power, high, is_doubted):
    T = np.linspace(300, high, 11)
    audit = audited(a_dataset(T_K=T, P_Pa=1e4 * (T / 300) ** power))
    assert bool(audit.datasets) == is_doubted


def test_two_sparse_datasets_agree_between_their_points():
    # A straight line in 1/T between these two points is 12 % below the curve in the middle.
    assert audited(exact_dataset(1, low=290, high=470, count=2), exact_dataset(2, low=350, high=380)).datasets == ()
