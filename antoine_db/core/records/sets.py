"""A parameter set as callers see it: constants with everything that must travel with them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.flags import Flag

PHASES = ("liquid", "solid")
STATUSES = ("active", "draft", "superseded", "rejected")
#: Where a set came from, and the priority that it has unless it is given another.
DEFAULT_PRIORITY = {"fitted": 40, "imported": 30, "reference": 20, "starter": 10}

Matrix = tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class FitQuality:
    """How well a fitted set matches its points."""

    #: The segments of one fit share this.
    fit_id: int | None
    criterion: str
    #: The root of the criterion's sum of squares, as computed in `norm_convention`.
    norm: float
    norm_convention: str
    #: Of A, B and C, in the set's own convention.
    covariance: Matrix | None
    degrees_of_freedom: int
    #: Student's t for 95 %. It is stored so that a query need not load SciPy.
    coverage_factor: float | None
    #: Of |P_calc/P − 1|, in percent.
    mean_deviation: float
    worst_deviation: float
    flags: tuple[Flag, ...]

    @property
    def standard_errors(self) -> tuple[float, ...] | None:
        if self.covariance is None:
            return None
        return tuple(math.sqrt(max(row[i], 0.0)) for i, row in enumerate(self.covariance))


@dataclass(frozen=True, kw_only=True)
class ParameterSet:
    """Antoine constants exactly as published or fitted. A limit that the source does not state is None."""

    #: None until it is stored.
    id: int | None = None
    substance: str
    cas: str | None = None
    equation: Antoine
    Tmin_K: float | None = None
    Tmax_K: float | None = None
    phase: str = "liquid"
    #: Which crystal form, where a source tells several apart.
    form: str | None = None
    status: str = "active"
    #: Why it has that status, where that is not the ordinary course.
    reason: str | None = None
    origin: str = "imported"
    priority: int = DEFAULT_PRIORITY["imported"]
    #: Higher is newer. A converted set keeps its parent's, so that converting changes no answer.
    recency: int = 0
    source: str | None = None
    #: The source's name for the substance, kept only where it belongs to another compound.
    name_in_source: str | None = None
    parent_id: int | None = None
    fit: FitQuality | None = None

    @property
    def has_range(self) -> bool:
        return self.Tmin_K is not None and self.Tmax_K is not None

    @property
    def range_text(self) -> str:
        if self.Tmin_K is None:
            return "range not stated" if self.Tmax_K is None else f"up to {self.Tmax_K:.7g} K"
        return f"from {self.Tmin_K:.7g} K" if self.Tmax_K is None else f"{self.Tmin_K:.7g} to {self.Tmax_K:.7g} K"

    @property
    def label(self) -> str:
        """How a message names it: `set 5 (344 to 373 K)`."""
        return f"set {self.id} ({'solid, ' * (self.phase == 'solid')}{self.range_text})"

    def to(self, convention: str) -> ParameterSet:
        """The same set, with its constants and their covariance in another convention."""
        equation, fit = self.equation.to(convention), self.fit
        if fit is not None and fit.covariance is not None:
            old, new = (parse_convention(each.convention).scales for each in (self.equation, equation))
            ratios = [before / after for before, after in zip(old, new, strict=True)]
            rows = enumerate(fit.covariance)
            fit = replace(
                fit, covariance=tuple(tuple(v * ratios[i] * ratios[j] for j, v in enumerate(row)) for i, row in rows)
            )
        return replace(self, equation=equation, fit=fit)

    def log_margin(self, T: float) -> float | None:
        """Half the width of the 95 % confidence interval of ln P at T in K, for a fitted set."""
        if self.fit is None or self.fit.covariance is None or self.fit.coverage_factor is None:
            return None
        _, B, C = self.equation.canonical
        a, b, c = parse_convention(self.equation.convention).scales
        gradient = (a, -b / (T + C), c * B / (T + C) / (T + C))
        terms = (gradient[i] * v * gradient[j] for i, row in enumerate(self.fit.covariance) for j, v in enumerate(row))
        return self.fit.coverage_factor * math.sqrt(max(math.fsum(terms), 0.0))


def parse_phase(text: str | None) -> str | None:
    phase = text.strip().lower() if isinstance(text, str) else text
    if phase is not None and phase not in PHASES:
        raise AntoineDBError(f"unknown phase {text!r}.", "Use liquid or solid.")
    return phase
