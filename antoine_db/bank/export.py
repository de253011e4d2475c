"""From the bank to an export, or to a DataFrame."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from antoine_db.bank.access import Access
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from antoine_db.bank.load.names import find_substances
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.core.records.entries import Entry
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.writers.exports.document import Export, compose
from antoine_db.writers.exports.formats import parse_format
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.rows import Table, table_of

#: With none, the whole bank.
Substances = Sequence[str | Iterable[str]]


def export(
    access: Access, substances: Substances, format: str, output: StrPath | None, overwrite: bool, options: ExportOptions
) -> Export:
    format = parse_format(format)
    options.check(format)
    named = bool(substances or options.sets)
    if output is None:
        return compose(_entries(access, substances, options), format, options, named)
    require_path(output)
    if (Path(output).suffix.lower() == ".xlsx") != (format == "xlsx"):
        raise AntoineDBError(
            f"{output} does not suit the format {format}.", "A workbook, and only that, ends in .xlsx."
        )
    # Entered first, so that a file in the way is refused before the work is done.
    with whole_file(output, overwrite=overwrite) as temporary:
        result = compose(_entries(access, substances, options), format, options, named)
        temporary.write_bytes(result.content)
    return result


def table(access: Access, substances: Substances, options: ExportOptions) -> Table:
    return table_of(_entries(access, substances, options), options)


def _entries(access: Access, substances: Substances, options: ExportOptions) -> list[Entry]:
    with access.reading() as view:
        ids = find_substances(view, substances) if substances else None
        if options.sets:
            owners = _owners(view, ids, options)
            ids = ids or owners
        return load_entries(view, ids or all_substance_ids(view))


def _owners(view: View, named: Sequence[int] | None, options: ExportOptions) -> list[int]:
    """The substances of the chosen sets, which must agree with the rest of what was asked."""
    rows = rows_by_id(view, models.ParameterSet, options.sets, "set")
    for row in rows:
        if named is not None and row.substance_id not in named:
            raise AntoineDBError(
                f"set {row.id} is not of a substance that was named.", "`antoine-db show SUBSTANCE` lists its sets."
            )
        if options.phase not in (None, row.phase):
            raise AntoineDBError(f"set {row.id} is for the {row.phase}.", "Leave out --phase.")
    return list(dict.fromkeys(row.substance_id for row in rows))
