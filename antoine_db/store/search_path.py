"""Why a role sees no bank in a PostgreSQL database. The server hides a schema that the role may not use."""

from __future__ import annotations

import re
from typing import NamedTuple

from sqlalchemy import Connection, text

from antoine_db.core.errors import AntoineDBError
from antoine_db.store.location import Location

_NAME_IN_PATH = re.compile(r'"((?:""|[^"])*)"|([^\s,]+)')
_SCHEMAS = text(
    "SELECT nspname, quote_ident(nspname), pg_get_userbyid(nspowner), has_schema_privilege(oid, 'USAGE'), "
    "EXISTS (SELECT FROM pg_class WHERE relnamespace = pg_namespace.oid AND relname = 'parameter_sets') "
    "FROM pg_namespace ORDER BY nspname"
)


class _Schema(NamedTuple):
    name: str
    quoted: str
    owner: str
    is_usable: bool
    holds_bank: bool


def require_usable_schema(connection: Connection, location: Location) -> None:
    """Refuse a search path whose bank this role may not use, or on which it can use no schema at all."""
    path, role, quoted_role, current = connection.execute(
        text("SELECT current_setting('search_path'), current_user, quote_ident(current_user), current_schema()")
    ).one()
    names = [quoted.replace('""', '"') or bare.lower() for quoted, bare in _NAME_IN_PATH.findall(path)]
    names = [role if name == "$user" else name for name in names]
    for schema in _schemas(connection):
        if schema.name in names and not schema.is_usable and (schema.holds_bank or current is None):
            raise AntoineDBError(
                f"the role {role} lacks USAGE on the schema {schema.name} of {location}.",
                f"Ask the role {schema.owner} to run: GRANT USAGE ON SCHEMA {schema.quoted} TO {quoted_role};",
                code="no_permission",
            )
    if current is None:
        raise AntoineDBError(
            f"there is no bank at {location}: no schema on its search path ({path}) exists.",
            hint_at_other_schema(connection) or "Check the name, or make the schema with CREATE SCHEMA.",
            code="no_bank",
        )


def hint_at_other_schema(connection: Connection) -> str | None:
    """How to reach a bank that is in the database, but not on the search path."""
    for schema in _schemas(connection):
        if schema.holds_bank:
            return f"The schema {schema.name} holds a bank: add ?options=-csearch_path%3D{schema.quoted} to the URL."
    return None


def _schemas(connection: Connection) -> list[_Schema]:
    return [_Schema(*row) for row in connection.execute(_SCHEMAS)]
