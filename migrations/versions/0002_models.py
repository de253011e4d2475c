"""Sets of any model, a group's own name on a set, and findings that were reviewed.

It imports no model, so that it stays as it is when they change.
"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    is_sqlite = op.get_context().dialect.name == "sqlite"
    if is_sqlite:
        # SQLite rebuilds the table under another name. A view that a user has added would stop the renaming.
        op.execute("PRAGMA legacy_alter_table = ON")
    with op.batch_alter_table("parameter_sets") as batch:
        batch.add_column(sa.Column("model", sa.Text(), nullable=False, server_default="antoine"))
        batch.add_column(sa.Column("constants", sa.JSON(none_as_null=True), nullable=True))
        batch.add_column(sa.Column("constants_digest", sa.Text(), nullable=True))
        batch.add_column(sa.Column("own_name", sa.Text(), nullable=True))
        batch.add_column(sa.Column("reviews", sa.JSON(none_as_null=True), nullable=True))
        for column in ("a", "b", "c"):
            batch.alter_column(column, existing_type=sa.Double(), nullable=True)
        batch.create_check_constraint(
            op.f("ck_parameter_sets_constants"),
            "(model = 'antoine') = (a IS NOT NULL) AND (a IS NULL) = (b IS NULL) AND (a IS NULL) = (c IS NULL) "
            "AND (a IS NULL) = (constants IS NOT NULL)",
        )
        batch.create_index(op.f("ix_parameter_sets_b"), ["b"], unique=False)
        batch.create_index(op.f("ix_parameter_sets_constants_digest"), ["constants_digest"], unique=False)
    if is_sqlite:
        op.execute("PRAGMA legacy_alter_table = OFF")
