import io
from pathlib import Path

import pytest

from antoine_db import AntoineDBError, Databank
from antoine_db.store import schema
from tests.store.banks import (
    FULL_BACKUP,
    LATER,
    PRESENT,
    as_later_version,
    backup_of,
    is_server,
    later_migrations,
    only_postgres,
    only_sqlite,
    sql,
)


@pytest.fixture
def full(location):
    with Databank.restore(FULL_BACKUP, location) as restored:
        yield restored


@pytest.fixture(scope="module")
def later(tmp_path_factory):
    return later_migrations(tmp_path_factory.mktemp("later"))


@pytest.mark.parametrize("made_first", [False, True])
def test_an_older_backup_is_restored_as_it_was_and_then_migrated(location, later, made_first):
    with as_later_version(later):
        if made_first:
            Databank.init(location).close()
        with Databank.restore(FULL_BACKUP, location) as bank:
            assert bank.history()[-1].summary == f"upgraded the schema from 0001 to {LATER}"
    assert sql(location, "SELECT DISTINCT method FROM datasets") == [("unknown",)]
    assert sql(location, "SELECT count(*) FROM laboratories") == [(1,)]


def test_an_older_bank_opens_as_it_is_and_an_upgrade_keeps_all_it_has(full, location, later):
    before, answers, history = backup_of(location), full.query("water", "90C"), full.history()
    with as_later_version(later):
        for opening in (Databank, Databank.init):
            opening(location).close()
        assert backup_of(location) == before
        report = Databank.upgrade(location)
        assert (report.old_schema, report.schema) == (PRESENT, LATER)
        assert (full.query("water", "90C"), full.history()[:-1]) == (answers, history)
        assert full.history()[-1].action == "upgrade"
        upgraded = backup_of(location)
        again = Databank.upgrade(location)
        assert (again.old_schema, again.copy, backup_of(location)) == (LATER, None, upgraded)
    assert report.copy is None if is_server(location) else backup_of(str(report.copy)) == before


@only_sqlite
def test_an_upgrade_writes_over_no_earlier_copy(full, location, later):
    earlier = Path(location).with_suffix(f".schema-{PRESENT}.db")
    earlier.write_text("an earlier copy")
    Path(location).chmod(0o600)
    with as_later_version(later):
        copy = Databank.upgrade(location).copy
    assert (earlier.read_text(), copy.name) == ("an earlier copy", f"{earlier.stem}-2.db")
    assert copy.stat().st_mode == Path(location).stat().st_mode


@pytest.mark.parametrize("last_step", ["SELECT * FROM nowhere", "DELETE FROM datasets"])
def test_an_upgrade_that_fails_at_its_last_step_changes_nothing(full, location, tmp_path, last_step):
    before = backup_of(location)
    with as_later_version(later_migrations(tmp_path, last_step)), pytest.raises(AntoineDBError, match="Nothing was"):
        Databank.upgrade(location)
    assert backup_of(location) == before
    assert full.backup(io.BytesIO()).warnings == ()


def test_a_newer_bank_is_refused_untouched_even_if_it_was_open(full, location, later):
    with as_later_version(later):
        Databank.upgrade(location)
        before = backup_of(location) if is_server(location) else Path(location).read_bytes()
    for attempt in (Databank, Databank.init, Databank.upgrade, backup_of, lambda _: full.fit("water")):
        with pytest.raises(AntoineDBError, match=f"has schema {LATER}, which is newer"):
            attempt(location)
    with pytest.raises(AntoineDBError, match="newer"):
        Databank.restore(FULL_BACKUP, location)
    with as_later_version(later):
        assert before == (backup_of(location) if is_server(location) else Path(location).read_bytes())


@only_postgres
def test_a_reader_from_before_an_upgrade_does_not_take_a_rewritten_table_for_empty(full, location, later):
    with full._access.database.reading() as connection:
        connection.exec_driver_sql("SELECT 1")  # The snapshot is taken here.
        with as_later_version(later):
            Databank.upgrade(location)
        assert connection.exec_driver_sql("SELECT count(*) FROM datasets").scalar() == 0
        with pytest.raises(AntoineDBError, match="try again"):
            schema.revision_of(connection, location)
