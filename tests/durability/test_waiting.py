"""Whoever waits for a lock says so, though standard error is no terminal, and then goes on."""

import re
from pathlib import Path

from sqlalchemy import make_url

from antoine_db import Databank
from tests.store.banks import is_server, only_postgres, only_sqlite, released_bank


def test_a_writer_says_once_that_it_waits_and_for_whom(bank, location, start):
    with bank._access.database.writing() as connection:
        child = start(location, ["substance", "add", "sample 1"])
        said = child.read_line()
        holder = ""
        if is_server(location):
            pid = connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()
            holder = rf" \(role {make_url(location).username}, server process {pid}, .*began \d+ s ago\)"
    assert re.fullmatch(rf"Waiting for another writer{holder} to finish with \S+, for up to 120 s\.\n", said)
    status, output = child.finish()
    assert (status, "Waiting" in output, len(bank.list())) == (0, False, 1)


def test_a_first_write_says_that_it_waits_for_a_reader(location, start):
    with Databank(released_bank(location)) as bank, bank._access.reading():
        child = start(location, ["substance", "add", "sample 9"])
        assert child.read_line().startswith("Waiting for a reader")
    status, output = child.finish()
    assert (status, "was upgraded" in output) == (0, True)


def test_a_second_first_writer_waits_and_does_not_upgrade_again(location, start):
    with Databank(released_bank(location)) as bank:
        with bank._access.writing("test", None) as writer:
            writer.log("the first write")
            child = start(location, ["substance", "add", "sample 9"])
            assert child.read_line().startswith("Waiting for an")
        status, output = child.finish()
        assert (status, "upgraded" in output) == (0, False), output
        assert [change.action for change in bank.history()[-3:]] == ["upgrade", "test", "substance add"]
    assert is_server(location) or len(list(Path(location).parent.glob("*.schema-*"))) == 1


@only_postgres
def test_a_reader_that_waited_for_an_upgrade_answers(location, start):
    with Databank(released_bank(location)) as bank, bank._access.writing("test", None) as writer:
        writer.log("the first write")
        child = start(location, ["query", "water", "300K"])
        assert child.read_line().startswith("Waiting for an upgrade (role ")
    assert child.finish()[0] == 0


@only_sqlite
def test_a_file_is_read_as_it_was_during_a_large_first_write(location, start):
    with Databank(released_bank(location)) as bank, bank._access.writing("test", None) as writer:
        writer.log("x" * 5_000_000)  # More than SQLite's cache holds.
        status, output = start(location, ["query", "water", "300K"]).finish()
    assert (status, "Waiting" in output) == (0, False)
