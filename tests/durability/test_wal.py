"""A file that another program switched to WAL mode, and a user who may not write to it."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from antoine_db import Databank
from tests.durability.children import at_statement, obey_file_modes, wait_for
from tests.store.banks import backup_of, released_bank, sql

QUERY = ["query", "water", "300K"]
RENAME = "UPDATE substances SET name = 'renamed' WHERE name = 'water'"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "share").mkdir()
    path = tmp_path / "share" / "bank.db"
    sql(released_bank(str(path)), "PRAGMA journal_mode = WAL")
    yield path
    for folder in tmp_path.iterdir():
        folder.chmod(0o755)


def set_modes(path, file_mode=0o444, folder_mode=0o555):
    for file in path.parent.iterdir():
        file.chmod(file_mode)
    path.parent.chmod(folder_mode)


@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o555), (0o644, 0o555), (0o444, 0o755)])
@pytest.mark.parametrize("upgraded", [False, True])
def test_it_is_read_and_nothing_is_left_beside_it(path, start, tmp_path, file_mode, folder_mode, upgraded):
    if upgraded:
        Databank.upgrade(path).copy.unlink()
    expected = backup_of(path)
    set_modes(path, file_mode, folder_mode)
    commands = [QUERY, ["backup", tmp_path / "bank.jsonl"], ["fit", "water"]]
    status, output = start(path, *commands, prepare=[(obey_file_modes,)]).finish()
    refusal = "is read-only" if upgraded else "must be upgraded"
    assert (status, output.count("Error"), refusal in output) == (1, 1, True), output
    assert ((tmp_path / "bank.jsonl").read_bytes(), list(path.parent.iterdir())) == (expected, [path])


def test_a_change_that_is_only_in_the_wal_file_is_seen(path, start):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute(RENAME)
        set_modes(path)
        status, output = start(path, ["list"], prepare=[(obey_file_modes,)]).finish()
        set_modes(path, 0o644, 0o755)
    assert (status, "renamed" in output) == (0, True)


def test_a_wal_file_that_cannot_be_used_is_named_and_not_passed_over(path, start):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute(RENAME)
        folder = shutil.copytree(path.parent, path.parent.with_name("copied"), ignore=shutil.ignore_patterns("*-shm"))
    set_modes(folder / path.name)
    status, output = start(folder / path.name, QUERY, prepare=[(obey_file_modes,)]).finish()
    assert (status, "was switched to WAL mode" in output, "journal_mode = DELETE" in output) == (1, True, True)


def test_a_write_during_the_reading_is_noticed_and_the_backup_has_no_end(path, start, forks):
    set_modes(path)
    halfway = forks.Barrier(2)
    pause = (at_statement, "SELECT points.id", wait_for, halfway)
    child = start(path, ["backup", "-"], prepare=[(obey_file_modes,), pause, pause])
    wait_for(halfway)
    set_modes(path, 0o644, 0o755)
    sql(str(path), RENAME)
    wait_for(halfway)
    status, output = child.finish()
    assert (status, "was changed while it was being read" in output, '"end":true' in output) == (1, True, False)


def test_the_copy_that_an_upgrade_keeps_holds_what_was_in_the_wal_file(path):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute(RENAME)
        before = backup_of(path)
        assert backup_of(Databank.upgrade(path).copy) == before
