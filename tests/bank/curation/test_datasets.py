import pytest

from antoine_db import Antoine, AntoineDBError
from tests.samples import CONSTANTS, points_csv


def test_points_show_their_deviations_and_can_be_excluded_and_restored(bank, write):
    bank.import_data(write("a.csv", points_csv(wild=300)), substance="K-12")
    bank.set_add("K-12", Antoine(*CONSTANTS, "ln,Pa,K"), Tmin_K=290, Tmax_K="310K")
    found = bank.dataset_show(1)
    assert found.deviations[:3].tolist() == pytest.approx([0, 30, 0], abs=1e-9)
    assert found.set_ids[2:4] == (1, None)
    bank.dataset_exclude(1, points=[2], why="leak")
    bank.dataset_exclude(1, why="doubt")
    with pytest.raises(AntoineDBError, match="excluded"):
        bank.fit("K-12")
    bank.dataset_restore(1, why="cleared")
    assert bank.fit("K-12").fits[0].points == 8
    assert bank.dataset_restore(1, why="all of it").warnings
    assert bank.dataset_restore(1, why="again").change is None
    with pytest.raises(AntoineDBError, match="no point 10"):
        bank.dataset_exclude(1, points=[10], why="slip")


def test_a_datasets_source_and_phase_can_be_mended(bank, write):
    bank.import_data(write("a.csv", points_csv()), substance="K-12")
    bank.import_data(write("b.csv", points_csv(range(250, 281, 10))), substance="K-12")
    bank.fit("K-12")
    assert bank.dataset_edit(2, source="Lab book 12", phase="solid", why="left out").warnings
    assert [(dataset.source, dataset.phase) for dataset in bank.show("K-12").datasets] == [
        ("a.csv", "liquid"),
        ("Lab book 12", "solid"),
    ]
    assert "the fit before it covered 250 to 370 K" in bank.fit(stale=True).fits[0].warnings[-1]
