"""`plot`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.bank.plot import Picture


class PlottingCalls(Calls):
    def plot(
        self,
        substance: str | None = None,
        output: StrPath | None = None,
        *,
        kind: str = "curve",
        datasets: Iterable[int] = (),
        phase: str | None = None,
        axis: str | None = None,
        units: str | Sequence[str] = (),
        criterion: str | None = None,
        convention: str | None = None,
        overwrite: bool = False,
    ) -> Picture:
        """Write a picture as PNG, SVG or PDF, by the suffix of `output`. The default is the substance's name + .png.

        The kind "curve" shows points, sets and deviations, against the `axis` "T" or "1/T" and in `units` such as
        ["bar", "degC"]. "surface", "plane" and "convergence" study a fit by `criterion` in `convention`.
        """
        from antoine_db.bank.plot import Request, chosen_entry, draw

        request = Request.checked(output, overwrite, kind, axis, units, criterion, convention)
        with self._access.reading() as view:
            entry = chosen_entry(view, substance, datasets, phase)
        return draw(entry, request)
