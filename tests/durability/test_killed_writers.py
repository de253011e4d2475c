import random
import signal
from contextlib import nullcontext

import pytest

from antoine_db import Databank
from antoine_db.store.database import opened
from antoine_db.store.location import Location
from tests.durability.children import at_statement, count_statements, die_after, press_ctrl_c_after
from tests.store.banks import (
    FULL_BACKUP,
    as_later_version,
    content,
    is_server,
    later_migrations,
    measurements,
    released_bank,
)

KILLS = 4


@pytest.mark.parametrize("job", ["import", "fit", "restore", "upgrade"])
def test_a_killed_writer_leaves_the_bank_as_before_or_as_after(job, new_location, start, write, tmp_path):
    points = write("points.csv", measurements("sample 9", 200))
    command = {
        "import": ["import", "data", points],
        "fit": ["fit", "--all"],
        "restore": ["restore", FULL_BACKUP],
        "upgrade": ["upgrade"],
    }[job]
    migrations = later_migrations(tmp_path) if job == "upgrade" else None

    def new_bank():
        location = new_location()
        if job != "restore":
            Databank.restore(FULL_BACKUP, location).close()
        return location

    def state(location):
        if is_server(location):
            # The server may still be at work on the killed writer's commit.
            with opened(Location.parse(location)) as database, database.writing():
                pass
        with as_later_version(migrations) if migrations else nullcontext():
            return content(location)

    def attempt(location, *preparation):
        return start(location, command, prepare=[preparation], migrations=migrations).finish()

    uninterrupted = new_bank()
    statements = attempt(uninterrupted, count_statements)[1].count("\a")
    location = new_bank()
    before, after = state(location), state(uninterrupted)
    assert before != after

    # The writes come in the later statements, and the commit with the last.
    # Each attempt starts from what the last one left.
    generator = random.Random(job)
    moments = [*sorted(generator.sample(range(statements // 2, statements), KILLS - 1)), statements]
    outcomes = []
    for moment in moments:
        status, _ = attempt(location, at_statement, moment, die_after, generator.uniform(1e-6, 1e-3))
        outcomes.append((status, state(location)))
        assert outcomes[-1] in ((-signal.SIGALRM, before), (-signal.SIGALRM, after), (0, after))
        if outcomes[-1][1] == after:
            location = new_bank()
    assert (-signal.SIGALRM, before) in outcomes

    status, output = attempt(location, at_statement, statements - 1, press_ctrl_c_after, 0)
    assert (status, output.strip(), state(location)) == (1, "Aborted!", before)
    assert (attempt(location, count_statements)[0], state(location)) == (0, after)


@pytest.mark.parametrize("moment", ["CREATE INDEX ix_parameter_sets_b", "INSERT INTO substances"])
def test_a_first_write_that_is_killed_leaves_a_released_bank_as_it_was(moment, location, start, tmp_path):
    before, command = content(released_bank(location)), ["substance", "add", "sample 9"]
    status, _ = start(location, command, prepare=[(at_statement, moment, die_after, 1e-6)]).finish()
    assert (status, content(location), list(tmp_path.glob("*.schema-*"))) == (-signal.SIGALRM, before, [])
    status, output = start(location, command).finish()
    assert (status, "was upgraded" in output) == (0, True)


def test_ctrl_c_ends_a_wait_for_a_lock(bank, location, start):
    with bank._access.database.writing():
        waiting = "SELECT pg_advisory" if is_server(location) else "PRAGMA cache_spill"
        child = start(location, ["fit", "--all"], prepare=[(at_statement, waiting, press_ctrl_c_after, 0.1)])
        status, output = child.finish()
    assert (status, output.strip()) == (1, "Aborted!")


def test_ctrl_c_leaves_no_part_of_a_backup(bank, location, start, tmp_path):
    folder = tmp_path / "backups"
    folder.mkdir()
    pressing = (at_statement, "SELECT points.id", press_ctrl_c_after, 0)
    status, output = start(location, ["backup", folder / "bank.jsonl"], prepare=[pressing]).finish()
    assert (status, output.strip(), list(folder.iterdir())) == (1, "Aborted!", [])
