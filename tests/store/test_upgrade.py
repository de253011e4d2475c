"""A bank of the first release is read as it is, and its first write upgrades it."""

import os
import sqlite3
import uuid
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import make_url

from antoine_db import AntoineDBError, Databank
from antoine_db.store import database
from tests.equations import TOLUENE_WAGNER
from tests.store.banks import FULL_BACKUP, PRESENT, backup_of, is_server, only_postgres, only_sqlite, released_bank, sql


@pytest.fixture
def old(location):
    return released_bank(location)


def schema_of(location):
    [(revision,)] = sql(location, "SELECT version_num FROM alembic_version")
    return revision


def copies(location):
    return [] if is_server(location) else sorted(Path(location).parent.glob("*.schema-*"))


def test_every_reading_command_leaves_it_as_it_is(old, run):
    before = backup_of(old)
    assert run("show", "water", "--json").json["sets"][0]["model"] == "antoine"
    for words in (
        ["query", "water", "90C"],
        ["query", "water", "90C", "--as-of", "14"],
        ["list"],
        ["history", "water"],
        ["audit"],
        ["export", "--format", "csv"],
        ["convert", "water", "--to", "ln,kPa,K"],
        ["dataset", "show", "1"],
        ["set", "recompute", "12"],
        ["plot", "water"],
        ["vle", "diagram", "water", "pristane", "--pressure", "1atm", "--extrapolate"],
        ["init"],
    ):
        run(*words)
    assert (schema_of(old), backup_of(old), copies(old)) == ("0001", before, [])


def test_the_first_write_upgrades_it_and_keeps_a_copy(old, run):
    before = backup_of(old)
    printed = run("substance", "add", "sample 9")
    assert f"was upgraded from schema 0001 to {PRESENT}" in printed.stderr
    assert [change["action"] for change in run("history", "--json").json[-2:]] == ["upgrade", "substance add"]
    assert [backup_of(str(copy)) for copy in copies(old)] == ([] if is_server(old) else [before])
    assert "upgraded" not in run("substance", "add", "sample 10").stderr


def test_a_write_that_stores_nothing_does_not_upgrade_it(old):
    before = backup_of(old)
    with Databank(old) as bank:
        with pytest.raises(AntoineDBError, match="no substance"):
            bank.set_add("no such thing", TOLUENE_WAGNER)
        assert bank.fit("piperidine", dry_run=True).sets
        assert bank.fit(stale=True).sets == ()
    assert (schema_of(old), backup_of(old), copies(old)) == ("0001", before, [])


def test_one_who_has_it_open_sees_what_is_written_after_anothers_upgrade(old):
    with Databank(old) as reader, Databank(old) as writer, Databank(old) as second_writer:
        writer.substance_add("sample 9")
        second_writer.set_add("sample 9", TOLUENE_WAGNER, Tmin_K=200)
        assert reader.query("sample 9", "400K")[0].P_Pa == pytest.approx(157085.398, abs=5e-4)
        assert [change.action for change in reader.history()].count("upgrade") == 1


def test_a_view_that_a_user_added_survives(old):
    sql(old, "CREATE VIEW our_sets AS SELECT id, a, b, c FROM parameter_sets")
    before = sql(old, "SELECT * FROM our_sets ORDER BY id")
    Databank.upgrade(old)
    assert sql(old, "SELECT * FROM our_sets ORDER BY id") == before


@only_sqlite
def test_a_trigger_and_an_index_that_a_user_added_survive(old):
    added = "SELECT sql FROM sqlite_master WHERE name LIKE 'our%' ORDER BY name"
    sql(
        old,
        "CREATE INDEX our_index ON parameter_sets (tmax_k - tmin_k)",
        "CREATE TRIGGER our_trigger BEFORE DELETE ON parameter_sets BEGIN SELECT RAISE(ABORT, 'no'); END",
    )
    before = sql(old, added)
    Databank.upgrade(old)
    assert (len(before), sql(old, added)) == (2, before)


@only_sqlite
def test_a_commit_that_fails_leaves_no_copy(old, run, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.1)
    with closing(sqlite3.connect(old, isolation_level=None)) as reader:
        reader.executescript("BEGIN; SELECT * FROM changes")
        assert "is locked" in run("substance", "add", "sample 9", status=1).stderr
    assert (schema_of(old), copies(old)) == ("0001", [])


@only_sqlite
def test_a_url_that_says_read_only_is_named_as_the_cause(old):
    with Databank(f"sqlite:///file:{old}?mode=ro&uri=true") as bank:
        assert bank.query("water", "90C")
        with pytest.raises(AntoineDBError, match="take mode=ro out of its URL"):
            bank.substance_add("sample 9")
    assert (schema_of(old), copies(old)) == ("0001", [])


@only_sqlite
def test_a_user_who_may_not_write_to_the_file_reads_it_and_is_told_who_can(old, monkeypatch):
    # The tests may run as root, who may write to anything.
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)
    with Databank(old) as bank:
        assert bank.query("water", "90C")
        with pytest.raises(AntoineDBError, match=f"its owner {Path(old).owner()}, to run `antoine-db upgrade`"):
            bank.substance_add("sample 9")


@only_postgres
def test_restoring_an_older_backup_into_a_new_bank_keeps_the_rights_granted_on_it(bank, location):
    sql(location, "GRANT SELECT ON points TO PUBLIC")
    Databank.restore(FULL_BACKUP, location).close()
    asking = "SELECT has_table_privilege('public', 'points', 'SELECT'), has_table_privilege('public', 'fits', 'SELECT')"
    assert sql(location, asking) == [(True, False)]


@only_postgres
def test_a_role_that_does_not_own_the_tables_is_told_who_does(old):
    role, owner = f"writer_{uuid.uuid4().hex}", make_url(old).username
    sql(old, f"CREATE ROLE {role} LOGIN PASSWORD 'x'", f"GRANT ALL ON ALL TABLES IN SCHEMA public TO {role}")
    try:
        with Databank(make_url(old).set(username=role, password="x")) as bank:
            assert bank.query("water", "90C")
            with pytest.raises(AntoineDBError, match=f"Ask the role {owner}, which owns its tables") as refusal:
                bank.substance_add("sample 9")
            assert refusal.value.code == "no_permission"
            Databank.upgrade(old)
            assert bank.substance_add("sample 9").change
    finally:
        sql(old, f"DROP OWNED BY {role}", f"DROP ROLE {role}")
