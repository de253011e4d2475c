"""`plot`, and the same picture as bytes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.writers.plots.picture import Picture, SavedPicture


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
    ) -> SavedPicture:
        """Write a picture as PNG, SVG or PDF, by the suffix of `output`. The default is the substance's name + .png.

        The kind "curve" shows points, sets and deviations, against the `axis` "T" or "1/T" and in `units` such as
        ["bar", "degC"]. "surface", "plane" and "convergence" study a fit by `criterion` in `convention`.
        """
        from antoine_db.bank.plot import plot

        return plot(
            self._access,
            substance,
            output,
            kind=kind,
            datasets=datasets,
            phase=phase,
            axis=axis,
            units=units,
            criterion=criterion,
            convention=convention,
            overwrite=overwrite,
        )

    def picture(
        self,
        substance: str | None = None,
        *,
        format: str = "png",
        kind: str = "curve",
        datasets: Iterable[int] = (),
        phase: str | None = None,
        axis: str | None = None,
        units: str | Sequence[str] = (),
        criterion: str | None = None,
        convention: str | None = None,
    ) -> Picture:
        """What `plot` would write, as bytes in the result's `content`. The `format` is png, svg or pdf."""
        from antoine_db.bank.plot import picture

        return picture(
            self._access,
            substance,
            format=format,
            kind=kind,
            datasets=datasets,
            phase=phase,
            axis=axis,
            units=units,
            criterion=criterion,
            convention=convention,
        )
