import json
import os
import shutil
import uuid
from pathlib import Path

import psycopg
import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings
from sqlalchemy import make_url

from antoine_db import Databank
from antoine_db.cli.main import main

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


# A developer's own preference would change the text of every command.
os.environ.pop("ANTOINE_DB_UNITS", None)


@pytest.fixture(scope="session")
def real_data():
    """The folder of other people's files, which are not in the repository."""
    folder = os.environ.get("ANTOINE_DB_TEST_DATA")
    if not folder:
        pytest.skip("ANTOINE_DB_TEST_DATA is not set")
    return Path(folder).resolve()


def skip_unless_required(what, reason):
    """A missing server or browser skips its tests, unless the run has promised it."""
    if what in os.environ.get("ANTOINE_DB_TEST_REQUIRE", ""):
        pytest.fail(f"{what} is required, but {reason}")
    pytest.skip(reason)


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        skip_unless_required("chromium", "no chromium is on the PATH")
    with sync_playwright() as playwright:
        # Chromium's sandbox does not start as root, as in a container.
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        arguments = ["--disable-background-networking"]
        if as_root:
            arguments.append("--no-sandbox")
        yield playwright.chromium.launch(executable_path=path, args=arguments)


@pytest.fixture(params=["sqlite", "postgres"])
def new_location(request, tmp_path):
    """Gives a new place for a bank each time it is called: a file's path, or the URL of an empty database."""
    if request.param == "sqlite":
        yield lambda: str(tmp_path / f"{uuid.uuid4().hex[:8]}.db")
        return
    server = os.environ.get("ANTOINE_DB_TEST_POSTGRES")
    if not server:
        skip_unless_required("postgres", "ANTOINE_DB_TEST_POSTGRES is not set")
    url, names = make_url(server), []

    def administer(statement):
        with psycopg.connect(server, autocommit=True) as connection:
            connection.execute(statement)

    def create():
        names.append(f"antoine_test_{uuid.uuid4().hex}")
        administer(f"CREATE DATABASE {names[-1]}")
        return url.set(database=names[-1]).render_as_string(hide_password=False)

    yield create
    for name in names:
        administer(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def location(new_location):
    """Where this test's bank is. Nothing is there until `bank`, `starter` or `run("init")` makes it."""
    return new_location()


@pytest.fixture
def bank(location):
    with Databank.init(location) as empty:
        yield empty


@pytest.fixture
def starter(location):
    with Databank.init(location, starter=True) as filled:
        yield filled


@pytest.fixture
def run(location, tmp_path, monkeypatch):
    """The command line on this test's bank, in its scratch folder. It checks the exit status, 0 unless told."""
    monkeypatch.chdir(tmp_path)

    def invoke(*words, status=0, input=None):
        result = CliRunner().invoke(main, ["--db", location, *map(str, words)], input=input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        if "--json" in words and result.stdout:
            result.json = json.loads(result.stdout, parse_constant=pytest.fail)
        return result

    return invoke


@pytest.fixture
def write(tmp_path):
    """Writes a text file in the scratch folder and gives its path."""

    def write_file(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write_file
