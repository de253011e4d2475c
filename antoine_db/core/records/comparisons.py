"""What the two studies give back: starting guesses compared, and models compared."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import WithFindings
from antoine_db.core.wording import counted

if TYPE_CHECKING:
    from antoine_db.core.fitting.criteria import Criterion

Trial = TypeVar("Trial")

#: `null` is three zeros. `optimum` is no start, but this package's own fit.
Start = Literal["null", "clapeyron", "mlae", "optimum"]


@dataclass(frozen=True, kw_only=True)
class StartTrial:
    """Where Levenberg–Marquardt ends under one criterion, from one start."""

    criterion: Criterion
    start: Start
    #: None, as is the norm, if the search failed.
    equation: Antoine | None
    norm: float | None
    #: Whether Levenberg–Marquardt reported that it had converged.
    converged: bool
    #: Whether it really reached the optimum.
    at_optimum: bool
    #: The norm at each evaluation of the residuals, those for derivatives included.
    norms: tuple[float, ...] = field(default=(), repr=False)

    @property
    def evaluations(self) -> int | None:
        return len(self.norms) if self.norms else None


@dataclass(frozen=True)
class Errors:
    """The size of a model's deviations from points that it was not fitted to, in percent."""

    points: int
    mean: float | None
    worst: float | None


@dataclass(frozen=True)
class ModelTrial:
    model: str
    #: The temperatures in K of the points that it was fitted to.
    fitted_at: tuple[float, ...]
    #: On the other points within the range of those, and on the points beyond it.
    inside: Errors
    outside: Errors


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison(Shown, WithFindings, Generic[Trial]):
    """The trials of one study, and the points that they were run on."""

    substance: str
    dataset_ids: tuple[int, ...]
    #: How many points there are.
    points: int
    trials: tuple[Trial, ...]

    def _summary(self) -> str:
        return f"{self.substance}, {counted(len(self.trials), 'trial')} on {counted(self.points, 'point')}"

    def _tables(self) -> list[Rows]:
        compares_starts = any(isinstance(trial, StartTrial) for trial in self.trials)
        return [Rows(columns.START_TRIAL if compares_starts else columns.MODEL_TRIAL, self.trials)]
