"""Which schema a database has, and making ours. Alembic is loaded only to change one."""

from __future__ import annotations

import stat
import threading
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, MetaData, NullPool, Table, create_engine, inspect, text

from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.resources import resource_folder
from antoine_db.store.location import Location
from antoine_db.store.search_path import hint_at_other_schema, require_usable_schema

if TYPE_CHECKING:
    from alembic.config import Config

#: Every migration, oldest first. Listed here so that opening a bank need not load Alembic; a test compares them.
REVISIONS: tuple[str, ...] = ("0001", "0002")
VERSION_TABLE = "alembic_version"

_MOST_TABLES_NAMED = 3
# Alembic keeps the running migration in module globals, so only one thread may migrate at a time.
_MIGRATING = threading.Lock()
# Each right on a table of a server, as the table's name and the statement that grants it. The grantee 0 is everyone.
_GRANTS = text(
    "SELECT relname, concat_ws(' ', 'GRANT', privilege_type, 'ON', quote_ident(relname), 'TO', "
    "CASE grantee WHEN 0 THEN 'PUBLIC' ELSE quote_ident(pg_get_userbyid(grantee)) END, "
    "CASE WHEN is_grantable THEN 'WITH GRANT OPTION' END) "
    "FROM pg_class, aclexplode(relacl) WHERE pg_table_is_visible(oid)"
)


def is_empty(connection: Connection) -> bool:
    return not inspect(connection).get_table_names()


def require_present(location: Location, *, or_free: bool = False) -> None:
    """Refuse a path that is not a file. With `or_free`, one at which there is nothing yet will do."""
    if location.path is None:
        return
    try:
        mode = location.path.stat().st_mode
    except (FileNotFoundError, NotADirectoryError):
        if or_free:
            return
        raise _no_bank(location) from None
    except OSError as error:
        raise AntoineDBError(
            f"{location} cannot be opened: {error.strerror}.",
            "Check the path, and that you have access to its folder.",
            code="no_permission" if isinstance(error, PermissionError) else "bank_unavailable",
        ) from None
    if not stat.S_ISREG(mode):
        raise AntoineDBError(
            f"{location} is a folder or a device, not a bank.", "Give a file's path with --db.", code="no_bank"
        )


def revision_of(connection: Connection, location: Location) -> str:
    """The schema of a bank that this version can read or upgrade. Anything else is refused."""
    tables = inspect(connection).get_table_names()
    if not {VERSION_TABLE, "parameter_sets"} <= set(tables):
        hint = None
        if location.url is not None:
            require_usable_schema(connection, location)
            hint = hint_at_other_schema(connection)
        raise _not_a_bank(location, tables, hint) if tables else _no_bank(location, hint)
    revision = connection.scalar(text(f"SELECT version_num FROM {VERSION_TABLE}"))
    if revision is None:
        raise AntoineDBError(
            f"{location} does not say which schema it has.",
            "If it was being upgraded just now, try again. Otherwise go back to a copy or a backup of it.",
            code="schema_mismatch",
        )
    if revision not in REVISIONS:
        raise AntoineDBError(
            f"{location} has schema {revision}, which is newer than this version of antoine-db knows.",
            "Install a newer antoine-db. The bank was not touched.",
            code="schema_mismatch",
        )
    return str(revision)


def require_current(connection: Connection, location: Location) -> None:
    """Refuse anything but a bank with this version's schema."""
    revision = revision_of(connection, location)
    if revision != REVISIONS[-1]:
        raise AntoineDBError(
            f"{location} has schema {revision}, and this version of antoine-db needs {REVISIONS[-1]}.",
            "Bring it up to date with `antoine-db upgrade`.",
            code="schema_mismatch",
        )


def create(connection: Connection, location: Location, revision: str = "head") -> None:
    """Make a bank's tables in an empty database."""
    if location.url is not None:
        require_usable_schema(connection, location)
        # SQL_ASCII stores the bytes that it is sent, which is enough: no text is compared or changed by the server.
        encoding = connection.scalar(text("SHOW server_encoding"))
        if encoding not in ("UTF8", "SQL_ASCII"):
            raise InvalidArgument(
                f"{location} has the encoding {encoding}, which cannot hold every name and citation.",
                "Make the database with `createdb --encoding UTF8 --locale C --template template0`.",
            )
    migrate(connection, revision)


def recreate(connection: Connection, location: Location, present_revision: str, revision: str) -> None:
    """Replace a bank's tables with empty ones of another revision. On a server, the rights granted on them stay."""
    grants = [] if location.url is None else connection.execute(_GRANTS).all()
    dropped = [VERSION_TABLE, *(table.name for table in reversed(tables_at(present_revision)))]
    for name in dropped:
        connection.execute(text(f"DROP TABLE {name}"))
    create(connection, location, revision)
    remade = set(dropped) & set(inspect(connection).get_table_names())
    for table, statement in grants:
        if table in remade:
            connection.exec_driver_sql(statement, execution_options={"no_parameters": True})


def migrate(connection: Connection, revision: str = "head") -> None:
    """Bring the schema up to a revision, inside the caller's transaction."""
    from alembic import command

    with _MIGRATING:
        command.upgrade(alembic_config(connection), revision)


def lock_out_readers(connection: Connection, revision: str) -> None:
    """Before a server's tables are changed: wait for its readers, and stop those that begin before the commit.

    This also covers readers that do not take `server.READER`, such as older versions of antoine-db.
    To a snapshot from before it, a table that PostgreSQL has rewritten looks empty. Every reader asks for the
    schema first, so rewriting that table too makes such a reader fail, instead of finding no data.
    """
    if connection.dialect.name == "postgresql":
        connection.execute(text(f"TRUNCATE {VERSION_TABLE}"))
        connection.execute(text(f"INSERT INTO {VERSION_TABLE} VALUES (:revision)"), {"revision": revision})


def tables_at(revision: str) -> tuple[Table, ...]:
    """A bank's tables at any revision, each after those that it refers to, with types that suit both engines."""
    return _tables_at(resource_folder("migrations"), revision)


@cache
def _tables_at(_migrations: Path, revision: str) -> tuple[Table, ...]:
    """The folder of migrations is an argument only so that it is part of the cache's key."""
    # The models describe only the newest schema, so the migrations are run in memory and their tables read.
    metadata = MetaData()
    with create_engine("sqlite://", poolclass=NullPool).begin() as scratch:
        migrate(scratch, revision)
        metadata.reflect(scratch, only=lambda name, _: name != VERSION_TABLE)
    for table in metadata.tables.values():
        for column in table.columns:
            column.type = column.type.as_generic()
    return tuple(metadata.sorted_tables)


def alembic_config(connection: Connection | None = None) -> Config:
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(resource_folder("migrations")).replace("%", "%%"))
    return config


def _no_bank(location: Location, hint: str | None = None) -> AntoineDBError:
    return AntoineDBError(
        f"there is no bank at {location}.",
        hint or "Make one with `antoine-db init`, or name another with --db or $ANTOINE_DB.",
        code="no_bank",
    )


def _not_a_bank(location: Location, tables: list[str], hint: str | None) -> AntoineDBError:
    names = ", ".join(sorted(tables)[:_MOST_TABLES_NAMED])
    if len(tables) > _MOST_TABLES_NAMED:
        names += " and more"
    return AntoineDBError(
        f"{location} is a database, but is not a bank: it holds {names}.",
        hint or "A bank needs a database to itself: name another with --db. This one was not touched.",
        code="no_bank",
    )
