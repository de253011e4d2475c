import pytest

from antoine_db import Antoine, AntoineDBError


@pytest.fixture
def slipped(starter):
    """Set 11 is the WebBook's set 2 with a stray digit in C."""
    starter.set_add("water", Antoine(5.40221, 1838.675, -131.737, "log10,bar,K"), Tmin_K=273, Tmax_K=303)
    return starter


def test_a_gate_passes_once_the_wrong_set_is_reviewed_and_strict_does_not(slipped, run):
    run("audit", "--own", "--gate", status=3)
    run("set", "review", 11, "--why", "kept for the record")
    printed = run("audit", "--own", "--gate").stdout
    assert ("Reviewed: set 11." in printed, "disagrees" in printed) == (True, False)
    run("audit", "--own", "--strict", status=3)
    assert slipped.history()[-1].why == "kept for the record"
    assert slipped.audit(own=True, apply=True).rejected == ()
    assert slipped.query("water", "290K")[0].warnings


def test_a_gate_passes_once_it_is_rejected(slipped, run):
    run("audit", "--own", "--apply", "--gate")
    run("audit", "--own", "--gate")


def test_a_finding_comes_back_only_when_its_evidence_changes(slipped, write):
    slipped.set_review(11, why="known")
    slipped.set_correct(11, source="A book", why="the citation")
    slipped.import_data(write("hot.csv", "T/K,P/Pa\n400,245770\n420,437300\n"), substance="water")
    assert slipped.audit(own=True).sets[1].is_reviewed
    slipped.dataset_exclude(3, points=slipped.show("water").datasets[0].point_ids[:3].tolist(), why="a test")
    assert not slipped.audit(own=True).sets[1].is_reviewed


def test_one_finding_of_several(slipped):
    outcome = slipped.set_review(11, code="disagrees_with_data", why="known")
    [audited] = slipped.audit(own=True).sets
    assert (dict(audited.reviewed), audited.is_reviewed) == ({"disagrees_with_data": "known"}, False)
    assert outcome.summary == "reviewed disagrees_with_data of set 11"


def test_there_must_be_something_to_review(slipped):
    with pytest.raises(AntoineDBError, match="nothing against set 2"):
        slipped.set_review(2, why="x")
    with pytest.raises(AntoineDBError, match="Its findings are"):
        slipped.set_review(11, code="gap", why="x")
