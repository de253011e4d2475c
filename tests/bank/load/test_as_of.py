"""Whatever is done to a bank afterwards, `as_of` gives the answers and the refusals that it gave at the time."""

from collections import Counter
from typing import NamedTuple

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from antoine_db import AntoineDBError, Databank
from tests.samples import CONSTANTS, constants_csv, points_csv, true_pressure

NAMES = ("K-1", "K-2")
names = st.sampled_from(NAMES)
ids = st.integers(1, 4)
factors = st.sampled_from([0.9, 1.0, 1.1, 1.3])
start_temperatures = st.sampled_from([280, 300, 320])

#: Each value that is asked for, and whether it may be extrapolated to.
QUESTIONS = (("285K", True), ("330K", False), ("375K", False), ("40kPa", True))

#: The codes of the refusals that a step may meet, since it is drawn without a look at the bank. Others fail the test.
EXPECTED_REFUSALS = {
    "convert": {"unknown_substance", "no_active_set"},
    "dataset_exclude": {"not_found"},
    "dataset_restore": {"not_found", "conflict"},
    "fit": {"unknown_substance", "cannot_fit"},
    "import_undo": {"not_found", "conflict"},
    "set_activate": {"not_found", "impossible_constants"},
    "set_correct": {"not_found", "conflict", "invalid_argument", "impossible_constants"},
    "set_priority": {"not_found"},
    "set_reject": {"not_found"},
    "substance_edit": {"unknown_substance"},
    "substance_merge": {"unknown_substance", "invalid_argument"},
    "substance_rename": {"unknown_substance", "conflict"},
}


class Refusal(NamedTuple):
    code: str
    text: str


def reply(bank, name, value, extrapolate, as_of=None):
    """The answer with its set, interval and findings, or the refusal."""
    try:
        [answer] = bank.query(name, value, extrapolate=extrapolate, as_of=as_of)
    except AntoineDBError as error:
        if error.code == "unknown_substance":
            # Its words depend on whether the name is known today.
            return Refusal(error.code, name)
        return Refusal(error.code, str(error).replace(f" as of change {as_of}", ""))
    return answer


def replies(bank, as_of=None):
    return {(name, *question): reply(bank, name, *question, as_of) for name in NAMES for question in QUESTIONS}


def test_every_earlier_answer_and_refusal_is_reproduced(new_location, write):
    compared = Counter()

    class Bank(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            self.bank = Databank.init(new_location())
            self.replies_by_change = {}

        def attempt(self, call, *arguments, **options):
            try:
                getattr(self.bank, call)(*arguments, why="test", **options)
            except AntoineDBError as error:
                if error.code not in EXPECTED_REFUSALS.get(call, ()):
                    raise
            self.record()

        def record(self):
            now = replies(self.bank)
            # A call that logged no change must have changed no reply.
            assert self.replies_by_change.setdefault(self.bank.history()[-1].id, now) == now

        @initialize()
        def fill(self):
            for name in NAMES:
                self.add_points(name, 300, 1.05)
                self.fit(name, draft=False, hold_c=None)

        @rule(name=names, start=start_temperatures, factor=factors)
        def add_points(self, name, start, factor):
            text = points_csv(range(start, start + 51, 10), factor, scatter=0.002)
            self.attempt("import_data", write("points.csv", text), substance=name)

        @rule(name=names, start=start_temperatures, factor=factors)
        def add_constants(self, name, start, factor):
            A, B, C = CONSTANTS
            self.attempt("import_constants", write("sets.csv", constants_csv((name, A + factor - 1, B, C, start, 380))))

        @rule(name=names, draft=st.booleans(), hold_c=st.sampled_from([None, -50.0]))
        def fit(self, name, draft, hold_c):
            self.attempt("fit", name, draft=draft, hold_c=hold_c)

        @rule()
        def refit(self):
            self.attempt("fit", stale=True)

        @rule(call=st.sampled_from(["dataset_exclude", "dataset_restore"]), dataset=ids, whole=st.booleans())
        def exclude_or_restore(self, call, dataset, whole):
            last_point = 6 * dataset
            self.attempt(call, dataset, points=[] if whole else [last_point])

        @rule(call=st.sampled_from(["set_reject", "set_activate"]), set_id=ids)
        def change_status(self, call, set_id):
            self.attempt(call, set_id)

        @rule(set_id=ids, priority=st.sampled_from([5, 50]))
        def prioritise(self, set_id, priority):
            self.attempt("set_priority", set_id, priority)

        @rule(set_id=ids, changes=st.sampled_from([{"C": -51.0}, {"source": "Report 7"}]))
        def correct(self, set_id, changes):
            self.attempt("set_correct", set_id, **changes)

        @rule(name=names)
        def convert(self, name):
            self.attempt("convert", name, to="log10,mmHg,degC", store=True)

        @rule(name=names)
        def describe(self, name):
            self.attempt("substance_rename", name, f"new {name}")
            self.attempt("substance_edit", name, critical_K=370)

        @rule()
        def merge(self):
            self.attempt("substance_merge", *NAMES)

        @rule(change=st.integers(2, 8))
        def undo(self, change):
            self.attempt("import_undo", change)

        def teardown(self):
            with self.bank:
                merges = [change.id for change in self.bank.history() if change.action == "substance merge"]
                for change, then in self.replies_by_change.items():
                    self.compare(change, then, merged_since=change < max(merges, default=0))

        def compare(self, change, then, merged_since):
            for question, reproduced in replies(self.bank, as_of=change).items():
                kind = getattr(then[question], "code", "answer")
                # A name that a substance gained in a later merge finds it in the past too.
                if kind == "unknown_substance" and merged_since:
                    continue
                assert reproduced == then[question], (change, question)
                compared[kind] += 1

    # Shrinking a failure would take many minutes, since each attempt makes a bank.
    run_state_machine_as_test(Bank, settings=settings(max_examples=6, phases=[Phase.generate], stateful_step_count=14))
    assert compared.keys() >= {"answer", "out_of_range", "no_active_set"}


@pytest.mark.parametrize(
    ("as_of", "code"),
    [
        (1, "unknown_substance"),
        (2, "no_active_set"),
        (4, "no_active_set"),
        (6, "not_found"),
        ("1999-12-31", "not_found"),
        ("soon", "invalid_argument"),
    ],
)
def test_the_past_refuses_what_the_present_answers(bank, write, as_of, code):
    bank.import_data(write("a.csv", points_csv()), substance="K-12")
    bank.fit("K-12")
    bank.set_reject(1, why="doubt")
    bank.set_activate(1, why="cleared")
    for answering in (None, 3, 5):
        assert bank.query("K-12", "300K", as_of=answering)[0].P_Pa == pytest.approx(true_pressure(300))
    assert reply(bank, "K-12", "300K", extrapolate=False, as_of=as_of).code == code
