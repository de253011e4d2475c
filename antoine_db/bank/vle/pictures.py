"""The smooth curves of a mixture's diagrams, and the picture of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.vle import VleDiagram, VleReport
from antoine_db.core.vle.components import Component
from antoine_db.core.vle.equilibrium import Equilibrium, equilibrium
from antoine_db.core.vle.points import VlePoints

# Chebyshev points. They crowd toward the ends, where a wide-boiling pair's curves are steep.
_FINE_GRID = (1 - np.cos(np.linspace(0, np.pi, 401))) / 2


Result = TypeVar("Result", VleReport, VleDiagram)


@dataclass(frozen=True)
class PictureRequest:
    """A file to draw in, or a format to draw in with no file. With neither, nothing is drawn."""

    output: StrPath | None
    overwrite: bool
    format: str | None

    @property
    def is_empty(self) -> bool:
        return self.output is None and self.format is None


def smooth_curve(components: Sequence[Component], P: float) -> Equilibrium:
    """Bubble points from x = 0 to 1, extrapolated where they must be."""
    return equilibrium(components, _FINE_GRID, P, "bubble", extrapolate=True)


def with_fit_picture(report: VleReport, request: PictureRequest) -> VleReport:
    """The report with the fit's diagrams. Beyond the data's temperatures they are marked as out of range."""
    if request.is_empty:
        return report
    fit = report.fit
    components = [
        Component(component.equation if liquid is None else liquid.curve, component.name)
        for liquid, component in zip(report.held, fit.components, strict=True)
    ]
    curve = smooth_curve(components, fit.calculated.P_Pa)
    temperatures = [*fit.range_K, *fit.calculated.T_K]
    within_data = np.isclose(curve.T_K.clip(min(temperatures), max(temperatures)), curve.T_K)
    curve = replace(curve, in_range=curve.in_range & within_data)
    return with_picture(report, components, curve, fit.points, request)


def with_picture(
    result: Result,
    components: Sequence[Component],
    curve: Equilibrium,
    measured: VlePoints | None,
    request: PictureRequest,
) -> Result:
    """The result with the diagrams of `curve`, which show its warnings underneath."""
    if request.is_empty:
        return result
    # Loading matplotlib takes longer than all the rest, so it waits until there is a picture to draw.
    from antoine_db.writers.plots.figures import figure_bytes, parse_picture_format, picture_format, save_figure
    from antoine_db.writers.plots.vle import draw_diagrams

    figure = draw_diagrams([component.name for component in components], curve, measured, result.warnings)
    if request.format is not None:
        format = parse_picture_format(request.format)
        if request.output is None:
            return replace(result, picture_content=figure_bytes(figure, format))
        if format != picture_format(request.output):
            raise InvalidArgument(f"{request.output} is not the name of a {format} file.", "Leave out the format.")
    assert request.output is not None
    content = save_figure(figure, request.output, overwrite=request.overwrite)
    return replace(result, picture=Path(request.output), picture_content=content)
