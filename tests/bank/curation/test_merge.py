import pytest

from antoine_db import AntoineDBError
from tests.samples import points_csv, true_pressure


def test_a_merge_moves_everything_and_leaves_one_stale_fit(bank, write):
    bank.import_data(write("a.csv", points_csv()), substance="benzene")
    bank.import_data(write("b.csv", points_csv(factor=1.01)), substance="K-12")
    bank.fit(all=True)
    bank.substance_merge("benzene", "K-12", why="GC-MS")
    entry = bank.show("71-43-2")
    assert (entry.substance.name, len(entry.datasets), len(bank.list())) == ("K-12", 2, 1)
    assert ([stored.status for stored in entry.sets], entry.stale) == (["superseded", "active"], {2})
    assert bank.query("benzene", "300K", as_of=4)[0].P_Pa == pytest.approx(true_pressure(300))
    assert bank.set_recompute(1).difference < 1e-9


def test_two_compounds_merge_only_by_force_and_both_numbers_then_lead_to_one(starter, write):
    with pytest.raises(AntoineDBError, match="--force"):
        starter.substance_merge("piperidine", "pyridine", why="slip")
    starter.substance_merge("piperidine", "pyridine", force=True, why="test")
    assert starter.import_data(write("a.csv", points_csv()), substance="110-89-4").substances == 0
    assert len(starter.show("110-89-4").datasets) == 3


def test_a_merge_does_not_count_points_twice(bank, write):
    for name in ("K-12", "K-21"):
        bank.import_data(write("a.csv", points_csv()), substance=name)
    assert "dataset 2 has the points of dataset 1" in bank.substance_merge("K-21", "K-12", why="a slip").warnings[0]
    assert bank.fit("K-12").fits[0].points == 9
