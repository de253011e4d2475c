import math

import pytest

from antoine_db import Antoine, AntoineDBError, Databank
from tests.samples import CONSTANTS, points_csv, true_pressure
from tests.store.banks import FULL_BACKUP, sql

EQUATION = Antoine(*CONSTANTS, "ln,Pa,K")
A, B, C = CONSTANTS

#: Corrections of a set from 290 to 370 K that leave every number as it was.
NO_NUMBER = [
    pytest.param({"source": "Handbook, p. 12"}, id="source"),
    pytest.param({"source": "Handbook, p. 12", "A": A, "convention": "ln, Pa, K", "Tmax_K": 370}, id="same values"),
    pytest.param({"source": "Handbook, p. 12", "Tmin_K": "62.33F"}, id="same limit in another unit"),
    pytest.param({"phase": "solid"}, id="phase"),
]


@pytest.fixture
def typed(bank):
    """A bank with set 1, typed by hand."""
    bank.substance_add("K-12")
    bank.set_add("K-12", EQUATION, Tmin_K=290, Tmax_K=370, source="Handbook")
    return bank


@pytest.fixture
def measured(bank, write):
    """A bank with 17 points from 290 to 370 K, and no set."""
    bank.import_data(write("a.csv", points_csv(range(290, 371, 5), scatter=0.002)), substance="K-12")
    return bank


def statuses(bank):
    return {stored.id: stored.status for stored in bank.show("K-12").sets}


def active_ids(bank):
    return [set_id for set_id, status in statuses(bank).items() if status == "active"]


def test_a_correction_is_a_new_set_that_names_its_parent(bank):
    bank.substance_add("K-12")
    assert "rejected" in bank.set_add("K-12", Antoine(A, B, -352.36, "ln,Pa,K"), Tmin_K=290, Tmax_K=370).warnings[0]
    with pytest.raises(AntoineDBError, match="cannot be right"):
        bank.set_activate(1, why="hope")
    bank.set_correct(1, C=C, why="a stray 3")
    bank.set_correct(2, Tmax_K=360, why="the paper's range")
    sets = bank.show("K-12").sets
    assert [(stored.status, stored.parent_id) for stored in sets] == [
        ("rejected", None),
        ("superseded", 1),
        ("active", 2),
    ]
    assert (sets[0].equation.C, bank.query("K-12", "300K")[0].P_Pa) == (-352.36, pytest.approx(true_pressure(300)))
    bank.set_activate(2, why="wider after all")
    assert [stored.status for stored in bank.show("K-12").sets] == ["rejected", "active", "superseded"]


@pytest.mark.parametrize("changes", NO_NUMBER)
def test_a_rejected_set_stays_rejected_if_no_number_changes(typed, changes):
    typed.set_reject(1, why="83 % high")
    outcome = typed.set_correct(1, why="tidy", **changes)
    [child] = outcome.sets
    assert (child.parent_id, child.status, child.reason) == (1, "rejected", "83 % high")
    assert [finding.code for finding in outcome.findings] == ["stored_as_rejected"]
    with pytest.raises(AntoineDBError, match="Set 2 is rejected: 83 % high"):
        typed.query("K-12", "300K")


def test_a_rejected_set_answers_once_a_number_is_corrected(typed):
    typed.set_reject(1, why="too wide")
    typed.set_correct(1, Tmax_K=360, source="Handbook, p. 12", why="the paper's range")
    assert statuses(typed) == {1: "rejected", 2: "active"}


@pytest.mark.parametrize(
    ("constants", "Tmin", "Tmax"), [((A, -B, C), 290, 370), (CONSTANTS, 370, 290), (CONSTANTS, 30, 370)]
)
def test_an_impossible_set_can_be_given_its_source(bank, constants, Tmin, Tmax):
    bank.substance_add("K-12")
    [parent] = bank.set_add("K-12", Antoine(*constants, "ln,Pa,K"), Tmin_K=Tmin, Tmax_K=Tmax).sets
    [child] = bank.set_correct(1, source="Handbook", why="left out").sets
    assert (child.source, child.status, child.reason) == ("Handbook", "rejected", parent.reason)


def test_a_draft_stays_a_draft(typed):
    typed.set_add("K-12", EQUATION, draft=True)
    typed.set_correct(2, source="Handbook", why="left out")
    assert statuses(typed) == {1: "active", 2: "superseded", 3: "draft"}


def test_a_superseded_set_is_not_corrected(typed):
    typed.set_correct(1, source="Handbook, p. 12", why="the page")
    with pytest.raises(AntoineDBError, match=r"superseded \(corrected by set 2\)") as refusal:
        typed.set_correct(1, source="Handbook, p. 13", why="the page")
    assert refusal.value.code == "conflict"


@pytest.mark.parametrize("changes", [{}, {"source": "Handbook"}, {"A": A}, {"Tmin_K": "62.33F"}, {"phase": "Liquid"}])
def test_a_correction_that_changes_nothing_is_refused(typed, changes):
    with pytest.raises(AntoineDBError, match="would change nothing"):
        typed.set_correct(1, why="slip", **changes)


@pytest.mark.parametrize("corrected_id", [1, 2])
def test_the_newer_of_two_tied_sets_still_answers(typed, corrected_id):
    typed.set_add("K-12", Antoine(A + math.log(1.02), B, C, "ln,Pa,K"), Tmin_K=290, Tmax_K=370)
    typed.set_correct(corrected_id, source="Handbook, p. 12", why="the page")
    assert typed.query("K-12", "300K")[0].P_Pa == pytest.approx(true_pressure(300, factor=1.02))


def test_the_priority_is_kept_and_the_past_has_the_old_source(typed):
    before = typed.set_priority(1, 55, why="house set").change
    typed.set_correct(1, source="Handbook, p. 12", why="the page")
    now, then = (typed.query("K-12", "300K", as_of=change)[0].set for change in (None, before))
    assert (now.id, now.priority, now.source) == (2, 55, "Handbook, p. 12")
    assert (then.id, then.priority, then.source) == (1, 55, "Handbook")


def test_a_fit_keeps_its_interval_and_can_be_recomputed(measured):
    measured.fit("K-12")
    [before] = measured.query("K-12", "300K")
    measured.set_correct(1, source="Report 7", why="published")
    [after] = measured.query("K-12", "300K")
    assert before.interval is not None
    assert (after.set_id, after.interval, after.set.fit, after.set.origin) == (
        2,
        before.interval,
        before.set.fit,
        "fitted",
    )
    assert measured.set_recompute(2).difference < 1e-9


def test_a_fit_still_goes_stale_and_is_superseded_by_its_refit(measured):
    measured.fit("K-12")
    measured.set_correct(1, source="Report 7", why="published")
    measured.dataset_exclude(1, points=[5], why="leak")
    assert "stale" in [finding.code for finding in measured.query("K-12", "300K")[0].findings]
    assert measured.fit(stale=True).fits[0].supersedes == (2,)
    assert active_ids(measured) == [3]


def test_a_fit_with_a_corrected_number_is_no_fit(measured):
    measured.fit("K-12")
    child = measured.set_correct(1, Tmax_K=400, why="needed higher").sets[-1]
    assert (child.fit, child.origin) == (None, "imported")


@pytest.mark.parametrize("activated_id", [2, 3])
def test_the_segments_of_a_draft_are_still_activated_together(measured, activated_id):
    measured.fit("K-12", breaks=[330], draft=True)
    measured.set_correct(1, source="Report 7", why="published")
    measured.set_activate(activated_id, why="checked")
    assert statuses(measured) == {1: "superseded", 2: "active", 3: "active"}


def test_the_segments_of_a_fit_still_share_their_priority(measured):
    measured.fit("K-12", breaks=[330])
    measured.set_correct(1, source="Report 7", why="published")
    assert [(changed.id, changed.priority) for changed in measured.set_priority(2, 60, why="ours").sets] == [
        (2, 60),
        (3, 60),
    ]


@pytest.mark.parametrize("status", ["superseded", "rejected"])
def test_a_fit_comes_back_with_the_corrected_version_of_each_segment(measured, status):
    measured.fit("K-12", breaks=[330])
    if status == "rejected":
        measured.set_reject(1, 2, why="doubt")
    measured.set_correct(1, source="Report 7", why="published")
    measured.fit("K-12")
    assert statuses(measured)[3] == status
    measured.set_activate(2, why="better after all")
    assert active_ids(measured) == [2, 3]


def test_a_segment_that_was_rejected_does_not_come_back_as_its_older_version(measured):
    measured.fit("K-12", breaks=[330])
    measured.set_correct(1, source="Report 7", why="published")
    measured.set_reject(3, why="too few points")
    measured.fit("K-12")
    measured.set_activate(2, why="better above 330 K")
    assert active_ids(measured) == [2]


def test_a_set_from_a_mixture_fit_keeps_its_link_and_its_old_source_is_shown(location):
    with Databank.restore(FULL_BACKUP, location) as bank:
        [draft] = bank.show("light sample").sets
        outcome = bank.set_correct(draft.id, source="Report 7", why="published")
    child = outcome.sets[-1]
    assert (child.status, child.origin) == ("draft", "fitted")
    assert sql(location, f"SELECT vle_fit_id FROM parameter_sets WHERE id = {child.id}") == [(1,)]
    [finding] = outcome.findings
    assert finding.code == "mixture_source_replaced"
    assert draft.source in finding.message
