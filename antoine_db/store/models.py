"""The schema. Only the migrations make it; a test holds them to these models.

Rows are never deleted. Each names the change that added it, and each later edit of a column is a row of
`edits`, so the bank can be read as it stood after any change.
"""

from datetime import datetime
from types import MappingProxyType
from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    CheckConstraint,
    DateTime,
    Dialect,
    Double,
    Index,
    Integer,
    MetaData,
    Text,
    TypeDecorator,
)

from antoine_db.core.records.sets import Origin, Phase, Status
from antoine_db.store.declaration import Declared, Field


class StorableText(TypeDecorator[str]):
    """Text that both engines take: PostgreSQL refuses NUL, and neither takes a lone surrogate."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        if value is None:
            return None
        return value.encode("utf-8", "replace").decode().replace("\0", "\N{REPLACEMENT CHARACTER}")


class Base(Declared):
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
    sql_types = MappingProxyType(
        {
            int: Integer(),
            float: Double(),
            bool: Boolean(),
            str: StorableText(),
            datetime: DateTime(),
            list: JSON(none_as_null=True),
            dict: JSON(none_as_null=True),
        }
    )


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
    made_at: Field[datetime]
    author: Field[str]
    action: Field[str]
    summary: Field[str]
    reason: Field[str | None]
    #: True for an import that was taken back.
    undone: Field[bool] = Field(default=False)


class Repeat(Base):
    """A dataset or set that an import brought again. It stays until every import that brought it is taken back."""

    __tablename__ = "repeats"

    change_id: Field[int] = Field("changes")
    table_name: Field[str]
    row_id: Field[int] = Field(index=True)


class Edit(Base):
    """One column of one row, before and after a change."""

    __tablename__ = "edits"
    __table_args__ = (Index(None, "table_name", "row_id"),)

    change_id: Field[int] = Field("changes", index=True)
    table_name: Field[str]
    row_id: Field[int]
    column_name: Field[str]
    #: Both are JSON text.
    old_value: Field[str]
    new_value: Field[str]


class Substance(Base):
    """Identifiers and measured fixed points."""

    __tablename__ = "substances"
    __table_args__ = (
        CheckConstraint("name <> ''", name="name"),
        *(_finite(column, "> 0") for column in ("melting_k", "boiling_k", "critical_k", "critical_pa")),
    )

    change_id: Field[int] = Field("changes")
    name: Field[str]
    cas: Field[str | None] = Field(unique=True)
    formula: Field[str | None]
    inchi: Field[str | None]
    melting_k: Field[float | None]
    boiling_k: Field[float | None]
    critical_k: Field[float | None]
    critical_pa: Field[float | None]
    #: Merged into another, or taken back with the import that brought it.
    withdrawn: Field[bool] = Field(default=False)


class Name(Base):
    """Every name that finds a substance, its own included."""

    __tablename__ = "names"

    change_id: Field[int] = Field("changes")
    substance_id: Field[int] = Field("substances", index=True)
    name: Field[str]
    key: Field[str] = Field(index=True)
    #: A catalogue's synonym yields to a name that a user or a file stated.
    from_catalogue: Field[bool]
    withdrawn: Field[bool] = Field(default=False)


class Source(Base):
    """A citation, stored once however many datasets and sets share it."""

    __tablename__ = "sources"

    change_id: Field[int] = Field("changes")
    citation: Field[str]
    #: The SHA-256 of the citation, which may be too long for an index itself.
    digest: Field[str] = Field(unique=True)


class Dataset(Base):
    """One source's points for one substance and phase."""

    __tablename__ = "datasets"
    __table_args__ = (_one_of("phase", "liquid", "solid"),)

    change_id: Field[int] = Field("changes")
    substance_id: Field[int] = Field("substances", index=True)
    source_id: Field[int | None] = Field("sources")
    label: Field[str | None]
    phase: Field[Phase]
    form: Field[str | None]
    calculated: Field[bool]
    #: The units that the points came in.
    t_unit: Field[str]
    p_unit: Field[str]
    file_name: Field[str | None]
    file_sha256: Field[str | None]
    #: The source's name for the substance, where that name belongs to another compound.
    name_in_source: Field[str | None]
    #: A hash of the points, to recognise them when they are imported again.
    fingerprint: Field[str]
    excluded: Field[bool] = Field(default=False)
    withdrawn: Field[bool] = Field(default=False)


class Point(Base):
    """One measurement. It has no `change_id`, since it is added with its dataset."""

    __tablename__ = "points"
    __table_args__ = (
        *(_finite(column, "> 0") for column in ("t_k", "p_pa")),
        *(_finite(column, ">= 0") for column in ("u_t_k", "u_p_pa")),
    )

    dataset_id: Field[int] = Field("datasets", index=True)
    t_k: Field[float]
    p_pa: Field[float]
    #: Standard uncertainties.
    u_t_k: Field[float | None]
    u_p_pa: Field[float | None]
    excluded: Field[bool] = Field(default=False)


class Fit(Base):
    """One regression, which gave one set or several segments."""

    __tablename__ = "fits"
    __table_args__ = (_one_of("phase", "liquid", "solid"),)

    change_id: Field[int] = Field("changes")
    substance_id: Field[int] = Field("substances", index=True)
    phase: Field[Phase]
    form: Field[str | None]
    #: Whether it took all the points of its phase and form, rather than datasets that were named.
    pooled: Field[bool]
    dataset_ids: Field[list[int]]
    settings: Field[dict[str, Any]]


class FitPoint(Base):
    """A point that a fit took."""

    __tablename__ = "fit_points"

    fit_id: Field[int] = Field("fits", index=True)
    point_id: Field[int] = Field("points")
    outlier: Field[bool]
    #: False for an outlier that was left out on request.
    used: Field[bool]


class VleFit(Base):
    """One regression of a binary mixture's data, which gave a set for one component or both."""

    __tablename__ = "vle_fits"
    __table_args__ = (_finite("pressure_pa", "> 0"), _finite("sum_of_squares", ">= 0"))

    change_id: Field[int] = Field("changes")
    pressure_pa: Field[float]
    file_name: Field[str | None]
    file_sha256: Field[str | None]
    points: Field[list[dict[str, float | None]]]
    settings: Field[dict[str, Any]]
    sum_of_squares: Field[float]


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

    change_id: Field[int] = Field("changes")
    substance_id: Field[int] = Field("substances", index=True)
    source_id: Field[int | None] = Field("sources")
    parent_id: Field[int | None] = Field("parameter_sets")
    model: Field[str] = Field(server_default="antoine", info=_since("0002", before="antoine"))
    #: Antoine's constants, and null for any other model. The index finds the sets that share them.
    a: Field[float | None]
    b: Field[float | None] = Field(index=True)
    c: Field[float | None]
    #: Any other model's constants, by name.
    constants: Field[dict[str, float] | None] = Field(info=_since("0002"))
    constants_digest: Field[str | None] = Field(index=True, info=_since("0002"))
    convention: Field[str]
    tmin_k: Field[float | None]
    tmax_k: Field[float | None]
    phase: Field[Phase]
    form: Field[str | None]
    origin: Field[Origin]
    priority: Field[int]
    #: Breaks ties as "newest". It is the id of the set that first had this curve: its own, or for a conversion or a
    #: correction that changed no number, its parent's recency.
    recency: Field[int]
    status: Field[Status]
    reason: Field[str | None]
    file_name: Field[str | None]
    file_sha256: Field[str | None]
    name_in_source: Field[str | None]
    #: What the group calls the substance, where that is not its usual name.
    own_name: Field[str | None] = Field(info=_since("0002"))
    #: The findings that someone has reviewed, by code.
    reviews: Field[dict[str, Any] | None] = Field(info=_since("0002"))
    withdrawn: Field[bool] = Field(default=False)

    vle_fit_id: Field[int | None] = Field("vle_fits")
    fit_id: Field[int | None] = Field("fits", index=True)
    criterion: Field[str | None]
    norm: Field[float | None]
    norm_convention: Field[str | None]
    covariance: Field[list[list[float]] | None]
    degrees_of_freedom: Field[int | None]
    coverage_factor: Field[float | None]
    #: In percent.
    mean_deviation: Field[float | None]
    worst_deviation: Field[float | None]
    flags: Field[list[str] | None]
