"""The x–y and T–x–y diagrams of two of a bank's substances."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from antoine_db.bank.access import Access
from antoine_db.bank.load.library import suggests_full_library
from antoine_db.bank.vle.inputs import read_points, read_pressure
from antoine_db.bank.vle.liquids import check_liquids, load_liquid, trust_in_uses
from antoine_db.bank.vle.order import one_substance_error, oriented
from antoine_db.bank.vle.pictures import PictureRequest, smooth_curve, with_picture
from antoine_db.core.curves.segments import distance
from antoine_db.core.errors import InvalidArgument, OutOfRangeError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.vle import Liquid, VleDiagram
from antoine_db.core.vle.antoine.fit import fit_vle
from antoine_db.core.vle.components import Component, SetUse
from antoine_db.core.vle.equilibrium import equilibrium
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.result import VleFit

_MOST_ROWS = 100_001
# Published ranges often end near 2 bar, short of the heavier component's boiling point; benzene's does, with toluene.
# So a diagram may go this far outside a range without `extrapolate`. It is marked there.
_ALLOWED_OUTSIDE_K = 25.0


@suggests_full_library
def make_diagram(
    access: Access,
    first: str,
    second: str,
    pressure: Any,
    *,
    rows: int,
    data: StrPath | None,
    extrapolate: bool,
    format: str | None,
    output: StrPath | None,
    overwrite: bool,
    reading: Mapping[str, Any],
) -> VleDiagram:
    """The work of `Databank.vle_diagram`."""
    P, findings = read_pressure(pressure)
    _check_options(rows, data, reading)
    with access.reading() as view:
        liquids = [load_liquid(view, first), load_liquid(view, second)]
        if liquids[0].substance == liquids[1].substance:
            raise one_substance_error(first, second)
        components = [Component(liquid.curve, liquid.substance.name) for liquid in liquids]
        # This is solved even if it is not drawn, so that a gap between two rows of the table is not missed.
        curve = smooth_curve(components, P)
        if not extrapolate:
            for liquid, uses in zip(liquids, curve.uses, strict=True):
                _require_near_ranges(liquid, uses)
        on_sets = check_liquids(view, liquids, curve)
        measured = None if data is None else oriented(view, read_points(data, P, reading), first, second)

    comparison = None
    if measured is not None:
        comparison = _compare(measured.points, liquids, P)
        findings += measured.findings
        # The curve's own findings cover the ranges and jumps that the measured points meet.
        findings += [finding for finding in comparison.findings if finding not in comparison.calculated.findings]
    diagram = VleDiagram(
        substances=tuple(liquid.substance for liquid in liquids),
        table=equilibrium(components, np.arange(rows) / (rows - 1), P, "bubble", extrapolate=True),
        trust=tuple(map(trust_in_uses, liquids, curve.uses)),
        comparison=comparison,
        understood=() if measured is None else measured.understood,
        findings=(*findings, *curve.findings, *on_sets),
    )
    points = None if measured is None else measured.points
    return with_picture(diagram, components, curve, points, PictureRequest(output, overwrite, format))


def _check_options(rows: int, data: StrPath | None, reading: Mapping[str, Any]) -> None:
    if not isinstance(rows, int) or not 2 <= rows <= _MOST_ROWS:
        raise InvalidArgument(f"the table cannot have {rows!r} rows.", f"Ask for 2 to {_MOST_ROWS:,}.")
    reading_options = [name for name, value in reading.items() if value]
    if reading_options and data is None:
        flag = "--" + reading_options[0].replace("_", "-")
        raise InvalidArgument(f"{flag} is for reading measured points.", "Give --data too.")


def _require_near_ranges(liquid: Liquid, uses: Sequence[SetUse]) -> None:
    ends = [(use.set, T) for use in uses for T in (use.Tmin_K, use.Tmax_K)]
    nearest, furthest_K = max(ends, key=lambda end: distance(*end))
    outside_K = distance(nearest, furthest_K)
    if outside_K > _ALLOWED_OUTSIDE_K:
        raise OutOfRangeError(
            f"no set for {liquid.substance.name} covers {furthest_K:.5g} K, which the diagram reaches. The nearest, "
            f"{nearest.label}, is {outside_K:.0f} K away.",
            f"Use --extrapolate to answer from set {nearest.id}.",
        )


def _compare(points: VlePoints, liquids: Sequence[Liquid], P: float) -> VleFit:
    """With both components held, a fit changes nothing: it only compares the points with the curves."""
    return fit_vle(points.x, points.y, P, T=points.T_K, held=[liquid.curve for liquid in liquids], extrapolate=True)
