from operator import itemgetter

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect

from antoine_db import AntoineDBError, Databank
from antoine_db.store import schema
from antoine_db.store.database import opened
from antoine_db.store.location import Location
from antoine_db.store.models import Base
from tests.store.banks import FULL_BACKUP, backup_of, is_server, outside


def test_the_listed_revisions_are_alembics():
    scripts = ScriptDirectory.from_config(schema.alembic_config())
    assert tuple(script.revision for script in scripts.walk_revisions())[::-1] == schema.REVISIONS


def _constraints(connection):
    inspector = inspect(connection)
    by_name = itemgetter("name")
    return {
        table: {
            "primary key": inspector.get_pk_constraint(table),
            "checks": sorted(inspector.get_check_constraints(table), key=by_name),
            "foreign keys": sorted(inspector.get_foreign_keys(table), key=by_name),
            "unique": sorted(inspector.get_unique_constraints(table), key=by_name),
        }
        for table in Base.metadata.tables
    }


def test_the_migrations_make_the_models_schema(bank, location, new_location):
    with outside(location) as migrated, outside(new_location()) as modelled:
        assert compare_metadata(MigrationContext.configure(migrated), Base.metadata) == []
        # Alembic does not compare check constraints, so the engine is given both and asked for its reading of each.
        Base.metadata.create_all(modelled)
        made = _constraints(migrated)
        assert made == _constraints(modelled)
    assert "ck_parameter_sets_active_range" in [check["name"] for check in made["parameter_sets"]["checks"]]


def test_a_backup_takes_every_table_and_column_of_the_models():
    def described(tables):
        return {table.name: set(table.columns.keys()) for table in tables}

    assert described(schema.tables_at(schema.REVISIONS[-1])) == described(Base.metadata.sorted_tables)


IMPOSSIBLE = [
    "UPDATE points SET t_k = 0",
    "UPDATE points SET p_pa = -1",
    "UPDATE points SET p_pa = {nan}",
    "UPDATE points SET t_k = {infinity}",
    "UPDATE points SET u_p_pa = -0.1",
    "UPDATE points SET dataset_id = 9999",
    "UPDATE substances SET name = ''",
    "UPDATE substances SET cas = '7732-18-5'",
    "UPDATE substances SET critical_k = -5",
    "UPDATE datasets SET phase = 'gas'",
    "UPDATE parameter_sets SET b = {nan}",
    "UPDATE parameter_sets SET c = -{infinity}",
    "UPDATE parameter_sets SET a = NULL",
    "UPDATE parameter_sets SET model = 'wagner'",
    "UPDATE parameter_sets SET status = 'lost'",
    "UPDATE parameter_sets SET status = 'rejected', reason = NULL",
    "UPDATE parameter_sets SET status = 'active', tmin_k = 400, tmax_k = 300",
    "UPDATE parameter_sets SET norm_convention = NULL",
    "UPDATE parameter_sets SET parent_id = 9999",
    "UPDATE vle_fits SET sum_of_squares = -1",
    "DELETE FROM substances",
    "DELETE FROM changes",
]


def test_the_database_itself_refuses_impossible_rows(location):
    Databank.restore(FULL_BACKUP, location).close()
    before = backup_of(location)
    words = {"nan": "'NaN'::float", "infinity": "'Infinity'::float"}
    if not is_server(location):
        words = {"nan": "1e999 - 1e999", "infinity": "1e999"}
    with opened(Location.parse(location)) as database:
        for statement in IMPOSSIBLE:
            with pytest.raises(AntoineDBError, match="constraint"), database.writing() as connection:
                connection.exec_driver_sql(statement.format(**words))
    assert backup_of(location) == before
