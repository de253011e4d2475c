import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from sqlalchemy import event, make_url

from antoine_db import Antoine, AntoineDBError, Databank
from antoine_db.store import database
from antoine_db.store.location import Location
from tests.store.banks import OUR_SESSIONS, is_server, only_postgres, only_sqlite, sql

WATER = Antoine(5.40221, 1838.675, -31.737, "log10,bar,K")
HOSTILE_NAME = "α-пинен 水 🧪 '); DROP TABLE names; -- 100% :x"


def _count(connection):
    return connection.exec_driver_sql("SELECT count(*) FROM substances").scalar()


def test_nothing_can_be_written_while_reading(bank):
    with pytest.raises(AntoineDBError, match="read-only"), bank._access.database.reading() as connection:
        connection.exec_driver_sql("DELETE FROM changes")


def test_a_reader_neither_waits_for_a_large_write_nor_sees_it(bank, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.1)
    add = "INSERT INTO substances (id, change_id, name, withdrawn) VALUES (1, 1, '{}', false)"
    with bank._access.database.writing() as writer:
        writer.exec_driver_sql(add.format("x" * 5_000_000))  # More than SQLite's cache holds.
        with bank._access.database.reading() as reader:
            assert (_count(writer), _count(reader)) == (1, 0)


def test_a_writer_says_that_it_waits_and_then_gives_up(bank, location, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.3)
    tasks = []
    with Databank(location, progress=lambda task, *_: tasks.append(task)) as second:
        with bank._access.database.writing(), pytest.raises(AntoineDBError, match="is locked by another program"):
            second.substance_add("sample 1")
        assert "Waiting for another writer" in tasks
        second.substance_add("sample 1")
    assert [listed.name for listed in bank.list()] == ["sample 1"]


def test_threads_may_share_a_bank(bank):
    bank.substance_add("sample 1")
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda T: bank.set_add("sample 1", WATER, Tmin_K=273, Tmax_K=T), range(300, 312)))
    assert sorted(stored.Tmax_K for stored in bank.show("sample 1").sets) == list(range(300, 312))


def test_init_leaves_someone_elses_database_alone(location):
    sql(location, "CREATE TABLE invoices (id integer)", "CREATE TABLE alembic_version (version_num text)")
    with pytest.raises(AntoineDBError, match="is not a bank: it holds alembic_version, invoices"):
        Databank.init(location)
    listing = "pg_tables WHERE schemaname = 'public'" if is_server(location) else "sqlite_master"
    assert sql(location, f"SELECT count(*) FROM {listing}") == [(2,)]


@only_sqlite
def test_a_path_may_hold_what_a_uri_would_read_as_syntax(location):
    path = Path(location).with_name("a?mode=ro#%41 é.db")
    Databank.init(path).close()
    assert [file.name for file in path.parent.iterdir()] == [path.name]


@only_postgres
def test_a_bank_may_have_a_schema_in_a_shared_database(location):
    sql(location, "CREATE TABLE invoices (id integer)", "CREATE SCHEMA antoine")
    with Databank.init(f"{location}?options=-csearch_path%3Dantoine") as bank:
        bank.substance_add("sample 1")
    assert sql(location, "SELECT name FROM antoine.substances") == [("sample 1",)]


def _with_encoding(location, new_location, encoding):
    other = new_location()
    name = make_url(other).database
    sql(location, f"DROP DATABASE {name}", f"CREATE DATABASE {name} ENCODING {encoding} LOCALE 'C' TEMPLATE template0")
    return other


@only_postgres
def test_an_encoding_that_cannot_hold_every_name_is_refused(location, new_location):
    with pytest.raises(AntoineDBError, match=r"(?s)encoding LATIN1.*--encoding UTF8"):
        Databank.init(_with_encoding(location, new_location, "LATIN1"))


@only_postgres
def test_sql_ascii_keeps_every_name(location, new_location):
    with Databank.init(_with_encoding(location, new_location, "SQL_ASCII")) as bank:
        bank.substance_add(HOSTILE_NAME)
        assert bank.show(HOSTILE_NAME).substance.name == HOSTILE_NAME


@only_postgres
def test_a_servers_settings_change_no_number_or_name(location):
    settings = ("extra_float_digits = -10", "client_encoding = LATIN1", "DateStyle = German", "TimeZone = 'Asia/Tokyo'")
    sql(location, *(f"ALTER DATABASE {make_url(location).database} SET {setting}" for setting in settings))
    equation = Antoine(5 + 1 / 3, 1838 + 1 / 7, -31.737, "log10,bar,K")
    with Databank.init(location) as bank:
        bank.substance_add(HOSTILE_NAME)
        bank.set_add(HOSTILE_NAME, equation)
        assert bank.show(HOSTILE_NAME).sets[0].equation == equation
        assert len(bank.history()) == 3


def test_a_missing_driver_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(AntoineDBError, match="needs the psycopg driver"):
        database.Database(Location.parse("postgresql://127.0.0.1/bank"))


@only_postgres
def test_many_rows_reach_a_server_as_one_copy_and_unchanged(bank, location):
    citations = [HOSTILE_NAME, "tab\there", "back\\slash \\N", "two\r\nlines", "\\.", "nul\0"]
    with bank._access.writing("test", None) as writer:
        writer.source_ids(citations)
        [(last,)] = sql(location, f"SELECT query FROM pg_stat_activity WHERE {OUR_SESSIONS}")
    assert last.startswith("COPY sources")
    stored = [citation for (citation,) in sql(location, "SELECT citation FROM sources ORDER BY id")]
    assert stored == [*citations[:-1], "nul\N{REPLACEMENT CHARACTER}"]


@pytest.mark.parametrize("transaction", ["reading", "writing"])
def test_a_half_read_result_holds_no_lock_after_ctrl_c(bank, monkeypatch, transaction):
    """A notebook keeps the last traceback, and with it the results that were being read."""
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.1)
    kept = []

    def interrupt(*_):
        raise KeyboardInterrupt

    def work():
        with getattr(bank._access.database, transaction)() as connection:
            kept.append(connection.exec_driver_sql("SELECT id FROM changes UNION ALL SELECT id FROM changes"))
            event.listen(connection.engine, "do_execute", interrupt, once=True)
            _count(connection)

    with pytest.raises(KeyboardInterrupt):
        work()
    bank.substance_add("sample 1")
    assert len(bank.list()) == 1
