"""Failures of a bank that is a file: permissions, locks, full disks and damage."""

import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import event

from antoine_db import AntoineDBError, Databank
from antoine_db.store import database
from tests.durability.children import limit_files_to, obey_file_modes
from tests.store.banks import FULL_BACKUP, backup_of, later_migrations, measurements, only_sqlite, sql

pytestmark = only_sqlite
PAGE = 4096


@pytest.fixture
def path(location, tmp_path):
    """A full bank, alone in its folder."""
    (tmp_path / "share").mkdir()
    Databank.restore(FULL_BACKUP, tmp_path / "share" / "bank.db").close()
    yield tmp_path / "share" / "bank.db"
    (tmp_path / "share").chmod(0o755)


def _with_a_write_cut_short(path):
    """The file and its journal as a crash would leave them, in a folder beside the bank's."""
    with closing(sqlite3.connect(path, isolation_level=None)) as writer:
        writer.executescript("PRAGMA cache_size = 1; BEGIN; UPDATE parameter_sets SET a = 1; DELETE FROM names")
        writer.execute("UPDATE changes SET summary = zeroblob(20000)")
        copy = shutil.copytree(path.parent, path.parent.with_name("crashed")) / path.name
    assert copy.read_bytes() != path.read_bytes()
    return copy


@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o555), (0o644, 0o555)])
def test_a_read_only_bank_can_be_read_in_every_way(path, start, tmp_path, file_mode, folder_mode):
    before = path.read_bytes()
    path.chmod(file_mode)
    path.parent.chmod(folder_mode)
    reading = [["query", "water", "300K"], ["audit"], ["export", "--format", "csv"], ["history"], ["upgrade"]]
    commands = [*reading, ["backup", tmp_path / "bank.jsonl"], ["fit", "water"]]
    status, output = start(path, *commands, prepare=[(obey_file_modes,)]).finish()
    assert (status, output.count("Error"), output.splitlines()[-2]) == (1, 1, f"Error: {path} is read-only.")
    assert (tmp_path / "bank.jsonl").read_bytes() == backup_of(path)
    assert path.read_bytes() == before


def test_a_url_can_open_a_bank_read_only(path):
    with Databank(f"sqlite:///file:{path}?mode=ro&uri=true") as bank, pytest.raises(AntoineDBError, match="read-only"):
        bank.fit("water")


def test_a_bank_that_may_not_be_read_is_not_called_missing(path, start):
    path.parent.chmod(0)
    status, output = start(path, ["list"], prepare=[(obey_file_modes,)]).finish()
    assert (status, output.splitlines()[0]) == (1, f"Error: {path} cannot be opened: Permission denied.")


def test_a_write_that_was_cut_short_is_rolled_back_by_the_next_user_with_write_access(path, start):
    crashed = _with_a_write_cut_short(path)
    crashed.chmod(0o444)
    status, output = start(crashed, ["list"], prepare=[(obey_file_modes,)]).finish()
    assert (status, "a write that was cut short" in output) == (1, True)
    crashed.chmod(0o644)
    assert backup_of(crashed) == backup_of(path)


@pytest.mark.parametrize("job", ["import", "backup", "restore", "upgrade"])
def test_a_limit_on_file_size_changes_nothing_and_leaves_nothing(job, path, start, write, tmp_path):
    before, size = backup_of(path), path.stat().st_size
    location, command, limit = {
        "import": (path, ["import", "data", write("many.csv", measurements("sample 9", 1000))], size),
        "backup": (path, ["backup", path.with_name("bank.jsonl")], 10_000),
        "restore": (path.with_name("new.db"), ["restore", FULL_BACKUP], size // 2),
        "upgrade": (path, ["upgrade"], size // 2),
    }[job]
    migrations = later_migrations(tmp_path) if job == "upgrade" else None
    status, output = start(location, command, prepare=[(limit_files_to, limit)], migrations=migrations).finish()
    assert (status, output.count("\n")) == (1, 2)
    assert "full disk" in output or "free space" in output
    assert (backup_of(path), list(path.parent.iterdir())) == (before, [path])


def test_a_full_disk_is_named(path, write):
    def fill(connection):
        connection.connection.execute("PRAGMA max_page_count = 1")  # Which SQLite raises to the present size.

    before = path.read_bytes()
    with Databank(path) as bank:
        event.listen(bank._access.database._engine, "engine_connect", fill)
        with pytest.raises(AntoineDBError, match="is on a full disk"):
            bank.import_data(write("many.csv", measurements("sample 9", 1000)))
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("holding", "command"), [("BEGIN EXCLUSIVE", ["list"]), ("BEGIN; SELECT * FROM changes", ["fit", "water"])]
)
def test_another_programs_lock_is_named(path, run, monkeypatch, holding, command):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.1)
    before = path.read_bytes()
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.executescript(holding)
        assert "is locked by another program" in run(*command, "--db", path, status=1).stderr
    assert path.read_bytes() == before


def test_what_is_no_bank_is_refused_and_left_as_it_is(path, run):
    whole = path.read_bytes()
    for damaged, message in [(b"T,P\n300,3537\n" * 20, "is not a bank"), (whole[: len(whole) // 2], "is damaged")]:
        path.write_bytes(damaged)
        for command in (["list"], ["init"], ["upgrade"], ["backup", "bank.jsonl"], ["restore", FULL_BACKUP]):
            assert message in run(*command, "--db", path, status=1).stderr
        assert path.read_bytes() == damaged
    for command in (["list"], ["init"], ["restore", FULL_BACKUP]):
        assert "is a folder" in run(*command, "--db", path.parent, status=1).stderr
    assert "cannot be opened" in run("init", "--db", path.parent / "nowhere" / "bank.db", status=1).stderr


def test_an_empty_file_is_no_bank_but_may_become_one(run, location):
    Path(location).touch()
    assert "there is no bank" in run("list", status=1).stderr
    run("restore", FULL_BACKUP)


def test_a_backup_finds_any_page_that_was_wiped(path):
    # A migration leaves free pages, and wiping one of those loses nothing.
    sql(str(path), "VACUUM")
    whole = path.read_bytes()
    for start in range(PAGE, len(whole), PAGE):
        path.write_bytes(whole[:start] + bytes(PAGE) + whole[start + PAGE :])
        with pytest.raises(AntoineDBError, match="is damaged"):
            backup_of(path)


@pytest.mark.parametrize(
    ("good", "bad", "command"),
    [
        (b'{"criterion"', b'?"criterion"', ["set", "recompute", "12"]),
        (b"maintainer", b"maint\xff\xffner", ["history"]),
        (b"CREATE TABLE points", b"CREATE TAB\xffE points", ["list"]),
    ],
)
def test_damage_inside_a_value_is_called_damage(path, run, good, bad, command):
    path.write_bytes(path.read_bytes().replace(good, bad))
    for words in (command, ["backup", "bank.jsonl"]):
        assert "is damaged" in run(*words, "--db", path, status=1).stderr


@pytest.mark.parametrize("output", ["a closed pipe", "/dev/full"])
def test_output_that_cannot_be_written(path, output, forks):
    if output == "/dev/full":
        sink = os.open(output, os.O_WRONLY)
    else:
        source, sink = os.pipe()
        os.close(source)
    # A whole process, since Python flushes once more as it exits.
    command = [sys.executable, "-m", "antoine_db", "--db", path, "backup", "-"]
    ended = subprocess.run(command, stdout=sink, stderr=subprocess.PIPE, text=True)
    os.close(sink)
    full = "Error: the output cannot be used: No space left on device.\n"
    assert (ended.returncode, ended.stderr) == (1, full if output == "/dev/full" else "")
