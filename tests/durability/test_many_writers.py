from antoine_db import Databank
from tests.durability.children import wait_for
from tests.store.banks import FULL_BACKUP, content, measurements, sql


def test_eight_processes_lose_and_duplicate_nothing_and_readers_see_no_half(bank, location, start, forks, write):
    common = write("common.csv", measurements("sample 0", offset=0.05))
    together, children = forks.Barrier(8), []
    for number in range(1, 9):
        both = measurements("sample 0", offset=number / 10) + measurements(f"sample {number}").partition("\n")[2]
        commands = [["import", "data", write(f"{number}.csv", both)], ["import", "data", common], ["fit", "sample 0"]]
        children.append(start(location, *commands, prepare=[(wait_for, together)]))

    seen = set()
    while running := [child.process for child in children if child.process.is_alive()]:
        with bank._access.database.reading() as connection:
            tables = ("changes WHERE action = 'import data'", "datasets", "points")
            seen.add(tuple(connection.exec_driver_sql(f"SELECT count(*) FROM {table}").scalar() for table in tables))
        running[0].join(0.005)
    assert [child.finish()[0] for child in children] == [0] * 8

    # Each process's own file holds two datasets, and the common one holds one.
    assert len(seen) > 1
    for imports, datasets, points in seen:
        assert datasets in (2 * imports, 2 * imports - 1)
        assert points == 12 * datasets
    assert sorted(listed.name for listed in bank.list()) == [f"sample {number}" for number in range(9)]
    entry = bank.show("sample 0")
    assert [len(dataset.T_K) for dataset in entry.datasets] == [12] * 9
    assert sorted(stored.status for stored in entry.sets) == ["active"] + ["superseded"] * 7
    [active] = [stored for stored in entry.sets if stored.status == "active"]
    assert sql(location, f"SELECT count(*) FROM fit_points WHERE fit_id = {active.fit.fit_id}") == [(9 * 12,)]
    changes = 1 + 9 + 8  # init, the imports that added something, and the fits
    in_order_of_time = [change_id for (change_id,) in sql(location, "SELECT id FROM changes ORDER BY made_at, id")]
    assert in_order_of_time == list(range(1, changes + 1))


def test_of_several_that_make_one_bank_at_once_one_does(location, start, forks):
    together = forks.Barrier(4)
    children = [start(location, ["init"], prepare=[(wait_for, together)]) for _ in range(4)]
    results = [child.finish() for child in children]
    assert sorted((status, output.startswith("Made")) for status, output in results) == [(0, False)] * 3 + [(0, True)]
    assert sql(location, "SELECT action FROM changes") == [("init",)]


def test_of_several_that_restore_at_once_one_does(location, new_location, start, forks):
    together = forks.Barrier(3)
    children = [start(location, ["restore", FULL_BACKUP], prepare=[(wait_for, together)]) for _ in range(3)]
    assert sorted(child.finish()[0] for child in children) == [0, 1, 1]
    Databank.restore(FULL_BACKUP, alone := new_location()).close()
    assert content(location) == content(alone)
