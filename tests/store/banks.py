"""Looking into banks from outside, and a later version of the schema that exists only in the tests."""

import io
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from sqlalchemy import NullPool, create_engine, make_url

from antoine_db import AntoineDBError, backup_bank, restore_bank
from antoine_db.core.resources import resource_folder
from antoine_db.store import schema

FIXTURES = Path(__file__).parent.parent / "fixtures"
#: A backup of a bank with rows in every table.
FULL_BACKUP = FIXTURES / "bank-0001.jsonl"
PRESENT, LATER = schema.REVISIONS[-1], "9999"
OUR_SESSIONS = "datname = current_database() AND application_name = 'antoine-db'"

only_sqlite = pytest.mark.parametrize("new_location", ["sqlite"], indirect=True)
only_postgres = pytest.mark.parametrize("new_location", ["postgres"], indirect=True)

# It makes each engine rebuild a table that others refer to, and changes both schema and data.
_LATER_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision = "{revision}"
down_revision = "{down_revision}"


def upgrade():
    op.create_table("laboratories", sa.Column("id", sa.Integer(), primary_key=True, autoincrement=False))
    with op.batch_alter_table("datasets") as batch:
        batch.alter_column("source_id", type_=sa.BigInteger())
        batch.add_column(sa.Column("method", sa.Text()))
    op.execute("UPDATE datasets SET method = 'unknown'")
    op.execute("{last_step}")
"""


def later_migrations(folder, last_step="INSERT INTO laboratories SELECT id FROM datasets WHERE id = 1"):
    """A copy of the migrations, with one more."""
    copy = shutil.copytree(resource_folder("migrations"), folder / "migrations")
    text = _LATER_MIGRATION.format(revision=LATER, down_revision=PRESENT, last_step=last_step)
    (copy / "versions" / f"{LATER}_later.py").write_text(text)
    return copy


@contextmanager
def as_later_version(migrations):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(schema, "resource_folder", lambda _: migrations)
        patch.setattr(schema, "REVISIONS", (*schema.REVISIONS, LATER))
        yield


def released_bank(location):
    """The stored backup of the first release as a bank of its own schema, on either engine."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(schema, "REVISIONS", ("0001",))
        restore_bank(FULL_BACKUP, location)
    return location


def is_server(location):
    return "://" in location


@contextmanager
def outside(location):
    """A connection that is not the product's, on which each statement commits."""
    url = make_url(location).set(drivername="postgresql+psycopg") if is_server(location) else f"sqlite:///{location}"
    with create_engine(url, poolclass=NullPool, isolation_level="AUTOCOMMIT").connect() as connection:
        yield connection


def sql(location, *statements):
    """The rows that the last statement gives."""
    with outside(location) as connection:
        for statement in statements:
            result = connection.exec_driver_sql(statement.replace("%", "%%") if is_server(location) else statement)
        return [tuple(row) for row in result] if result.returns_rows else None


def backup_of(location):
    stream = io.BytesIO()
    backup_bank(stream, location)
    return stream.getvalue()


def content(location):
    """All that a bank holds but for the times of its changes, or None if there is no bank."""
    try:
        *lines, _end = backup_of(location).decode().splitlines()
    except AntoineDBError as error:
        if error.message.startswith("there is no bank"):
            return None
        raise
    return [re.sub(r'^(\[\d+),"[-\d]+T[\d:.]+"', r"\1", line) for line in lines]


def measurements(name, count=12, offset=0.0):
    """A table of made-up points on one Antoine curve."""
    temperatures = (300 + offset + 60 * index / count for index in range(count))
    rows = (f"{name},{T!r},{10 ** (9.1 - 1300 / (T - 50))!r}\n" for T in temperatures)
    return "substance,T/K,P/Pa\n" + "".join(rows)
