"""Each way in which a bank can fail has a code that a program can act on."""

from pathlib import Path

import psycopg
import pytest

from antoine_db import AntoineDBError, Databank
from antoine_db.store import database
from antoine_db.store.errors import from_driver
from antoine_db.store.location import Location
from tests.store.banks import only_sqlite, sql


def code_of(call, *arguments):
    with pytest.raises(AntoineDBError) as refusal:
        call(*arguments)
    return refusal.value.code


def test_no_bank(location):
    assert code_of(Databank, location) == "no_bank"
    sql(location, "CREATE TABLE invoices (id integer)")
    assert code_of(Databank, location) == "no_bank"


def test_schema_mismatch(bank, location):
    sql(location, "UPDATE alembic_version SET version_num = '9999'")
    assert code_of(bank.history) == "schema_mismatch"


def test_bank_busy(bank, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.1)
    with bank._access.database.writing():
        assert code_of(bank.substance_add, "sample 1") == "bank_busy"


@only_sqlite
def test_no_permission(bank, location):
    with Databank(f"sqlite:///file:{location}?mode=ro&uri=true") as read_only:
        assert code_of(read_only.substance_add, "sample 1") == "no_permission"


@only_sqlite
def test_bank_damaged(bank, location):
    whole = Path(location).read_bytes()
    Path(location).write_bytes(whole[: len(whole) // 2])
    assert code_of(bank.history) == "bank_damaged"


@only_sqlite
def test_bank_unavailable(bank, location):
    Path(location).unlink()
    assert code_of(bank.history) == "bank_unavailable"


@pytest.mark.parametrize(
    ("detail", "code"),
    [
        ("Connection refused", "bank_unavailable"),
        ('FATAL:  database "bank" does not exist', "no_bank"),
        ('FATAL:  password authentication failed for user "me"', "no_permission"),
        ('FATAL:  role "me" does not exist', "no_permission"),
    ],
)
def test_a_failure_to_connect(detail, code):
    error = psycopg.OperationalError(f'connection failed: connection to server at "server", port 5432 failed: {detail}')
    assert from_driver(error, Location.parse("postgresql://me@server/bank"), "connecting").code == code
