"""A parameter set as callers see it: constants with everything that must travel with them."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from antoine_db.core.display import columns
from antoine_db.core.display.shown import ResultList, Rows, Shown
from antoine_db.core.equations.antoine import require_antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.flags import Flag

Phase = Literal["liquid", "solid"]
Status = Literal["active", "draft", "superseded", "rejected"]
Origin = Literal["fitted", "imported", "reference", "starter"]

PHASES: tuple[Phase, ...] = get_args(Phase)
STATUSES: tuple[Status, ...] = get_args(Status)
#: The origins of the sets that are the group's own, and did not come from the library or the starter.
OWN_ORIGINS: tuple[Origin, ...] = ("fitted", "imported")
#: The priority that a set has unless it is given another.
DEFAULT_PRIORITY: dict[Origin, int] = {"fitted": 40, "imported": 30, "reference": 20, "starter": 10}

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
    #: Of the fitted constants, in the set's own convention.
    covariance: Matrix | None = field(repr=False)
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


@dataclass(frozen=True, kw_only=True, repr=False)
class ParameterSet(Shown):
    """Constants exactly as published or fitted. A limit that the source does not state is None."""

    #: None until it is stored.
    id: int | None = None
    substance: str
    cas: str | None = None
    equation: Equation
    Tmin_K: float | None = None
    Tmax_K: float | None = None
    phase: Phase = "liquid"
    #: Which crystal form, where a source tells several apart.
    form: str | None = None
    status: Status = "active"
    #: Why it has that status, where that is not the ordinary course.
    reason: str | None = None
    origin: Origin = "imported"
    priority: int = DEFAULT_PRIORITY["imported"]
    #: Higher is newer. A set with its parent's curve keeps its parent's recency, so that no answer changes.
    recency: int = 0
    source: str | None = None
    #: The source's name for the substance, kept only where it belongs to another compound.
    name_in_source: str | None = None
    parent_id: int | None = None
    fit: FitQuality | None = None
    #: What messages call a set that is in no bank, such as a file's `line 5`.
    alias: str | None = None
    #: What the group's file calls the substance, where that is not the bank's name for it.
    own_name: str | None = None

    @property
    def has_range(self) -> bool:
        return self.Tmin_K is not None and self.Tmax_K is not None

    @property
    def is_own(self) -> bool:
        return self.origin in OWN_ORIGINS

    @property
    def range_text(self) -> str:
        if self.Tmin_K is None:
            return "range not stated" if self.Tmax_K is None else f"up to {self.Tmax_K:.7g} K"
        return f"from {self.Tmin_K:.7g} K" if self.Tmax_K is None else f"{self.Tmin_K:.7g} to {self.Tmax_K:.7g} K"

    @property
    def name(self) -> str:
        """How a message names it in short: `set 5`."""
        if self.alias is not None:
            return self.alias
        return "the fit" if self.id is None else f"set {self.id}"

    @property
    def label(self) -> str:
        """How a message names it with its range: `set 5 (344 to 373 K)`."""
        details = f"solid, {self.range_text}" if self.phase == "solid" else self.range_text
        return f"{self.name} ({details})"

    def to(self, convention: str) -> ParameterSet:
        """The same Antoine set, with its constants and their covariance in another convention."""
        equation = require_antoine(self.equation, "a change of convention").to(convention)
        fit = self.fit
        if fit is not None and fit.covariance is not None:
            fit = replace(fit, covariance=_convert_covariance(fit.covariance, self.equation.convention, convention))
        return replace(self, equation=equation, fit=fit)

    def log_margin(self, T: float) -> float | None:
        """Half the width of the 95 % confidence interval of ln P at T in K, for a fitted set."""
        if self.fit is None or self.fit.covariance is None or self.fit.coverage_factor is None:
            return None
        gradient, covariance = self.equation.gradient(T), self.fit.covariance
        indices = range(len(gradient))
        variance = math.fsum(gradient[i] * covariance[i][j] * gradient[j] for i in indices for j in indices)
        return self.fit.coverage_factor * math.sqrt(max(variance, 0.0))

    def _summary(self) -> str:
        return f"{self.label} of {self.substance}, {self.equation.label}, {self.status}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.SET, [self])]


class ParameterSets(ResultList[ParameterSet]):
    _columns = columns.SET


def parse_phase(text: str | None) -> Phase | None:
    if text is None:
        return None
    for phase in PHASES:
        if isinstance(text, str) and text.strip().lower() == phase:
            return phase
    raise InvalidArgument(f"unknown phase {text!r:.60}.", "Use liquid or solid.")


def _convert_covariance(covariance: Matrix, old_convention: str, new_convention: str) -> Matrix:
    old_scales, new_scales = parse_convention(old_convention).scales, parse_convention(new_convention).scales
    ratios = [old / new for old, new in zip(old_scales, new_scales, strict=True)]
    return tuple(
        tuple(value * ratios[i] * ratios[j] for j, value in enumerate(row)) for i, row in enumerate(covariance)
    )
