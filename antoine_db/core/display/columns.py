"""The columns in which each kind of result is shown. A name ends in its unit, as in JSON."""

from __future__ import annotations

from collections.abc import Iterable
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any

from antoine_db.core.display.shown import Columns, Rows

if TYPE_CHECKING:
    from antoine_db.core.curves.answers import Answer
    from antoine_db.core.records.comparisons import ModelTrial, StartTrial
    from antoine_db.core.records.datasets import Dataset
    from antoine_db.core.records.fits import Outlier
    from antoine_db.core.records.sets import ParameterSet
    from antoine_db.core.vle.equilibrium import Equilibrium
    from antoine_db.core.vle.result import VleComponent


def attributes(*names: str) -> Columns[Any]:
    """Columns that hold the attributes of the same names."""
    return {name: attrgetter(name) for name in names}


def positions(*names: str) -> Columns[Any]:
    """Columns for items that are tuples, in this order."""
    return {name: itemgetter(index) for index, name in enumerate(names)}


def array_rows(caption: str = "", /, **arrays: Iterable[object]) -> Rows:
    """A table of arrays that are in step."""
    return Rows(positions(*arrays), list(zip(*arrays.values(), strict=True)), caption)


ANSWER: Columns[Answer] = {
    **attributes("substance", "T_K", "P_Pa", "verdict", "expected_error_percent"),
    # Further right, a notebook would scroll them out of sight.
    "warnings": lambda answer: " ".join(answer.warnings),
    **attributes("expected_error_K", "set_id", "phase", "in_range", "extrapolated"),
    "Tmin_K": lambda answer: answer.set.Tmin_K,
    "Tmax_K": lambda answer: answer.set.Tmax_K,
    "source": lambda answer: answer.set.source,
}
SET: Columns[ParameterSet] = {
    **attributes("id", "substance"),
    "equation": lambda shown: shown.equation.formula(shown.Tmin_K),
    **attributes("Tmin_K", "Tmax_K", "phase", "form", "status", "reason", "priority", "source"),
    "mean_deviation_percent": lambda shown: shown.fit.mean_deviation if shown.fit else None,
}
DATASET: Columns[Dataset] = {
    **attributes("id", "substance", "phase", "form"),
    "points": lambda dataset: len(dataset.T_K),
    "in_use": lambda dataset: int(dataset.in_use.sum()),
    "Tmin_K": lambda dataset: min(dataset.T_K, default=None),
    "Tmax_K": lambda dataset: max(dataset.T_K, default=None),
    **attributes("calculated", "label", "source"),
}
OUTLIER: Columns[Outlier] = {
    **attributes("point_id", "dataset_id", "T_K", "P_Pa"),
    "deviation_percent": attrgetter("deviation"),
    **attributes("dropped"),
}
LISTING = attributes("name", "cas", "formula", "datasets", "points", "active_sets", "Tmin_K", "Tmax_K")
CHANGE = attributes("id", "made_at", "author", "action", "summary", "why")
START_TRIAL: Columns[StartTrial] = attributes(
    "criterion", "start", "equation", "norm", "evaluations", "converged", "at_optimum"
)
MODEL_TRIAL: Columns[ModelTrial] = {
    "model": lambda trial: trial.model,
    "points_fitted": lambda trial: len(trial.fitted_at),
    "inside_mean_percent": lambda trial: trial.inside.mean,
    "inside_worst_percent": lambda trial: trial.inside.worst,
    "outside_mean_percent": lambda trial: trial.outside.mean,
    "outside_worst_percent": lambda trial: trial.outside.worst,
}
VLE_COMPONENT: Columns[VleComponent] = attributes("name", "equation", "held", "boiling_point_K")


def equilibrium_rows(equilibrium: Equilibrium) -> Rows:
    import numpy as np

    return array_rows(**{name: np.ravel(getattr(equilibrium, name)) for name in ("x", "y", "T_K", "in_range")})
