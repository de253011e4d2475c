import shlex

import pytest

from antoine_db.audit.worklist import Filters, worklist
from tests.web.banks import TOLUENE_POINTS

#: Toluene's constants, each with one slip.
SLIPS = {
    "a digit": ("6.95087,1432.31,219.187,-27,111", "log10,mmHg,degC"),
    "the logarithm": ("6.95087,1342.31,219.187,-27,111", "ln,mmHg,degC"),
    "a reversed range, which is rejected on import": ("6.95087,1342.31,219.187,111,-27", "log10,mmHg,degC"),
}


@pytest.fixture
def with_slip(bank, write):
    def add(name):
        numbers, convention = SLIPS[name]
        bank.import_data(write("points.csv", TOLUENE_POINTS), substance="toluene")
        bank.import_constants(write("a.csv", f"name,A,B,C,Tmin,Tmax\ntoluene,{numbers}\n"), convention=convention)
        return bank

    return add


def carry_out(run, command):
    run(*shlex.split(command)[1:])


@pytest.mark.parametrize("is_drafted", [False, True])
@pytest.mark.parametrize("slip", SLIPS)
def test_accepting_puts_the_repair_in_the_sets_place(with_slip, run, slip, is_drafted):
    bank = with_slip(slip)
    if is_drafted:
        bank.audit(apply=True)
    item = worklist(bank.audit())[0]
    assert item.accept.split()[2] == ("activate" if is_drafted else "correct")
    carry_out(run, item.accept)
    assert bank.query("toluene", "1atm")[0].T_K == pytest.approx(383.78, abs=0.02)
    assert [item.accept for item in worklist(bank.audit())] == [None, None]


def test_a_set_with_no_repair_is_rejected_or_reviewed(starter, run):
    [item] = [item for item in worklist(starter.audit("water")) if item.name == "set 1"]
    assert Filters().keep(item)
    assert not any(filters.keep(item) for filters in (Filters(own=True), Filters(source="Poling")))
    for command, state in ((item.dismiss, "reviewed"), (item.accept, "rejected")):
        carry_out(run, command)
        [settled] = [other for other in worklist(starter.audit("water")) if other.name == item.name]
        assert (settled.settled_as, Filters().keep(settled), Filters(settled=True).keep(settled)) == (
            state,
            False,
            True,
        )


def test_a_dataset_at_fault_is_excluded(starter, run, write):
    starter.import_data(write("a.csv", "T/K,P/kPa\n300,5.3\n320,15.8\n340,40.8\n360,93.3\n"), substance="water")
    [item] = filter(Filters(verdicts=["doubted"], own=True).keep, worklist(starter.audit("water")))
    carry_out(run, item.accept)
    assert starter.show("water").datasets[-1].excluded
