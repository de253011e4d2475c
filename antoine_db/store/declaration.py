"""Declare a table as a class with typed columns.

SQLAlchemy's ORM does the same, but loading it would add a fifth to the time of a query, and nothing else of it is used.
"""

from collections.abc import Mapping
from types import NoneType, UnionType
from typing import Any, ClassVar, Generic, Literal, Self, TypeVar, Union, get_args, get_origin, overload

from sqlalchemy import Column, ForeignKey, Integer, MetaData, Table
from sqlalchemy.schema import SchemaItem
from sqlalchemy.types import TypeEngine

Value = TypeVar("Value")


class Field(Generic[Value]):
    """A column of a model. To a type checker, the same attribute of a row is the column's value."""

    model: "type[Declared]"
    name: str

    def __init__(self, refers_to: str | None = None, **options: Any) -> None:
        """`refers_to` is the table whose id the column holds. The options are those of SQLAlchemy's `Column`."""
        self._refers_to = refers_to
        self._options = options

    @overload
    def __get__(self, row: None, model: type) -> Self: ...
    @overload
    def __get__(self, row: object, model: type) -> Value: ...
    def __get__(self, row: object, model: type) -> Self | Value:
        # Rows are tuples from the driver, never instances of a model.
        return self

    def as_column(self, sql_type: TypeEngine[Any], *, nullable: bool) -> Column[Any]:
        keys = [ForeignKey(f"{self._refers_to}.id")] if self._refers_to else []
        return Column(self.name, sql_type, *keys, nullable=nullable, **self._options)


class Declared:
    """A subclass with a `__tablename__` gets a `__table__`: an id, and a column for each annotated `Field`."""

    metadata: ClassVar[MetaData]
    sql_types: ClassVar[Mapping[type, TypeEngine[Any]]]
    __tablename__: ClassVar[str]
    __table_args__: ClassVar[tuple[SchemaItem, ...]] = ()
    __table__: ClassVar[Table]

    id: Field[int]

    def __init_subclass__(cls) -> None:
        if not hasattr(cls, "__tablename__"):
            return
        # Writers take turns and number their own rows, so both engines count alike and no sequence needs restoring.
        columns: list[Column[Any]] = [Column("id", Integer, primary_key=True, autoincrement=False)]
        for name, annotation in cls.__annotations__.items():
            field = vars(cls).get(name) or Field()
            field.model, field.name = cls, name
            setattr(cls, name, field)
            [value_type] = get_args(annotation)
            plain_type, nullable = _plain_type(value_type)
            columns.append(field.as_column(cls.sql_types[plain_type], nullable=nullable))
        cls.__table__ = Table(cls.__tablename__, cls.metadata, *columns, *cls.__table_args__)


def _plain_type(annotation: Any) -> tuple[type, bool]:
    """The class of an annotation's values, and whether it allows None.

    >>> _plain_type(list[int] | None), _plain_type(Literal["liquid", "solid"])
    ((<class 'list'>, True), (<class 'str'>, False))
    """
    choices = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    [kind] = [choice for choice in choices if choice is not NoneType]
    plain_type = type(get_args(kind)[0]) if get_origin(kind) is Literal else get_origin(kind) or kind
    return plain_type, NoneType in choices
