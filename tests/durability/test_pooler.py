"""Behind PgBouncer in transaction mode, where nothing of a session outlasts a transaction."""

import os
from contextlib import ExitStack

import psycopg
import pytest
from sqlalchemy import make_url

from antoine_db import AntoineDBError, Databank
from tests.conftest import skip_unless_required
from tests.durability.children import wait_for
from tests.durability.pooler import find_pgbouncer, pgbouncer
from tests.store.banks import FULL_BACKUP, PRESENT, backup_of, content, measurements, only_postgres, released_bank, sql

pytestmark = only_postgres
OWN_SCHEMA = "?options=-csearch_path%3Dantoine"


@pytest.fixture
def behind_pooler(location):
    """Starts a PgBouncer with these further settings, and gives the URL of this test's database through it."""
    if not find_pgbouncer():
        skip_unless_required("pgbouncer", "it is not installed")
    with ExitStack() as stack:

        def start_pooler(more=""):
            port = stack.enter_context(pgbouncer(os.environ["ANTOINE_DB_TEST_POSTGRES"], more))
            url = make_url(location).set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
            # Two transactions at once make the pool open two sessions, which it then uses by turns.
            with psycopg.connect(url) as first, psycopg.connect(url) as second:
                first.execute("SELECT 1")
                second.execute("SELECT 1")
            return url

        yield start_pooler


@pytest.fixture(params=["a database", "a schema"])
def urls(request, location, behind_pooler):
    """The URLs of one place for a bank: through the pooler, and direct."""
    if request.param == "a database":
        return behind_pooler(), location
    sql(location, "CREATE TABLE invoices (id integer)", "CREATE SCHEMA antoine")
    return behind_pooler() + OWN_SCHEMA, location + OWN_SCHEMA


def test_commands_one_after_another(urls, run, write):
    pooled, direct = urls
    run("init", "--db", pooled)
    for number in range(1, 4):
        run("import", "data", write(f"{number}.csv", measurements(f"sample {number}")), "--db", pooled)
        run("fit", "--all", "--db", pooled)
    # Left to itself, the driver would prepare the update of several sets at once, and give it the same name each time.
    run("fit", "--all", "--db", pooled)
    run("fit", "--all", "--db", pooled)
    with Databank(pooled) as bank:
        # It would also prepare any statement that one connection has run five times.
        for number in range(11, 19):
            bank.substance_add(f"sample {number}")
        assert bank.query("sample 3", "330K")[0].P_Pa == pytest.approx(10 ** (9.1 - 1300 / 280))
    assert run("backup", "-", "--db", pooled).stdout_bytes == backup_of(direct)


def test_restore_and_upgrade(urls, run, new_location):
    pooled, direct = urls
    released_bank(pooled)
    assert backup_of(pooled) == FULL_BACKUP.read_bytes()
    assert run("upgrade", "--json", "--db", pooled).json["schema"] == PRESENT
    Databank.restore(FULL_BACKUP, unpooled := new_location()).close()
    assert content(direct) == content(unpooled)


def test_more_writers_than_sessions_on_a_bank_that_the_first_must_upgrade(urls, start, forks, write):
    pooled, direct = urls
    released_bank(direct)
    together, children = forks.Barrier(5), []
    for number in range(11, 16):
        points = write(f"{number}.csv", measurements(f"sample {number}"))
        commands = [["import", "data", points], ["fit", f"sample {number}"]]
        children.append(start(pooled, *commands, prepare=[(wait_for, together)]))
    results = [child.finish() for child in children]
    assert [status for status, _ in results] == [0] * 5, results
    with Databank(direct) as bank:
        assert [change.action for change in bank.history()].count("upgrade") == 1
        assert [len(bank.show(f"sample {number}").sets) for number in range(11, 16)] == [1] * 5


def test_nothing_is_left_in_a_session_for_the_next_client(location, behind_pooler):
    sql(location, "CREATE SCHEMA antoine")
    pooled = behind_pooler()
    state = (
        "SELECT current_setting('search_path'), current_setting('lock_timeout'), "
        "(SELECT count(*) FROM pg_prepared_statements), (SELECT count(*) FROM pg_cursors WHERE name <> ''), "
        "(SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid())"
    )
    Databank.restore(FULL_BACKUP, pooled + OWN_SCHEMA).close()
    backup_of(pooled + OWN_SCHEMA)
    with Databank(pooled + OWN_SCHEMA) as bank:
        bank.fit(all=True)
    assert [sql(pooled, state) for _ in range(4)] == [sql(location, state)] * 4


@pytest.mark.parametrize("given_by", ["the URL", "the environment"])
def test_a_pooler_that_drops_options_does_not_send_us_to_another_bank(given_by, bank, behind_pooler, monkeypatch):
    pooled = behind_pooler("ignore_startup_parameters = options")
    sql(pooled, "CREATE SCHEMA antoine")
    with monkeypatch.context() as patch:
        if given_by == "the environment":
            patch.setenv("PGOPTIONS", "-c search_path=antoine")
        with Databank.init(pooled + OWN_SCHEMA if given_by == "the URL" else pooled) as own:
            own.substance_add("sample 1")
    assert (len(bank.list()), sql(pooled, "SELECT name FROM antoine.substances")) == (0, [("sample 1",)])


def test_an_option_that_cannot_pass_the_pooler_is_named(behind_pooler):
    with pytest.raises(AntoineDBError, match=r"(?s)unsupported startup parameter.*ALTER ROLE"):
        Databank(behind_pooler() + "?options=-cdefault_transaction_read_only%3Don")
