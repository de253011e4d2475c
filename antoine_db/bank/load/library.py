"""Whether a bank has the full library, and who has changed its sets."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

from sqlalchemy import select

from antoine_db.bank.access import Access
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.library import TABLES
from antoine_db.store import models
from antoine_db.store.view import View

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")

#: The action in the log of the audit with which the full library arrives.
LIBRARY_AUDIT = "audit library"

# That audit's edits are taken back by an undo, which is no curation of the set either.
_NOT_CURATION = (LIBRARY_AUDIT, "import undo")
_WANT_OF_DATA = ("unknown_substance", "no_active_set", "out_of_range")
_HINT = "The full library has more substances and wider ranges: add it with `antoine-db import reference --full`."


def has_full_library(view: View) -> bool:
    sources = view.rows(models.Source, "citation", [table.citation for table in TABLES if table.full_only])
    sets = models.ParameterSet.__table__.c
    # A correction is a user's own work, and stays when the library is taken back.
    of_library = select(sets.id).where(sets.origin == "reference", sets.parent_id.is_(None), ~sets.withdrawn)
    of_tables = of_library.where(sets.source_id.in_([source.id for source in sources]))
    return bool(sources) and view.connection.scalar(of_tables.order_by(sets.id.desc()).limit(1)) is not None


def curated_set_ids(view: View) -> set[int]:
    """The sets that a user has edited, corrected or converted, and the sets that came of that."""
    automatic_changes = {change.id for change in view.rows(models.Change, "action", _NOT_CURATION)}
    edits = view.rows(models.Edit, "table_name", [models.ParameterSet.__tablename__])
    curated = {edit.row_id for edit in edits if edit.change_id not in automatic_changes}
    for row in view.rows(models.ParameterSet):
        if row.parent_id is not None:
            curated |= {row.id, row.parent_id}
    return curated


def suggests_full_library(
    task: Callable[Concatenate[Access, Parameters], Result],
) -> Callable[Concatenate[Access, Parameters], Result]:
    """If the task is refused for want of a substance, a set or a range, say so when the bank lacks the full library."""

    @functools.wraps(task)
    def suggesting(access: Access, /, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        try:
            return task(access, *args, **kwargs)
        except AntoineDBError as error:
            if error.code in _WANT_OF_DATA and _lacks_full_library(access):
                error.add_hint(_HINT)
            raise

    return suggesting


def _lacks_full_library(access: Access) -> bool:
    with access.reading() as view:
        return not has_full_library(view)
