from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from sqlalchemy import URL

from antoine_db import AntoineDBError
from antoine_db.store.location import Location


def _all_that_is_printed(given):
    try:
        location = Location.parse(given)
    except AntoineDBError as error:
        return f"{error} {error!r}"
    # The driver names the host, the database and a bad option's value in its own errors.
    options = {key: value for key, value in location.url.query.items() if not key.endswith("password")}
    return f"{location} {location!r} {location.url.host} {location.url.database} {options.values()}"


@pytest.mark.parametrize(
    "given",
    [
        "postgresql://user:sesame@host/bank",
        "postgresql://user@host/bank?password=sesame&sslpassword=sesame",
        "postgresql://user:open@sesame@host/bank",
        "postgresql://user:open@sesame/now@host/bank",
        "postgresql://user:sesame/bank",
        "postgresql://user:sesame@host:port/bank",
        "postgresql://host:5432/bank?password=sesame@sesame",
        "postgresql://host/bank&password=sesame",
        "postgresql://host/bank?sslmode=require;password=sesame",
        "postgresql:///user:sesame@host/bank",
        "postgresql:/user:sesame@host/bank",
        "postgresql//user:sesame@host/bank",
        " postgresql://user:sesame@host/bank",
        "jdbc:postgresql://host/bank?password=sesame",
        "mysql://user:sesame@host/bank",
        "u:sesame@host/bank",
        "host=host dbname=bank password=sesame",
        Path("postgresql://user:sesame@host/bank"),
        URL.create("postgresql", "user", "open@sesame", "host", database="bank"),
    ],
)
def test_a_password_is_never_shown(given):
    assert "sesame" not in _all_that_is_printed(given)


@given(st.lists(st.sampled_from([*"@:/?#&=% []\\", "sesame"]), max_size=6))
@example(["@", "sesame", "?"])
def test_a_password_with_unescaped_punctuation_is_never_shown(pieces):
    assert "sesame" not in _all_that_is_printed(f"postgresql://user:{''.join(pieces)}sesame@host:5432/bank")


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg2"])
def test_a_server_is_shown_without_its_password_and_reached_with_it(scheme):
    location = Location.parse(f"{scheme}://me@lab:p%40ss@host:5433/bank?sslmode=require")
    assert str(location) == f"{scheme}://me%40lab:***@host:5433/bank"
    assert (location.url.drivername, location.url.password) == ("postgresql+psycopg", "p@ss")
    assert location.url.query == {"sslmode": "require"}


def test_a_file_may_be_given_as_a_path_or_a_url(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for same in ("a b.db", Path("a b.db"), "sqlite:///a b.db", f"sqlite:///{tmp_path}/a b.db"):
        assert Location.parse(same).path == tmp_path / "a b.db"
    assert Location.parse("~$lock.db").path == tmp_path / "~$lock.db"
    assert Location.parse(tmp_path / "12:30@lab.db").path == tmp_path / "12:30@lab.db"
    read_only = Location.parse("sqlite:///file:a.db?mode=ro&uri=true")
    assert (read_only.path, read_only.read_only) == (tmp_path / "a.db", True)


@pytest.mark.parametrize("given", ["", ":memory:", "sqlite://", "a\0b", 7])
def test_what_names_no_place_is_refused(given):
    with pytest.raises(AntoineDBError):
        Location.parse(given)
