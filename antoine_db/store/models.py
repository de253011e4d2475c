"""The schema. Only the migrations make it; a test holds them to these models.

Rows are never deleted. Each names the change that added it, and each later edit of a column is a row of
`edits`, so the bank can be read as it stood after any change.
"""

from __future__ import annotations

from datetime import datetime
from typing import Annotated, Any

from sqlalchemy import (
    JSON,
    CheckConstraint,
    DateTime,
    Dialect,
    Double,
    ForeignKey,
    Index,
    MetaData,
    Text,
    TypeDecorator,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from antoine_db.core.records.sets import Origin, Phase, Status


class StorableText(TypeDecorator[str]):
    """Text that both engines take: PostgreSQL refuses NUL, and neither takes a lone surrogate."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        if value is None:
            return None
        return value.encode("utf-8", "replace").decode().replace("\0", "\N{REPLACEMENT CHARACTER}")


class Base(DeclarativeBase):
    # A constraint with no name would be lost when SQLite rebuilds a table.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map = {  # noqa: RUF012
        float: Double,
        **dict.fromkeys((str, Phase, Status, Origin), StorableText),
    }

    # Writers take turns and number their own rows, so both engines count alike and there is no sequence to restore.
    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False, sort_order=-1)


ChangeId = Annotated[int, mapped_column(ForeignKey("changes.id"))]
SubstanceId = Annotated[int, mapped_column(ForeignKey("substances.id"), index=True)]
SourceId = Annotated[int, mapped_column(ForeignKey("sources.id"))]
_JSON = JSON(none_as_null=True)


def _finite(column: str, lower_bound: str) -> CheckConstraint:
    # The upper bound also keeps out PostgreSQL's NaN, which sorts above every number.
    return CheckConstraint(f"{column} {lower_bound} AND {column} < 1e300", name=column)


def _one_of(column: str, *values: str) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, values))})", name=column)


def _since(revision: str, *, before: str | None = None) -> dict[str, str | None]:
    """Marks a column that older banks lack. `View` reads it there as `before`, the value that an upgrade gives it."""
    return {"since": revision, "before": before}


class Change(Base):
    """One write: who, when and why."""

    __tablename__ = "changes"

    #: UTC.
    made_at: Mapped[datetime] = mapped_column(DateTime)
    author: Mapped[str]
    action: Mapped[str]
    summary: Mapped[str]
    reason: Mapped[str | None]
    #: True for an import that was taken back.
    undone: Mapped[bool] = mapped_column(default=False)


class Repeat(Base):
    """A dataset or set that an import brought again. It stays until every import that brought it is taken back."""

    __tablename__ = "repeats"

    change_id: Mapped[ChangeId]
    table_name: Mapped[str]
    row_id: Mapped[int] = mapped_column(index=True)


class Edit(Base):
    """One column of one row, before and after a change."""

    __tablename__ = "edits"
    __table_args__ = (Index(None, "table_name", "row_id"),)

    change_id: Mapped[ChangeId] = mapped_column(index=True)
    table_name: Mapped[str]
    row_id: Mapped[int]
    column_name: Mapped[str]
    #: Both are JSON text.
    old_value: Mapped[str]
    new_value: Mapped[str]


class Substance(Base):
    """Identifiers and measured fixed points."""

    __tablename__ = "substances"
    __table_args__ = (
        CheckConstraint("name <> ''", name="name"),
        *(_finite(column, "> 0") for column in ("melting_k", "boiling_k", "critical_k", "critical_pa")),
    )

    change_id: Mapped[ChangeId]
    name: Mapped[str]
    cas: Mapped[str | None] = mapped_column(unique=True)
    formula: Mapped[str | None]
    inchi: Mapped[str | None]
    melting_k: Mapped[float | None]
    boiling_k: Mapped[float | None]
    critical_k: Mapped[float | None]
    critical_pa: Mapped[float | None]
    #: Merged into another, or taken back with the import that brought it.
    withdrawn: Mapped[bool] = mapped_column(default=False)


class Name(Base):
    """Every name that finds a substance, its own included."""

    __tablename__ = "names"

    change_id: Mapped[ChangeId]
    substance_id: Mapped[SubstanceId]
    name: Mapped[str]
    key: Mapped[str] = mapped_column(index=True)
    #: A catalogue's synonym yields to a name that a user or a file stated.
    from_catalogue: Mapped[bool]
    withdrawn: Mapped[bool] = mapped_column(default=False)


class Source(Base):
    """A citation, stored once however many datasets and sets share it."""

    __tablename__ = "sources"

    change_id: Mapped[ChangeId]
    citation: Mapped[str]
    #: The SHA-256 of the citation, which may be too long for an index itself.
    digest: Mapped[str] = mapped_column(unique=True)


class Dataset(Base):
    """One source's points for one substance and phase."""

    __tablename__ = "datasets"
    __table_args__ = (_one_of("phase", "liquid", "solid"),)

    change_id: Mapped[ChangeId]
    substance_id: Mapped[SubstanceId]
    source_id: Mapped[SourceId | None]
    label: Mapped[str | None]
    phase: Mapped[Phase]
    form: Mapped[str | None]
    calculated: Mapped[bool]
    #: The units that the points came in.
    t_unit: Mapped[str]
    p_unit: Mapped[str]
    file_name: Mapped[str | None]
    file_sha256: Mapped[str | None]
    #: The source's name for the substance, where that name belongs to another compound.
    name_in_source: Mapped[str | None]
    #: A hash of the points, to recognise them when they are imported again.
    fingerprint: Mapped[str]
    excluded: Mapped[bool] = mapped_column(default=False)
    withdrawn: Mapped[bool] = mapped_column(default=False)


class Point(Base):
    """One measurement. It has no `change_id`, since it is added with its dataset."""

    __tablename__ = "points"
    __table_args__ = (
        *(_finite(column, "> 0") for column in ("t_k", "p_pa")),
        *(_finite(column, ">= 0") for column in ("u_t_k", "u_p_pa")),
    )

    dataset_id: Mapped[int] = mapped_column(ForeignKey("datasets.id"), index=True)
    t_k: Mapped[float]
    p_pa: Mapped[float]
    #: Standard uncertainties.
    u_t_k: Mapped[float | None]
    u_p_pa: Mapped[float | None]
    excluded: Mapped[bool] = mapped_column(default=False)


class Fit(Base):
    """One regression, which gave one set or several segments."""

    __tablename__ = "fits"
    __table_args__ = (_one_of("phase", "liquid", "solid"),)

    change_id: Mapped[ChangeId]
    substance_id: Mapped[SubstanceId]
    phase: Mapped[Phase]
    form: Mapped[str | None]
    #: Whether it took all the points of its phase and form, rather than datasets that were named.
    pooled: Mapped[bool]
    dataset_ids: Mapped[list[int]] = mapped_column(_JSON)
    settings: Mapped[dict[str, Any]] = mapped_column(_JSON)


class FitPoint(Base):
    """A point that a fit took."""

    __tablename__ = "fit_points"

    fit_id: Mapped[int] = mapped_column(ForeignKey("fits.id"), index=True)
    point_id: Mapped[int] = mapped_column(ForeignKey("points.id"))
    outlier: Mapped[bool]
    #: False for an outlier that was left out on request.
    used: Mapped[bool]


class VleFit(Base):
    """One regression of a binary mixture's data, which gave a set for one component or both."""

    __tablename__ = "vle_fits"
    __table_args__ = (_finite("pressure_pa", "> 0"), _finite("sum_of_squares", ">= 0"))

    change_id: Mapped[ChangeId]
    pressure_pa: Mapped[float]
    file_name: Mapped[str | None]
    file_sha256: Mapped[str | None]
    points: Mapped[list[dict[str, float | None]]] = mapped_column(_JSON)
    settings: Mapped[dict[str, Any]] = mapped_column(_JSON)
    sum_of_squares: Mapped[float]


class ParameterSet(Base):
    """Constants as published or fitted. Impossible ones are kept for the audit, but cannot be active."""

    __tablename__ = "parameter_sets"
    __table_args__ = (
        *(_finite(column, "> -1e300") for column in ("a", "b", "c", "tmin_k", "tmax_k")),
        _finite("norm", ">= 0"),
        _one_of("phase", "liquid", "solid"),
        _one_of("status", "active", "draft", "superseded", "rejected"),
        _one_of("origin", "fitted", "imported", "reference", "starter"),
        _one_of("criterion", "LAC", "LRC", "AC", "RC", "BC"),
        CheckConstraint("status <> 'active' OR (tmin_k <= tmax_k AND tmin_k > 0)", name="active_range"),
        CheckConstraint("status <> 'rejected' OR reason IS NOT NULL", name="rejected_reason"),
        CheckConstraint(
            "(criterion IS NULL) = (norm IS NULL) AND (norm IS NULL) = (norm_convention IS NULL)", name="whole_norm"
        ),
        CheckConstraint(
            "(model = 'antoine') = (a IS NOT NULL) AND (a IS NULL) = (b IS NULL) AND (a IS NULL) = (c IS NULL) "
            "AND (a IS NULL) = (constants IS NOT NULL)",
            name="constants",
        ),
    )

    change_id: Mapped[ChangeId]
    substance_id: Mapped[SubstanceId]
    source_id: Mapped[SourceId | None]
    parent_id: Mapped[int | None] = mapped_column(ForeignKey("parameter_sets.id"))
    model: Mapped[str] = mapped_column(server_default="antoine", info=_since("0002", before="antoine"))
    #: Antoine's constants, and null for any other model. The index finds the sets that share them.
    a: Mapped[float | None]
    b: Mapped[float | None] = mapped_column(index=True)
    c: Mapped[float | None]
    #: Any other model's constants, by name.
    constants: Mapped[dict[str, float] | None] = mapped_column(_JSON, info=_since("0002"))
    constants_digest: Mapped[str | None] = mapped_column(index=True, info=_since("0002"))
    convention: Mapped[str]
    tmin_k: Mapped[float | None]
    tmax_k: Mapped[float | None]
    phase: Mapped[Phase]
    form: Mapped[str | None]
    origin: Mapped[Origin]
    priority: Mapped[int]
    #: Breaks ties as "newest". It is the id of the set that first had this curve: its own, or for a conversion or a
    #: correction that changed no number, its parent's recency.
    recency: Mapped[int]
    status: Mapped[Status]
    reason: Mapped[str | None]
    file_name: Mapped[str | None]
    file_sha256: Mapped[str | None]
    name_in_source: Mapped[str | None]
    #: What the group calls the substance, where that is not its usual name.
    own_name: Mapped[str | None] = mapped_column(info=_since("0002"))
    #: The findings that someone has reviewed, by code.
    reviews: Mapped[dict[str, Any] | None] = mapped_column(_JSON, info=_since("0002"))
    withdrawn: Mapped[bool] = mapped_column(default=False)

    vle_fit_id: Mapped[int | None] = mapped_column(ForeignKey("vle_fits.id"))
    fit_id: Mapped[int | None] = mapped_column(ForeignKey("fits.id"), index=True)
    criterion: Mapped[str | None]
    norm: Mapped[float | None]
    norm_convention: Mapped[str | None]
    covariance: Mapped[list[list[float]] | None] = mapped_column(_JSON)
    degrees_of_freedom: Mapped[int | None]
    coverage_factor: Mapped[float | None]
    #: In percent.
    mean_deviation: Mapped[float | None]
    worst_deviation: Mapped[float | None]
    flags: Mapped[list[str] | None] = mapped_column(_JSON)
