"""A substance as callers see it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Substance:
    """Identifiers and measured fixed points, each None where it is not known."""

    id: int
    name: str
    cas: str | None = None
    formula: str | None = None
    inchi: str | None = None
    melting_K: float | None = None
    boiling_K: float | None = None
    critical_K: float | None = None
    critical_Pa: float | None = None
