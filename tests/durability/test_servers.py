"""Failures of a bank on a server: connections, passwords and roles."""

import multiprocessing
import re
import socket
import uuid
from contextlib import contextmanager
from pathlib import Path

import pytest
from sqlalchemy import event, make_url

from antoine_db import AntoineDBError, Databank
from antoine_db.store import engines
from tests.store.banks import (
    FULL_BACKUP,
    OUR_SESSIONS,
    backup_of,
    measurements,
    only_postgres,
    only_sqlite,
    released_bank,
    sql,
)

END_OTHER_SESSIONS = f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE {OUR_SESSIONS}"


@pytest.fixture
def full(location):
    with Databank.restore(FULL_BACKUP, location) as restored:
        yield restored


@pytest.fixture
def port():
    """A port of our own, on which nothing listens."""
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        yield ours


def _url(port, options=""):
    return f"postgresql://user:sesame@127.0.0.1:{port.getsockname()[1]}/bank{options}"


@only_sqlite
def test_a_server_that_is_down(run, port):
    for command in (["list"], ["init"], ["upgrade"], ["backup", "bank.jsonl"], ["restore", FULL_BACKUP]):
        output = run(*command, "--db", _url(port), status=1).output
        assert re.fullmatch(
            r"Error: cannot connect to postgresql://user:\*\*\*@\S+: Connection refused\.\n.*\n", output
        )
    assert not list(Path().iterdir())


@only_sqlite
def test_a_password_is_not_shown_when_a_url_is_misplaced_or_has_a_bad_option(run, port):
    run("init")
    assert "sesame" not in run(_url(port), "list", status=2).output
    assert "sesame" not in run("list", "x", _url(port), status=2).output
    assert "sesame" not in run("restore", _url(port), status=1).output
    for options in ("?password=open&sesame=1", "?sslmode=perhaps", "?port=x", "?connect_timeout=soon"):
        assert "sesame" not in run("list", "--db", _url(port, options), status=1).output


def test_a_server_that_never_answers(port, monkeypatch):
    monkeypatch.delenv("PGCONNECT_TIMEOUT", raising=False)
    monkeypatch.setitem(engines._SERVER_TIMEOUTS, "connect_timeout", "2")
    port.listen()
    with pytest.raises(AntoineDBError, match="timeout expired"):
        Databank(_url(port))


@only_postgres
def test_a_missing_database_names_createdb(location):
    with pytest.raises(AntoineDBError, match=r"(?s)does not exist.*createdb"):
        Databank.init(make_url(location).set(database=f"antoine_test_{uuid.uuid4().hex}"))


@only_postgres
def test_a_password_reaches_no_output_and_no_history(run, location):
    url = make_url(location)
    url = url.set(password=url.password or "sesame")
    given = url.render_as_string(hide_password=False)
    commands = (["init"], ["init", "--json"], ["backup", "-"], ["upgrade"], ["restore", FULL_BACKUP, "--json"])
    printed = [run(*command, "--db", given).output for command in commands]
    with Databank(given) as bank:
        assert f":{url.password}@" not in f"{printed} {bank!r} {vars(bank._access)}"


@only_postgres
def test_a_connection_that_is_lost_in_a_write_changes_nothing_and_the_bank_goes_on(full, location, write):
    before, points = backup_of(location), write("points.csv", measurements("sample 9"))
    failing = Databank(
        location, progress=lambda task, *_: task == "Storing points" and sql(location, END_OTHER_SESSIONS)
    )
    with failing, pytest.raises(AntoineDBError, match=r"(?s)connection to .* was lost.*Nothing was changed"):
        failing.import_data(points)
    assert backup_of(location) == before
    assert full.import_data(points).points == 12


@only_postgres
def test_a_connection_that_is_lost_at_the_commit_promises_nothing(full, location):
    event.listen(full._access.database._engine, "commit", lambda _: sql(location, END_OTHER_SESSIONS))
    with pytest.raises(AntoineDBError, match="`antoine-db history` shows which"):
        full.fit("water")


@only_postgres
def test_a_connection_that_is_lost_in_a_backup_leaves_no_file(full, location, tmp_path):
    failing = Databank(location, progress=lambda *_: sql(location, END_OTHER_SESSIONS))
    with failing, pytest.raises(AntoineDBError, match="was lost"):
        failing.backup(tmp_path / "bank.jsonl")
    assert not list(tmp_path.iterdir())


@only_postgres
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_does_not_use_its_parents_connection(full):
    def session():
        with full._access.database.reading() as connection:
            return connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()

    context, parents = multiprocessing.get_context("fork"), session()
    sessions = context.SimpleQueue()
    child = context.Process(target=lambda: (sessions.put(session()), full.close()))
    child.start()
    child.join(60)
    assert child.exitcode == 0
    assert sessions.get() != parents == session()


@contextmanager
def _manuals_roles(location, recipe, options=""):
    """Run the SQL of docs/team.md with this number, and give the owner's, the writer's and the reader's URL.

    The test's own database stands for the one that the page makes, and the roles get names that no other test has.
    """
    page = (Path(__file__).parents[2] / "docs" / "team.md").read_text(encoding="utf-8")
    url, suffix = make_url(location), uuid.uuid4().hex[:12]
    roles = [f"antoine_{role}_{suffix}" for role in ("owner", "writer", "reader")]
    blocks = re.findall(r"(?s)```sql\n(.*?)```", page)
    set_up = re.sub(r"antoine_(owner|writer|reader)", rf"\g<0>_{suffix}", blocks[0] + blocks[recipe])
    set_up = re.sub(r"CREATE DATABASE antoine OWNER (\w+).*", rf"ALTER DATABASE {url.database} OWNER TO \1", set_up)
    statements = [line for line in set_up.splitlines() if line and not line.startswith("\\")]
    try:
        sql(location, *statements, *(f"ALTER ROLE {role} PASSWORD 'sesame'" for role in roles))
        yield [url.set(username=role, password="sesame").render_as_string(False) + options for role in roles]
    finally:
        names = ", ".join(roles)
        dropping = [f"DROP OWNED BY {role}" for role in roles]
        sql(location, f"REASSIGN OWNED BY {names} TO CURRENT_USER", *dropping, f"DROP ROLE {names}")


@pytest.fixture
def in_own_database(location):
    with _manuals_roles(location, 1) as urls:
        yield urls


@pytest.fixture
def in_shared_database(location):
    sql(location, "CREATE TABLE invoices (id integer)")
    with _manuals_roles(location, 2, "?options=-csearch_path%3Dantoine") as urls:
        yield urls


@only_postgres
@pytest.mark.parametrize("recipe", ["in_own_database", "in_shared_database"])
def test_the_manuals_roles_can_do_what_it_says(recipe, run, location, write, request):
    owner, writer, reader = request.getfixturevalue(recipe)
    run("restore", FULL_BACKUP, "--db", owner)
    run("import", "data", write("points.csv", measurements("sample 9")), "--db", writer)
    run("fit", "water", "--db", writer)
    before = backup_of(owner)
    for command in (["query", "water", "300K"], ["audit"], ["export", "--format", "csv"], ["history"], ["upgrade"]):
        run(*command, "--db", reader)
    assert run("backup", "-", "--db", reader).stdout_bytes == before
    assert "is read-only for this role" in run("fit", "water", "--db", reader, status=1).stderr
    sql(location, f"ALTER ROLE {make_url(writer).username} SET default_transaction_read_only = on")
    assert "is read-only for this role" in run("fit", "water", "--db", writer, status=1).stderr
    sql(owner, f"REVOKE SELECT ON points FROM {make_url(reader).username}")
    assert "is closed to this role" in run("show", "water", "--db", reader, status=1).stderr
    assert backup_of(owner) == before


@only_postgres
@pytest.mark.parametrize("recipe", ["in_own_database", "in_shared_database"])
def test_the_manuals_roles_before_and_after_an_upgrade(recipe, run, location, request):
    owner, writer, reader = request.getfixturevalue(recipe)
    released_bank(owner)
    run("query", "water", "300K", "--db", reader)
    refusal = run("substance", "add", "sample 9", "--db", writer, status=1).stderr
    assert f"Ask the role {make_url(owner).username}" in refusal
    assert "was upgraded" in run("substance", "add", "sample 9", "--db", owner).stderr
    run("substance", "add", "sample 10", "--db", writer)
    run("show", "sample 10", "--db", reader)


@only_postgres
def test_a_role_without_usage_is_given_the_statement_that_mends_it(in_shared_database, run, location):
    owner, _, reader = in_shared_database
    run("init", "--db", owner)
    sql(location, f"REVOKE USAGE ON SCHEMA antoine FROM {make_url(reader).username}")
    for url in (reader, f"{reader},public"):
        for command in (["list"], ["init"], ["upgrade"], ["backup", "-"], ["restore", FULL_BACKUP]):
            refusal = run(*command, "--db", url, status=1).stderr
            assert "lacks USAGE on the schema antoine" in refusal
    sql(owner, refusal.partition("to run: ")[2])
    run("list", "--db", reader)


@only_postgres
def test_a_url_without_the_schema_or_with_a_wrong_one_is_told_where_the_bank_is(in_shared_database, run, location):
    owner = in_shared_database[0]
    assert "no schema on its search path (antoinette) exists" in run("init", "--db", f"{owner}tte", status=1).stderr
    run("init", "--db", owner)
    for url in (location, f"{owner}tte"):
        assert "add ?options=-csearch_path%3Dantoine to" in run("list", "--db", url, status=1).stderr
