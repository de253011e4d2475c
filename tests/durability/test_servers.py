"""Failures of a bank on a server: connections, passwords and roles."""

import multiprocessing
import re
import socket
import uuid
from pathlib import Path

import pytest
from sqlalchemy import event, make_url

from antoine_db import AntoineDBError, Databank
from antoine_db.store import engines
from tests.store.banks import FULL_BACKUP, OUR_SESSIONS, backup_of, measurements, only_postgres, only_sqlite, sql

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


@only_postgres
def test_the_manuals_roles_can_do_what_it_says(run, location, write):
    page = (Path(__file__).parents[2] / "docs" / "team.md").read_text(encoding="utf-8")
    url, suffix = make_url(location), uuid.uuid4().hex[:12]
    roles = [f"antoine_{role}_{suffix}" for role in ("owner", "writer", "reader")]
    set_up = re.sub(r"antoine_(owner|writer|reader)", rf"\g<0>_{suffix}", re.search(r"(?s)```sql\n(.*?)```", page)[1])
    statements = [line for line in set_up.splitlines() if line and not line.startswith(("\\", "CREATE DATABASE"))]
    statements.insert(3, f"ALTER DATABASE {url.database} OWNER TO {roles[0]}")
    owner, writer, reader = (url.set(username=role, password="sesame").render_as_string(False) for role in roles)
    try:
        sql(location, *statements, *(f"ALTER ROLE {role} PASSWORD 'sesame'" for role in roles))
        run("restore", FULL_BACKUP, "--db", owner)
        run("import", "data", write("points.csv", measurements("sample 9")), "--db", writer)
        run("fit", "water", "--db", writer)
        before = backup_of(location)
        for command in (["query", "water", "300K"], ["audit"], ["export", "--format", "csv"], ["history"], ["upgrade"]):
            run(*command, "--db", reader)
        assert run("backup", "-", "--db", reader).stdout_bytes == before
        assert "is read-only for this role" in run("fit", "water", "--db", reader, status=1).stderr
        sql(location, f"ALTER ROLE {roles[1]} SET default_transaction_read_only = on")
        assert "is read-only for this role" in run("fit", "water", "--db", writer, status=1).stderr
        sql(location, f"REVOKE SELECT ON points FROM {roles[2]}")
        assert "is closed to this role" in run("show", "water", "--db", reader, status=1).stderr
        assert backup_of(location) == before
    finally:
        names = ", ".join(roles)
        dropping = [f"DROP OWNED BY {role}" for role in roles]
        sql(location, f"REASSIGN OWNED BY {names} TO CURRENT_USER", *dropping, f"DROP ROLE {names}")
