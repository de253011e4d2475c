"""Stored measurements as callers see them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.display import columns
from antoine_db.core.display.shown import ResultList, Rows, Shown
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import Phase
from antoine_db.core.wording import counted


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Dataset(Shown):
    """One source's points for one substance and phase. The arrays are in step, in the order of the source."""

    id: int
    substance: str
    cas: str | None = None
    point_ids: NDArray[np.int64]
    T_K: Array
    P_Pa: Array
    #: Standard uncertainties, NaN for a point that has none.
    u_T_K: Array
    u_P_Pa: Array
    #: Which points were excluded one by one.
    point_excluded: NDArray[np.bool_]
    #: Whether the whole dataset is excluded.
    excluded: bool = False
    phase: Phase = "liquid"
    form: str | None = None
    source: str | None = None
    label: str | None = None
    #: From an equation, not from an experiment.
    calculated: bool = False
    #: The units that the points came in.
    t_unit: str = "K"
    p_unit: str = "Pa"
    file_name: str | None = None
    #: The source's name for the substance, kept only where it belongs to another compound.
    name_in_source: str | None = None

    @property
    def in_use(self) -> NDArray[np.bool_]:
        """Which points count in fits and audits."""
        return np.zeros_like(self.point_excluded) if self.excluded else ~self.point_excluded

    def _summary(self) -> str:
        points = counted(len(self.T_K), "point")
        if not self.in_use.all():
            points += f" ({self.in_use.sum()} in use)"
        return f"dataset {self.id} of {self.substance}, {self.phase}, {points}"

    def _tables(self) -> list[Rows]:
        arrays = {name: getattr(self, name) for name in ("T_K", "P_Pa", "u_T_K", "u_P_Pa", "in_use")}
        return [columns.array_rows(self.source or "", point_id=self.point_ids, **arrays)]


class Datasets(ResultList[Dataset]):
    _columns = columns.DATASET
