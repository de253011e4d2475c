"""From the bank to an export, or to a DataFrame."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from antoine_db.bank.access import Access
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from antoine_db.bank.load.library import suggests_full_library
from antoine_db.bank.load.names import find_substances, phase_meant
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.bank.load.scope import Scope, find_covered
from antoine_db.bank.load.trust import load_shared_constants, with_trust
from antoine_db.core.errors import AntoineDBWarning, InvalidArgument
from antoine_db.core.inputs.arguments import flat, optional_kelvin, require_path
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.core.records.entries import Entry
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.writers.exports.compose import compose
from antoine_db.writers.exports.formats import format_from_suffix, parse_format
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.result import Export
from antoine_db.writers.exports.tables import table_of

if TYPE_CHECKING:
    import pandas as pd

#: Names, or lists of names. With none, the whole bank.
Substances = Sequence[str | Iterable[str]]


@suggests_full_library
def export(
    access: Access,
    substances: Substances,
    scope: Scope,
    *,
    format: str | None,
    output: StrPath | None,
    overwrite: bool,
    measurements: bool,
    convention: str | None,
    phase: str | None,
    all_statuses: bool,
    sets: int | Iterable[int],
    Tmin_K: Any,
    Tmax_K: Any,
    fit: bool,
    skip: bool,
    excel: bool,
) -> Export:
    substances = _as_lists(substances)
    options = ExportOptions(
        measurements=measurements,
        convention=convention,
        phase=phase_meant(access, substances, phase),
        all_statuses=all_statuses,
        sets=frozenset(flat(sets)),
        Tmin_K=optional_kelvin(Tmin_K),
        Tmax_K=optional_kelvin(Tmax_K),
        fit=fit,
        skip=skip,
        excel=excel,
    )
    format = format_from_suffix(output) if format is None else parse_format(format)
    options.require_suitable_for(format)
    named = bool(substances or options.sets)
    if output is None:
        return compose(_load(access, substances, options, scope), format, options, named=named)
    _require_suitable_suffix(output, format)
    # Entered first, so that a file in the way is refused before the work is done.
    with whole_file(output, overwrite=overwrite) as temporary:
        result = compose(_load(access, substances, options, scope), format, options, named=named)
        temporary.write_bytes(result.content)
    return result


def sets_frame(
    access: Access, substances: Substances, *, convention: str | None, phase: str | None, all_statuses: bool
) -> pd.DataFrame:
    substances = _as_lists(substances)
    options = ExportOptions(
        convention=convention, phase=phase_meant(access, substances, phase), all_statuses=all_statuses
    )
    return table_of(_load(access, substances, options), options).frame()


def measurements_frame(access: Access, substances: Substances, *, phase: str | None) -> pd.DataFrame:
    substances = _as_lists(substances)
    options = ExportOptions(measurements=True, phase=phase_meant(access, substances, phase))
    table = table_of(_load(access, substances, options), options)
    if table.findings:
        # A DataFrame has no place for findings. The level points at the caller of `Databank.measurements_frame`.
        warnings.warn("\n".join(map(str, table.findings)), AntoineDBWarning, stacklevel=4)
    return table.frame()


def _as_lists(substances: Substances) -> Substances:
    """The names are read twice, which a generator does not allow."""
    return [flat(names) for names in substances]


def _require_suitable_suffix(output: StrPath, format: str) -> None:
    require_path(output)
    named_as_workbook = Path(output).suffix.lower() == ".xlsx"
    is_workbook = format == "xlsx"
    if named_as_workbook != is_workbook:
        raise InvalidArgument(
            f"{output} does not suit the format {format}.", "A workbook, and only that, ends in .xlsx."
        )


def _load(access: Access, substances: Substances, options: ExportOptions, scope: Scope | None = None) -> list[Entry]:
    with access.reading() as view:
        ids = _substance_ids(view, substances, options)
        covered = find_covered(view, scope or Scope())
        entries = load_entries(view, ids if covered is None else covered.substances_among(ids))
        shared = load_shared_constants(view, [stored for entry in entries for stored in entry.sets])
    if not options.measurements:
        # After the read, since judging a whole bank takes long and a reader of a file keeps writers waiting.
        entries = with_trust(entries, shared, access.progress)
    return entries if covered is None else covered.narrowed(entries)


def _substance_ids(view: View, substances: Substances, options: ExportOptions) -> list[int]:
    """The substances that were named; failing that, those of the chosen sets; failing that, all."""
    named_ids = find_substances(view, substances) if substances else []
    chosen_sets = rows_by_id(view, models.ParameterSet, options.sets, "set")
    for row in chosen_sets:
        if named_ids and row.substance_id not in named_ids:
            raise InvalidArgument(
                f"set {row.id} is not of a substance that was named.", "`antoine-db show SUBSTANCE` lists its sets."
            )
        if options.phase not in (None, row.phase):
            raise InvalidArgument(f"set {row.id} is for the {row.phase}.", "Leave out --phase.")
    if named_ids:
        return named_ids
    if chosen_sets:
        return list(dict.fromkeys(row.substance_id for row in chosen_sets))
    return all_substance_ids(view)
