"""The norm of an Antoine set under each of the five criteria, beside that of the best Antoine fit to its points."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from antoine_db.audit.figures import Points
from antoine_db.audit.results import Norm
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.antoine.residuals import residuals
from antoine_db.core.fitting.criteria import CRITERIA, Criterion


def antoine_norms(equations: Sequence[Equation], points: Sequence[Points]) -> list[tuple[Norm, ...]]:
    """The norms of each equation on its own item of `points`. Another model gets none, and so do too few points.

    Many sets are taken at once, since a batch is fitted far faster than its members one by one.
    """
    by_convention: defaultdict[str, dict[int, Antoine]] = defaultdict(dict)
    for index, equation in enumerate(equations):
        T, _ = points[index]
        if isinstance(equation, Antoine) and len(np.unique(T)) >= len(equation.constants):
            by_convention[equation.convention][index] = equation

    norms: list[tuple[Norm, ...]] = [()] * len(equations)
    for convention, batch in by_convention.items():
        for criterion in CRITERIA:
            refits = fit_many([points[index] for index in batch], criterion, convention)
            for (index, antoine), refit in zip(batch.items(), refits, strict=True):
                of_set = _norm(antoine, points[index], criterion)
                norms[index] += (Norm(criterion, of_set, _finite_or_none(refit.norm)),)
    return norms


def _norm(equation: Antoine, points: Points, criterion: Criterion) -> float | None:
    T, P = points
    if T.min() <= equation.pole:
        return None
    with np.errstate(all="ignore"):
        r = residuals(equation.canonical, T, P, criterion, parse_convention(equation.convention))
        return _finite_or_none(math.sqrt(r @ r))


def _finite_or_none(value: float) -> float | None:
    return value if math.isfinite(value) else None
