"""Adding, naming, describing and merging substances."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from antoine_db.bank.imports.registry import Registry, name_row
from antoine_db.bank.load.names import described, find_substance, substances_named
from antoine_db.bank.load.staleness import same_selection
from antoine_db.bank.store_sets import change_status
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas
from antoine_db.readers.identity.compounds import LONGEST_NAME, cas_of_name, identify, same_formula
from antoine_db.readers.identity.formulas import atoms, standard_inchi
from antoine_db.readers.records import SubstanceRef
from antoine_db.store import models
from antoine_db.store.writer import Writer

FIXED_POINTS = {"melting_K": "K", "boiling_K": "K", "critical_K": "K", "critical_Pa": "Pa"}
FACTS = ("cas", "formula", "inchi", *FIXED_POINTS)


def add(writer: Writer, name: str, facts: Mapping[str, Any]) -> tuple[int, tuple[str, ...]]:
    """The new substance's id, and any doubts about who it is."""
    name, columns = _tidy(name), _checked(facts)
    registry = Registry(writer)
    match = registry.match(SubstanceRef(name, *(columns.get(key) for key in ("cas", "formula", "inchi"))))
    registry.flush()
    if not registry.added:
        raise AntoineDBError(
            f"the bank has {name!r} already, as {match.name}.",
            "Change it with `antoine-db substance edit` or `synonyms`.",
        )
    writer.edit(
        models.Substance, {match.substance_id: {key: columns[key] for key in columns if key.endswith(("_k", "_pa"))}}
    )
    row = _row(writer, match.substance_id)
    _require_ordered(row)
    if row.name != name and any(each.name == name for each in _names(writer, row.id)):
        writer.edit(models.Substance, {row.id: {"name": name}})
    writer.summarise(f"added {described(_row(writer, row.id))}")
    return match.substance_id, match.warnings


def rename(writer: Writer, substance_id: int, name: str) -> tuple[str, ...]:
    """The old name stays as a synonym. Gives any doubt about the new one."""
    old, name = _row(writer, substance_id).name, _tidy(name)
    _add_name(writer, substance_id, name)
    writer.edit(models.Substance, {substance_id: {"name": name}})
    writer.summarise(f"renamed {old} to {name}")
    return _borrowed(_row(writer, substance_id), [name])


def change_synonyms(writer: Writer, substance_id: int, added: Iterable[str], removed: Iterable[str]) -> tuple[str, ...]:
    own = _row(writer, substance_id).name
    added, removed = list(map(_tidy, added)), list(map(_tidy, removed))
    for name in removed:
        rows = [row for row in _names(writer, substance_id) if row.key == name_key(name)]
        if name_key(name) == name_key(own):
            raise AntoineDBError(f"{name!r} is the substance's own name.", "Use `antoine-db substance rename` first.")
        if not rows:
            raise AntoineDBError(f"{name!r} is no synonym of {own}.", "`antoine-db substance synonyms` lists them.")
        writer.edit(models.Name, {row.id: {"withdrawn": True} for row in rows})
    for name in added:
        _add_name(writer, substance_id, name)
    done = [f"{verb} {'; '.join(names)}" for verb, names in (("added", added), ("removed", removed)) if names]
    writer.summarise(f"synonyms of {own}: {', '.join(done)}")
    return _borrowed(_row(writer, substance_id), added)


def edit(writer: Writer, substance_id: int, facts: Mapping[str, Any]) -> tuple[str, ...]:
    """Set identifiers and fixed points; None clears one. Gives any doubts about who the substance now is."""
    columns, before = _checked(facts), _row(writer, substance_id)
    if not columns:
        raise AntoineDBError("nothing was given to change.", "Give an identifier or a fixed point.")
    doubts: tuple[str, ...] = ()
    if (cas := columns.get("cas")) and cas != before.cas:
        if others := [row for row in substances_named(writer.view, cas) if row.id != substance_id]:
            raise AntoineDBError(
                f"{cas} is the CAS number of {others[0].name}.", "If they are one, use `antoine-db substance merge`."
            )
        identity = identify(SubstanceRef(before.name, cas))
        known = {key.lower(): getattr(identity, key) for key in FACTS}
        doubts = identity.warnings
        if before.cas is None:
            columns = {key: value for key, value in known.items() if getattr(before, key) is None} | columns
        else:
            # What the catalogue said of the old number was about another compound.
            columns = known | columns
            stale = [
                row.id
                for row in _names(writer, substance_id)
                if row.from_catalogue or (row.name != before.name and cas_of_name(row.name) == before.cas)
            ]
            writer.edit(models.Name, {each: {"withdrawn": True} for each in stale})
        writer.add(models.Name, (name_row(substance_id, each, from_catalogue=True) for each in identity.synonyms))
    writer.edit(models.Substance, {substance_id: columns})
    _require_ordered(_row(writer, substance_id))
    changes = (
        f"{key} from {getattr(before, key)} to {new}" for key, new in columns.items() if getattr(before, key) != new
    )
    writer.summarise(f"changed {before.name}: {', '.join(changes)}")
    return doubts


def merge(writer: Writer, name: str, into: str, *, force: bool) -> tuple[list[int], tuple[str, ...]]:
    """Move all that `name` has to `into`, whose id is given back with any notes. Its names become synonyms."""
    gone, kept = (_row(writer, find_substance(writer.view, each)) for each in (name, into))
    if gone.id == kept.id:
        raise AntoineDBError(f"{name!r} and {into!r} are one substance already.", "There is nothing to merge.")
    clashes = [f"CAS numbers {gone.cas} and {kept.cas}"] * bool(gone.cas and kept.cas)
    clashes += ["different InChIs"] * bool(gone.inchi and kept.inchi and gone.inchi != kept.inchi)
    if gone.formula and kept.formula and same_formula(gone.formula, kept.formula) is False:
        clashes.append(f"formulas {gone.formula} and {kept.formula}")
    if clashes and not force:
        raise AntoineDBError(
            f"{gone.name} and {kept.name} have {', and '.join(clashes)}.", "If they are one all the same, use --force."
        )
    withdraw(writer, [gone.id])
    for model in (models.Name, models.Dataset, models.Fit, models.ParameterSet):
        moved = writer.view.rows(model, "substance_id", [gone.id])
        writer.edit(model, {row.id: {"substance_id": kept.id} for row in moved})
    lacking = [key.lower() for key in FACTS if getattr(kept, key.lower()) is None]
    writer.edit(models.Substance, {kept.id: {key: getattr(gone, key) for key in lacking}})
    if gone.cas and kept.cas:
        writer.add(models.Name, [name_row(kept.id, gone.cas)])
    _keep_newest_fits(writer, kept.id)
    writer.summarise(f"merged {described(gone)} into {described(kept)}")
    return [kept.id], _exclude_copies(writer, kept.id)


def withdraw(writer: Writer, substance_ids: Iterable[int]) -> None:
    # The number is freed, since no two rows may share one.
    writer.edit(models.Substance, {each: {"withdrawn": True, "cas": None} for each in substance_ids})


def _exclude_copies(writer: Writer, substance_id: int) -> tuple[str, ...]:
    """The same points under both names would count twice in a fit."""
    first: dict[tuple[Any, ...], int] = {}
    rows = [row for row in writer.view.rows(models.Dataset, "substance_id", [substance_id]) if not row.excluded]
    originals = {row.id: first.setdefault((row.phase, row.form, row.fingerprint), row.id) for row in rows}
    moved = {
        edit.row_id
        for edit in writer.view.rows(models.Edit, "change_id", [writer.change_id])
        if edit.table_name == models.Dataset.__tablename__
    }
    copies = {copy: original for copy, original in originals.items() if (copy in moved) != (original in moved)}
    writer.edit(models.Dataset, {copy: {"excluded": True} for copy in copies})
    return tuple(
        f"dataset {copy} has the points of dataset {original}, and was excluded." for copy, original in copies.items()
    )


def _keep_newest_fits(writer: Writer, substance_id: int) -> None:
    sets = [
        row for row in writer.view.rows(models.ParameterSet, "substance_id", [substance_id]) if row.status == "active"
    ]
    fits = writer.view.rows(models.Fit, "id", {row.fit_id for row in sets} - {None})
    older = {one.id for one in fits for other in fits if one.id < other.id and same_selection(one, other)}
    change_status(writer, (row.id for row in sets if row.fit_id in older), "superseded", "merged")


def _row(writer: Writer, substance_id: int) -> Any:
    return writer.view.rows(models.Substance, "id", [substance_id])[0]


def _names(writer: Writer, substance_id: int) -> list[Any]:
    return writer.view.rows(models.Name, "substance_id", [substance_id])


def _add_name(writer: Writer, substance_id: int, name: str) -> None:
    if valid_cas(name):
        raise AntoineDBError(f"{name} is a CAS number, not a name.", "Use `antoine-db substance edit --cas`.")
    rows = writer.view.rows(models.Name, "key", [name_key(name)])
    owners = {row.substance_id for row in rows if not row.from_catalogue and not differ_as_formulas(row.name, name)}
    if others := owners - {substance_id}:
        raise AntoineDBError(
            f"{name!r} is a name of {described(_row(writer, min(others)))}.",
            "Remove it there first, or if the two are one use `antoine-db substance merge`.",
        )
    if not owners:
        writer.add(models.Name, [name_row(substance_id, name)])


def _borrowed(substance: Any, names: Iterable[str]) -> tuple[str, ...]:
    return tuple(
        f"{name!r} is the name of CAS {cas}, but in this bank it now means {described(substance)}, in imports too. "
        "Remove it with `antoine-db substance synonyms --remove` if that is a slip."
        for name in names
        if (cas := cas_of_name(name)) not in (None, substance.cas)
    )


def _tidy(name: str) -> str:
    tidy = " ".join(name.split()) if isinstance(name, str) else ""
    if not 0 < len(tidy) <= LONGEST_NAME:
        raise AntoineDBError(f"{name!r:.60} cannot be a name.", f"Give 1 to {LONGEST_NAME} characters.")
    return tidy


def _checked(facts: Mapping[str, Any]) -> dict[str, Any]:
    """The facts as the columns take them."""
    readers = {"cas": valid_cas, "formula": lambda text: text if atoms(text) else None, "inchi": standard_inchi}
    hints = {"cas": "Check its digits.", "formula": "Write it as C2H6O.", "inchi": "It starts with InChI=1S/."}
    columns: dict[str, Any] = {}
    for key, value in facts.items():
        if key not in FACTS:
            raise AntoineDBError(f"a substance has no {key!r}.", f"It has {', '.join(FACTS)}.")
        if value is None or key in FIXED_POINTS:
            columns[key.lower()] = None if value is None else one_value(value, FIXED_POINTS[key])
        elif (read := readers[key](str(value).strip())) is None:
            raise AntoineDBError(f"{value!r} is not a valid {key}.", hints[key])
        else:
            columns[key] = read
    return columns


def _require_ordered(row: Any) -> None:
    for words, value in (("melting", row.melting_k), ("boiling", row.boiling_k)):
        if value and row.critical_k and value >= row.critical_k:
            raise AntoineDBError(
                f"the {words} point, {value:g} K, would not be below the critical point, {row.critical_k:g} K.",
                "Check the values and their units.",
            )
