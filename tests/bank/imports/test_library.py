"""The full library in a bank. Only a few substances are loaded, to keep the tests quick."""

from functools import partial

import pytest

from antoine_db import Antoine, AntoineDBError, Databank
from antoine_db.bank.imports import create, tasks
from antoine_db.core.library import table_of
from antoine_db.readers.library.reference import read_reference

WATER, PYRIDINE, TOLUENE = "7732-18-5", "110-86-1", "108-88-3"
HINT = "antoine-db import reference --full"


@pytest.fixture(autouse=True)
def _three_substances(monkeypatch):
    for module in (create, tasks):
        monkeypatch.setattr(module, "read_reference", partial(read_reference, cas_numbers=(WATER, PYRIDINE, TOLUENE)))


@pytest.fixture
def full(location):
    with Databank.init(location, full=True) as bank:
        yield bank


def library_set(bank, substance, key):
    sets = [stored for stored in bank.show(substance).sets if stored.origin == "reference"]
    return next(stored for stored in sets if table_of(stored.source).key == key)


def states(bank):
    sets = [stored for name in (WATER, PYRIDINE, TOLUENE) for stored in bank.show(name).sets]
    return {stored.id: (stored.status, stored.priority, stored.reason) for stored in sets}


@pytest.mark.parametrize(
    ("value", "phase", "P"),
    # IAPWS-95 for the liquid, and the IAPWS release of 2011 for ice.
    [("0C", "liquid", 611.21), ("290C", "liquid", 7.4418e6), ("647K", "liquid", 22.0384e6), ("-20C", "solid", 103.24)],
)
def test_water_is_right_from_ice_to_the_critical_point(full, value, phase, P):
    [answer] = full.query("water", value)
    assert answer.P_Pa == pytest.approx(P, rel=2e-4)
    assert (answer.set.phase, answer.set.priority) == (phase, 29)


def test_the_wrong_pyridine_set_is_rejected_in_a_change_of_its_own(full):
    wrong = library_set(full, "pyridine", "landolt")
    assert wrong.status == "rejected"
    assert wrong.reason.startswith("the audit found it wrong: ")
    assert sorted(change.action for change in full.history()) == ["audit library", "import reference", "init"]
    # Pyridine boils at 388.4 K with 35.1 kJ/mol, which gives 2.3 bar at 420 K.
    assert full.query("pyridine", "420K")[0].P_Pa == pytest.approx(2.3e5, rel=0.03)


def test_a_suspect_set_is_ranked_down_and_show_says_why(run, location):
    report = run("init", "--full", "--json").json
    assert report["audit_change"] == report["change"] + 1
    with Databank(location) as bank:
        sets = [stored for name in (WATER, PYRIDINE, TOLUENE) for stored in bank.show(name).sets]
    suspect = [stored for stored in sets if stored.status == "active" and stored.reason]
    sound = [stored for stored in sets if stored.reason is None]
    assert len(suspect) == report["suspect_sets"] > 0
    assert all(10 < stored.priority < min(other.priority for other in sound) for stored in suspect)
    shown = run("show", suspect[0].cas).stdout
    assert f"set {suspect[0].id} is ranked down: the audit found it suspect: " in shown


def test_importing_it_again_changes_nothing(full):
    before, changes = states(full), len(full.history())
    report = full.import_reference(full=True)
    assert (report.sets, report.change, report.audit_change) == (0, None, None)
    assert (states(full), len(full.history())) == (before, changes)


def test_a_dry_run_counts_and_stores_nothing(bank):
    report = bank.import_reference(full=True, dry_run=True)
    assert report.wrong_sets > 0
    assert (report.change, report.audit_change, bank.list()) == (None, None, [])


def test_without_full_nothing_is_audited_and_all_is_antoine(bank):
    bank.import_reference()
    assert {stored.equation.model for stored in bank.show("water").sets} == {"antoine"}
    assert {(status, reason) for status, _, reason in states(bank).values()} == {("active", None)}


@pytest.mark.parametrize(
    "curate",
    [
        lambda bank, set_id: bank.set_priority(set_id, 23, why="We trust it"),
        lambda bank, set_id: bank.set_correct(set_id, Tmax_K=428, why="As in the book"),
        lambda bank, set_id: bank.convert(set_id=set_id, to="log10,bar,K", store=True),
    ],
    ids=["priority", "correction", "conversion"],
)
def test_a_curated_library_set_is_left_alone(bank, curate):
    bank.import_reference()
    curate(bank, library_set(bank, "pyridine", "landolt").id)
    before = bank.show("pyridine").sets
    bank.import_reference(full=True)
    assert bank.show("pyridine").sets[: len(before)] == before


def test_a_users_sets_are_neither_touched_nor_evidence(full, new_location):
    with Databank.init(new_location(), reference=True) as bank:
        for B in (1900, 1910, 1920):
            bank.set_add("toluene", Antoine(9.05, B, -55.5, "log10,Pa,K"), Tmin_K=280, Tmax_K=410, source=f"Book {B}")
        bank.import_reference(full=True)
        sets = bank.show("toluene").sets
    assert {(stored.status, stored.priority) for stored in sets if stored.origin == "imported"} == {("active", 30)}
    library = [(stored.status, stored.priority) for stored in sets if stored.origin == "reference"]
    assert library == [(stored.status, stored.priority) for stored in full.show("toluene").sets]


def test_undo_takes_back_the_library(full):
    full.import_undo(why="Not wanted")
    assert full.list() == []


def test_undo_takes_back_its_audit_of_the_sets_that_stay(bank):
    bank.import_reference()
    before = states(bank)
    bank.import_reference(full=True)
    bank.import_undo(why="Not wanted")
    assert states(bank) == before
    bank.import_reference(full=True)
    assert library_set(bank, "pyridine", "landolt").status == "rejected"


@pytest.mark.parametrize("words", [("benzene", "300K"), ("toluene", "700K"), ("toluene", "300K", "--phase", "solid")])
def test_a_refusal_names_the_full_library_only_while_the_bank_lacks_it(run, words):
    run("init", "--reference")
    assert HINT in run("query", *words, status=1).stderr
    run("import", "reference", "--full")
    assert HINT not in run("query", *words, status=1).stderr


def test_other_refusals_do_not_name_it(starter):
    with pytest.raises(AntoineDBError) as refusal:
        starter.query("water", "300 furlongs")
    assert HINT not in str(refusal.value)
