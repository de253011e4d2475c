"""The bank as a program sees it: the signature and the contract of every public method, and nothing else.

Each method calls one task in this package. It imports that task only then, so that a query loads no more than it needs.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, BinaryIO, Self

from antoine_db.bank.access import Access, Where
from antoine_db.bank.load.scope import Scope
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.errors import AntoineDBWarning
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.wrong_types import methods_name_wrong_types
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.listing import Listings
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSets

if TYPE_CHECKING:
    import pandas as pd

    from antoine_db.audit.results import Audit
    from antoine_db.bank.load.as_of import Moment
    from antoine_db.bank.vle.inputs import GivenStart
    from antoine_db.core.curves.answers import Answer, Answers, Unanswered
    from antoine_db.core.curves.curve import Curve
    from antoine_db.core.equations.protocol import Equation
    from antoine_db.core.inputs.files import StrPath
    from antoine_db.core.records.backups import BackupReport, UpgradeReport
    from antoine_db.core.records.comparisons import Comparison, ModelTrial, StartTrial
    from antoine_db.core.records.curation import Change, DatasetDeviations, History, Outcome
    from antoine_db.core.records.datasets import Datasets
    from antoine_db.core.records.entries import Entry
    from antoine_db.core.records.fits import FitReport, Recomputed
    from antoine_db.core.records.imports import ImportReport
    from antoine_db.core.records.vle import VleDiagram, VleReport
    from antoine_db.writers.exports.result import Export
    from antoine_db.writers.plots.picture import Picture, SavedPicture


@methods_name_wrong_types
class Databank:
    """A bank at a path or a SQLAlchemy URL; by default $ANTOINE_DB, else antoine.db. Each method is a command.

    Every write is one transaction, and is logged with its `why`. Long work calls `progress(task, done, total)`.
    """

    def __init__(self, db: Where = None, *, progress: Progress = no_progress) -> None:
        self._access = Access(db, progress)

    @classmethod
    def init(
        cls,
        db: Where = None,
        *,
        starter: bool = False,
        reference: bool = False,
        full: bool = False,
        progress: Progress = no_progress,
    ) -> Self:
        """Make a bank and open it. One that exists keeps all it has, and gets the data asked for that it lacks."""
        from antoine_db.bank.imports.create import init_bank

        init_bank(db, starter=starter, reference=reference, full=full, progress=progress)
        return cls(db, progress=progress)

    def close(self) -> None:
        self._access.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Databank({str(self._access.location)!r})"

    # Looking up.

    def curve(self, substance: str, *, phase: str | None = None, as_of: Moment | None = None) -> Curve:
        """The substance's active sets as one curve, which needs the bank no further.

        An AntoineDBWarning says now if the evidence is against a set where it answers, if one is stale, or if the
        pressure falls at a join.
        """
        from antoine_db.bank.query.answers import checked_curve
        from antoine_db.writers.notebook import BankCurve

        curve, findings, cautions = checked_curve(self._access, substance, phase, as_of)
        for finding in findings:
            warnings.warn(f"{curve.substance}: {finding}", AntoineDBWarning, stacklevel=3)
        return BankCurve(curve, cautions)

    def query(
        self,
        substance: str,
        *values: Any,
        phase: str | None = None,
        extrapolate: bool = False,
        as_of: Moment | None = None,
    ) -> Answers:
        """The pressure at each temperature and the temperature at each pressure, with the set that answered.

        A value is text with its unit, as "90C" or "1 atm", or a Pint quantity. `as_of` is a change's number or a date.
        """
        from antoine_db.bank.query.answers import query

        return query(self._access, substance, flat(*values), phase, extrapolate, as_of)

    def query_table(
        self,
        substance: str,
        *values: Any,
        phase: str | None = None,
        extrapolate: bool = False,
        as_of: Moment | None = None,
    ) -> list[Answer | Unanswered]:
        """As `query`, but a value that no set can answer gets an `Unanswered`. It is refused if all of them would."""
        from antoine_db.bank.query.answers import query_table

        return query_table(self._access, substance, flat(*values), phase, extrapolate, as_of)

    def list(
        self,
        search: str | None = None,
        *,
        own: bool = False,
        source: str | None = None,
        import_change: int | None = None,
    ) -> Listings:
        """Every substance, or those with `search` in a name or CAS number, or as their formula.

        Only some sets and datasets count with `own` (all that is not from the library or the starter), `source` (text
        in the citation or the file's name) or `import_change` (an import's number in the history).
        """
        from antoine_db.bank.query.listing import list_substances

        return Listings(list_substances(self._access, search, Scope(own, source, import_change)))

    def show(self, substance: str) -> Entry:
        """All that the bank holds on one substance."""
        from antoine_db.bank.query.listing import show
        from antoine_db.writers.notebook import BankEntry

        return BankEntry.of(show(self._access, substance))

    # Importing.

    def import_data(
        self, *files: StrPath | Iterable[StrPath], dry_run: bool = False, why: str | None = None, **options: Any
    ) -> ImportReport:
        """Add the measurements in tables, and in ThermoML files, folders or archives. All or nothing.

        The options are the command's: `substance`, `t_unit`, `p_unit`, `t_column`, `p_column`, `phase`, `source`,
        `calculated`, `sheet`, `encoding`, `decimal` and `skip_bad_rows`.
        """
        from antoine_db.bank.imports.tasks import import_data

        return import_data(self._access, files, options, dry_run=dry_run, why=why)

    def import_constants(
        self, *files: StrPath | Iterable[StrPath], dry_run: bool = False, why: str | None = None, **options: Any
    ) -> ImportReport:
        """Add the sets in tables or ChemSep's XML. All or nothing; impossible constants come in as rejected.

        The options are the command's: `model`, `convention`, `range_unit`, `substance`, `phase`, `source`, `sheet`,
        `encoding`, `decimal` and `skip_bad_rows`.
        """
        from antoine_db.bank.imports.tasks import import_constants

        return import_constants(self._access, files, options, dry_run=dry_run, why=why)

    def import_reference(self, *, full: bool = False, dry_run: bool = False, why: str | None = None) -> ImportReport:
        """Add the Poling, Landolt–Börnstein and WebBook sets of the installed `chemicals` package.

        `full` also adds the tables of other models, which reach from the triple point to the critical point.
        """
        from antoine_db.bank.imports.tasks import import_reference

        return import_reference(self._access, full=full, dry_run=dry_run, why=why)

    # Fitting and converting.

    def fit(
        self,
        *substances: str,
        all: bool = False,
        stale: bool = False,
        datasets: Iterable[int] = (),
        phase: str | None = None,
        criterion: str = "LAC",
        convention: str = CANONICAL,
        hold_c: float | None = None,
        weighted: bool = False,
        drop_outliers: bool = False,
        tolerance: float | str | None = None,
        breaks: Sequence[float] = (),
        model: str = "antoine",
        Tc: float | None = None,
        Pc: float | None = None,
        c5: float | None = None,
        curve: bool = False,
        Tmin_K: float | None = None,
        Tmax_K: float | None = None,
        draft: bool = False,
        dry_run: bool = False,
        why: str | None = None,
    ) -> FitReport:
        """Fit and store the substances named, `all` that can be fitted, some `datasets`, or the `stale` fits.

        A substance's points are pooled, each phase and crystal form apart, and the earlier fit of the same selection
        is superseded. `hold_c` is in `convention`, `tolerance` in percent and `breaks` in K.

        `model` is antoine, wagner, wagner36 or dippr101. Wagner's forms take the substance's critical point, unless
        `Tc` in K or `Pc` in Pa is given. `c5` fixes DIPPR's exponent.

        With `curve`, the fit is to what the bank answers from `Tmin_K` to `Tmax_K`, and not to measurements. It is
        stored only with `draft`.
        """
        from antoine_db.bank.fits.refit import fit_in_bank

        return fit_in_bank(
            self._access,
            substances,
            everything=all,
            stale=stale,
            datasets=datasets,
            phase=phase,
            criterion=criterion,
            convention=convention,
            hold_c=hold_c,
            weighted=weighted,
            drop_outliers=drop_outliers,
            tolerance=tolerance,
            breaks=breaks,
            model=model,
            Tc=Tc,
            Pc=Pc,
            c5=c5,
            curve=curve,
            Tmin_K=Tmin_K,
            Tmax_K=Tmax_K,
            draft=draft,
            dry_run=dry_run,
            why=why,
        )

    def convert(
        self,
        substance: str | None = None,
        *,
        set_id: int | None = None,
        all: bool = False,
        to: str = CANONICAL,
        store: bool = False,
        why: str | None = None,
    ) -> ParameterSets:
        """One set, or the active and draft sets of a substance or of `all`, in the convention `to`.

        With `store`, each conversion supersedes its parent, and no answer changes. Sets of other models than
        Antoine's are left out, and named in an AntoineDBWarning; `fit` with `curve` approximates them.
        """
        from antoine_db.bank.curation.convert import convert_sets

        sets = convert_sets(self._access, substance, set_id=set_id, everything=all, to=to, store=store, why=why)
        return ParameterSets(sets)

    def compare_starts(
        self,
        substance: str | None = None,
        *,
        datasets: Iterable[int] = (),
        phase: str | None = None,
        convention: str = CANONICAL,
    ) -> Comparison[StartTrial]:
        """Where Levenberg–Marquardt ends from three starts under each criterion, beside the optimum."""
        from antoine_db.bank.fits.compare import compare_starts_in_bank

        return compare_starts_in_bank(self._access, substance, datasets, phase, convention)

    def compare_models(
        self,
        substance: str | None = None,
        *,
        datasets: Iterable[int] = (),
        phase: str | None = None,
        points: int = 4,
        Tmin_K: float | None = None,
        Tmax_K: float | None = None,
        Tc: float | None = None,
        Pc: float | None = None,
    ) -> Comparison[ModelTrial]:
        """How well rival models predict the rest from a few `points`, spread from `Tmin_K` to `Tmax_K` in K.

        Wagner's forms take the substance's critical point, unless `Tc` in K or `Pc` in Pa is given.
        """
        from antoine_db.bank.fits.compare import compare_models_in_bank

        return compare_models_in_bank(
            self._access, substance, datasets, phase, points=points, Tmin_K=Tmin_K, Tmax_K=Tmax_K, Tc=Tc, Pc=Pc
        )

    # Auditing and plotting.

    def audit(
        self,
        *substances: str,
        report: StrPath | None = None,
        html: bool = False,
        overwrite: bool = False,
        apply: bool = False,
        why: str | None = None,
        suspect: float | None = None,
        wrong: float | None = None,
        scatter: float | None = None,
        boiling: float | None = None,
        own: bool = False,
        source: str | None = None,
        import_change: int | None = None,
    ) -> Audit:
        """Give a verdict on every set of these substances, or of the whole bank, and write it to `report` as HTML.

        `own`, `source` and `import_change` choose the sets, as for `list`; the others are still evidence.
        With `html`, the result's `html` holds that page as bytes, and no file is needed.
        Only `apply` changes the bank: it rejects the wrong sets and adds the repairs as drafts. The thresholds
        `suspect` and `wrong` are in percent, `boiling` is in K, and `scatter` is a factor for each decade under 10 kPa.
        """
        from antoine_db.bank.audit import audit_bank

        return audit_bank(
            self._access,
            substances,
            Scope(own, source, import_change),
            report=report,
            html=html,
            overwrite=overwrite,
            apply=apply,
            why=why,
            suspect=suspect,
            wrong=wrong,
            scatter=scatter,
            boiling=boiling,
        )

    def plot(
        self,
        substance: str | None = None,
        output: StrPath | None = None,
        *,
        kind: str = "curve",
        datasets: Iterable[int] = (),
        phase: str | None = None,
        axis: str | None = None,
        units: str | Sequence[str] = (),
        criterion: str | None = None,
        convention: str | None = None,
        overwrite: bool = False,
    ) -> SavedPicture:
        """Write a picture as PNG, SVG or PDF, by the suffix of `output`. The default is the substance's name + .png.

        The kind "curve" shows points, sets and deviations, against the `axis` "T" or "1/T" and in `units` such as
        ["bar", "degC"]. "surface", "plane" and "convergence" study a fit by `criterion` in `convention`.
        """
        from antoine_db.bank.plot import plot

        return plot(
            self._access,
            substance,
            output,
            kind=kind,
            datasets=datasets,
            phase=phase,
            axis=axis,
            units=units,
            criterion=criterion,
            convention=convention,
            overwrite=overwrite,
        )

    def picture(
        self,
        substance: str | None = None,
        *,
        format: str = "png",
        kind: str = "curve",
        datasets: Iterable[int] = (),
        phase: str | None = None,
        axis: str | None = None,
        units: str | Sequence[str] = (),
        criterion: str | None = None,
        convention: str | None = None,
    ) -> Picture:
        """What `plot` would write, as bytes in the result's `content`. The `format` is png, svg or pdf."""
        from antoine_db.bank.plot import picture

        return picture(
            self._access,
            substance,
            format=format,
            kind=kind,
            datasets=datasets,
            phase=phase,
            axis=axis,
            units=units,
            criterion=criterion,
            convention=convention,
        )

    # Exporting.

    def export(
        self,
        *substances: str | Iterable[str],
        format: str | None = None,
        output: StrPath | None = None,
        overwrite: bool = False,
        measurements: bool = False,
        convention: str | None = None,
        phase: str | None = None,
        all_statuses: bool = False,
        sets: int | Iterable[int] = (),
        Tmin_K: Any = None,
        Tmax_K: Any = None,
        fit: bool = False,
        skip: bool = False,
        own: bool = False,
        source: str | None = None,
        import_change: int | None = None,
        excel: bool = False,
    ) -> Export:
        """One substance, several or all as a table, or as constants for a simulator; written to `output` if given.

        With no `format`, the suffix of `output` chooses it: .csv, .xlsx, .json, .xml (chemsep) or .inp (aspen).
        With `excel`, a CSV file starts with the byte order mark that Excel needs to read text that is not ASCII.

        Where a simulator holds one set and a substance has several segments, or a model that the simulator lacks,
        choose `sets` by id, or `Tmin_K` and `Tmax_K`, or `fit` one set to them, or `skip` the substance. The result's
        `findings` say all that was left out, approximated or is in doubt, and `exported` how far to trust each set.
        """
        from antoine_db.bank.export import export

        return export(
            self._access,
            substances,
            Scope(own, source, import_change),
            format=format,
            output=output,
            overwrite=overwrite,
            measurements=measurements,
            convention=convention,
            phase=phase,
            all_statuses=all_statuses,
            sets=sets,
            Tmin_K=Tmin_K,
            Tmax_K=Tmax_K,
            fit=fit,
            skip=skip,
            excel=excel,
        )

    def sets_frame(
        self,
        *substances: str | Iterable[str],
        convention: str | None = None,
        phase: str | None = None,
        all_statuses: bool = False,
    ) -> pd.DataFrame:
        """The active sets, or all, one to a row. Each is in its own convention unless one is given."""
        from antoine_db.bank.export import sets_frame

        return sets_frame(self._access, substances, convention=convention, phase=phase, all_statuses=all_statuses)

    def measurements_frame(self, *substances: str | Iterable[str], phase: str | None = None) -> pd.DataFrame:
        """The points in use, one to a row, in K and Pa. An AntoineDBWarning counts the excluded ones."""
        from antoine_db.bank.export import measurements_frame

        return measurements_frame(self._access, substances, phase=phase)

    # Curating. A change to what exists must say `why`.

    def substance_add(self, name: str, *, why: str | None = None, **facts: Any) -> Outcome:
        """Add a substance. The facts are `cas`, `formula`, `inchi`, `melting_K`, `boiling_K`, `critical_K` and
        `critical_Pa`; the catalogue supplies those that are left out."""
        from antoine_db.bank.curation.substances import add_substance

        return add_substance(self._access, name, facts, why)

    def substance_edit(self, substance: str, *, why: str, **facts: Any) -> Outcome:
        """Change the facts that `substance_add` takes. None clears one."""
        from antoine_db.bank.curation.substances import edit_substance

        return edit_substance(self._access, substance, facts, why)

    def substance_rename(self, substance: str, name: str, *, why: str) -> Outcome:
        """Give a substance another name. The old one stays as a synonym."""
        from antoine_db.bank.curation.names import rename_substance

        return rename_substance(self._access, substance, name, why)

    def substance_synonyms(
        self, substance: str, *, add: Iterable[str] = (), remove: Iterable[str] = (), why: str
    ) -> Outcome:
        """Add or remove synonyms. `show` lists them."""
        from antoine_db.bank.curation.names import change_synonyms

        return change_synonyms(self._access, substance, add, remove, why)

    def substance_merge(self, substance: str, into: str, *, force: bool = False, why: str) -> Outcome:
        """Make two substances one. Without `force`, two CAS numbers, formulas or InChIs are refused."""
        from antoine_db.bank.curation.merge import merge_substances

        return merge_substances(self._access, substance, into, force=force, why=why)

    def dataset_list(self, substance: str | None = None) -> Datasets:
        """The datasets of one substance, or of the whole bank, in order of id."""
        from antoine_db.bank.curation.datasets import list_datasets
        from antoine_db.core.records.datasets import Datasets

        return Datasets(list_datasets(self._access, substance))

    def dataset_show(self, dataset_id: int) -> DatasetDeviations:
        """A dataset's points, with the deviation of each from the substance's curve."""
        from antoine_db.bank.curation.datasets import show_dataset

        return show_dataset(self._access, dataset_id)

    def dataset_edit(
        self,
        dataset_id: int,
        *,
        source: str | None = None,
        phase: str | None = None,
        calculated: bool | None = None,
        why: str,
    ) -> Outcome:
        """Change a dataset's citation, its phase, or whether it is calculated. Its points never change."""
        from antoine_db.bank.curation.datasets import edit_dataset

        return edit_dataset(self._access, dataset_id, source=source, phase=phase, calculated=calculated, why=why)

    def dataset_exclude(self, dataset_id: int, *, points: Iterable[int] = (), why: str) -> Outcome:
        """Leave some points, or the whole dataset, out of fits and audits."""
        from antoine_db.bank.curation.datasets import exclude_points

        return exclude_points(self._access, dataset_id, points, why)

    def dataset_restore(self, dataset_id: int, *, points: Iterable[int] = (), why: str) -> Outcome:
        """Bring back some points; or the dataset if it is excluded, and otherwise all its points."""
        from antoine_db.bank.curation.datasets import restore_points

        return restore_points(self._access, dataset_id, points, why)

    def set_add(
        self,
        substance: str,
        equation: Equation,
        *,
        Tmin_K: float | None = None,
        Tmax_K: float | None = None,
        phase: str = "liquid",
        source: str | None = None,
        priority: int = DEFAULT_PRIORITY["imported"],
        draft: bool = False,
        why: str | None = None,
    ) -> Outcome:
        """Add constants of any model by hand. Impossible ones come in as rejected."""
        from antoine_db.bank.curation.sets import add_set

        return add_set(
            self._access,
            substance,
            equation,
            Tmin_K=Tmin_K,
            Tmax_K=Tmax_K,
            phase=phase,
            source=source,
            priority=priority,
            draft=draft,
            why=why,
        )

    def set_correct(self, set_id: int, *, why: str, **changes: Any) -> Outcome:
        """Put a new set in this one's place, with another `A`, `B`, `C`, `convention`, `Tmin_K`, `Tmax_K`, `phase`
        or `source`; or for any model, some `constants` by name. Another convention or `model` reads the same numbers
        anew; it does not convert them.

        If no number changes, the new set keeps this one's status, rank and fit.
        """
        from antoine_db.bank.curation.corrections import correct_set

        return correct_set(self._access, set_id, changes, why)

    def set_activate(self, *set_ids: int, why: str) -> Outcome:
        """Let sets answer. Their parents and children, and other fits of the same selection, are superseded."""
        from antoine_db.bank.curation.sets import activate_sets

        return activate_sets(self._access, set_ids, why)

    def set_reject(self, *set_ids: int, why: str) -> Outcome:
        """Stop sets from answering."""
        from antoine_db.bank.curation.sets import reject_sets

        return reject_sets(self._access, set_ids, why)

    def set_review(self, *set_ids: int, code: str | None = None, why: str) -> Outcome:
        """Mark the audit's findings on these sets, or the one with this `code`, as reviewed.

        An audit then passes over them until the evidence changes. The verdicts and the warnings of answers stay.
        """
        from antoine_db.bank.curation.reviews import review_sets

        return review_sets(self._access, set_ids, code, why)

    def set_priority(self, set_id: int, priority: int, *, why: str) -> Outcome:
        """Change a set's priority, and that of the other segments of its fit. The highest answers."""
        from antoine_db.bank.curation.sets import change_priority

        return change_priority(self._access, set_id, priority, why)

    def set_recompute(self, set_id: int) -> Recomputed:
        """Fit a set's recorded points again with its recorded settings, and compare. Nothing is stored."""
        from antoine_db.bank.fits.recompute import recompute

        return recompute(self._access, set_id)

    def import_undo(self, change: int | None = None, *, dry_run: bool = False, why: str) -> Outcome:
        """Take back an import, by its number in the history; by default the latest."""
        from antoine_db.bank.curation.undo import undo_import

        return undo_import(self._access, change, dry_run=dry_run, why=why)

    def history(self, substance: str | None = None) -> History:
        """Every change, oldest first, or those that touched one substance."""
        from antoine_db.bank.curation.history import history
        from antoine_db.core.records.curation import History

        return History(history(self._access, substance))

    def last_change(self) -> Change | None:
        """The end of the history, read quickly. While it stays the same, so does all that the bank answers."""
        from antoine_db.bank.curation.history import last_change

        return last_change(self._access)

    # Backing up and upgrading.

    def backup(self, file: StrPath | BinaryIO, *, overwrite: bool = False) -> BackupReport:
        """Write everything, history included, as text to a path or a binary stream. Others may go on writing."""
        from antoine_db.bank.backup import back_up

        return back_up(self._access, file, overwrite)

    @classmethod
    def restore(cls, file: StrPath | BinaryIO, db: Where = None, *, progress: Progress = no_progress) -> Self:
        """Load a backup into a bank that is missing or holds nothing, on either engine, and open it. All or nothing."""
        from antoine_db.bank.backup import restore_bank

        restore_bank(file, db, progress=progress)
        return cls(db, progress=progress)

    @classmethod
    def upgrade(cls, db: Where = None, *, progress: Progress = no_progress) -> UpgradeReport:
        """Bring a bank's schema up to this version's. All or nothing; a SQLite file is copied first."""
        from antoine_db.bank.upgrade import upgrade_bank

        return upgrade_bank(db, progress)

    # Mixtures.

    def vle_fit(
        self,
        file: StrPath,
        pressure: Any,
        *,
        first: str | None = None,
        second: str | None = None,
        hold: str | Sequence[str] = (),
        starts: Sequence[GivenStart] = (),
        boiling_points: Sequence[Any] = (),
        convention: str | None = None,
        extrapolate: bool = False,
        output: StrPath | None = None,
        overwrite: bool = False,
        format: str | None = None,
        store: bool = False,
        why: str | None = None,
        **reading: Any,
    ) -> VleReport:
        """Fit Raoult's law to a file of x–y or T–x–y data, where x and y are mole fractions of `first`.

        `pressure` is in Pa and `boiling_points` in K, or each is text with its unit. A substance in `hold` keeps the
        bank's curve. `starts` and `boiling_points` have an item, or None, for each fitted component; a start that is
        left out comes from the bank, or else from the points. With `store`, the fitted curves become drafts.
        `output` and `format` ask for a picture, as in `vle_diagram`.
        """
        from antoine_db.bank.vle.fit import VleRequest, fit_with_bank
        from antoine_db.bank.vle.pictures import PictureRequest

        request = VleRequest(
            file=file,
            pressure=pressure,
            first=first,
            second=second,
            hold=hold,
            starts=starts,
            boiling_points=boiling_points,
            convention=convention,
            extrapolate=extrapolate,
            picture=PictureRequest(output, overwrite, format),
            reading=reading,
        )
        return fit_with_bank(self._access, request, store=store, why=why)

    def vle_diagram(
        self,
        first: str,
        second: str,
        pressure: Any,
        *,
        rows: int = 21,
        data: StrPath | None = None,
        extrapolate: bool = False,
        output: StrPath | None = None,
        overwrite: bool = False,
        format: str | None = None,
        **reading: Any,
    ) -> VleDiagram:
        """The bubble points of an ideal mixture from the bank's curves, with the measured points of `data` if given.

        `pressure` is in Pa, or text with its unit. Temperatures outside the sets' ranges are marked; more than 25 K
        outside, they need `extrapolate`. The diagrams are drawn in the file `output`, or with no file in the `format`
        "png", "svg" or "pdf". Either way, the result's `picture_content` has the bytes.
        """
        from antoine_db.bank.vle.diagram import make_diagram

        return make_diagram(
            self._access,
            first,
            second,
            pressure,
            rows=rows,
            data=data,
            extrapolate=extrapolate,
            output=output,
            overwrite=overwrite,
            format=format,
            reading=reading,
        )
