"""Fitting a file of mixture data, with or without a bank."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.vle.inputs import GivenStart, for_each_component, read_points, read_pressure, read_starts
from antoine_db.bank.vle.liquids import check_liquids, compare_with_bank, load_liquid
from antoine_db.bank.vle.order import oriented, place_held
from antoine_db.bank.vle.pictures import PictureRequest, with_fit_picture
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.records.vle import Liquid, VleReport
from antoine_db.core.vle.antoine.fit import fit_vle
from antoine_db.core.vle.components import ORDINALS
from antoine_db.core.vle.result import VleFit
from antoine_db.store.view import View


@dataclass(frozen=True, kw_only=True)
class VleRequest:
    """The arguments that `Databank.vle_fit` and `fit_vle_file` share, and what to hold."""

    file: StrPath
    pressure: Any
    first: str | None
    second: str | None
    hold: str | Sequence[str]
    starts: Sequence[GivenStart]
    boiling_points: Sequence[Any]
    convention: str | None
    extrapolate: bool
    picture: PictureRequest
    reading: Mapping[str, Any]


@names_wrong_types
def fit_vle_file(
    file: StrPath,
    pressure: Any,
    *,
    first: str | None = None,
    second: str | None = None,
    starts: Sequence[GivenStart] = (),
    boiling_points: Sequence[Any] = (),
    convention: str | None = None,
    output: StrPath | None = None,
    overwrite: bool = False,
    format: str | None = None,
    **reading: Any,
) -> VleReport:
    """Fit Raoult's law to a file of x–y or T–x–y data, with no bank.

    The arguments are those of `Databank.vle_fit`. Both components are fitted, and their names are only labels.
    """
    request = VleRequest(
        file=file,
        pressure=pressure,
        first=first,
        second=second,
        hold=(),
        starts=starts,
        boiling_points=boiling_points,
        convention=convention,
        extrapolate=False,
        picture=PictureRequest(output, overwrite, format),
        reading=reading,
    )
    return with_fit_picture(_fit(None, request), request.picture)


def fit_with_bank(access: Access, request: VleRequest, *, store: bool, why: str | None) -> VleReport:
    """The work of `Databank.vle_fit`."""
    with access.reading() as view:
        report = _fit(view, request)
    if not store:
        return with_fit_picture(report, request.picture)
    # Storing loads the catalogue of compounds, which a fit alone does not need.
    from antoine_db.bank.vle.drafts import store_drafts

    # Drawn inside the transaction, so that a picture that is refused leaves nothing stored.
    with access.writing("vle fit", why) as writer:
        return with_fit_picture(store_drafts(writer, report), request.picture)


@dataclass
class _Choice:
    """How one component enters the fit."""

    #: How the result names it.
    label: str
    is_held: bool
    start: Equation | None
    #: None if the bank has no curve for it.
    liquid: Liquid | None = None


def _fit(view: View | None, request: VleRequest) -> VleReport:
    P, on_pressure = read_pressure(request.pressure)
    reading = read_points(request.file, P, request.reading)
    hold = [request.hold] if isinstance(request.hold, str) else request.hold
    names, is_held = place_held(view, (request.first, request.second), hold, reading.component)
    reading = oriented(view, reading, *names)
    points = reading.points
    starts, on_starts = read_starts(for_each_component(request.starts, is_held, "--start"), request.convention)
    boiling_points = for_each_component(request.boiling_points, is_held, "--boiling-point")

    choices = [
        _Choice(names[0] or reading.component or ORDINALS[0], is_held[0], starts[0]),
        _Choice(names[1] or ORDINALS[1], is_held[1], starts[1]),
    ]
    understood = list(reading.understood)
    points_give_starts = any(is_held) or bool(points.has_T.any())
    for choice, name in zip(choices, names, strict=True):
        if view is not None and name is not None:
            understood += _take_from_bank(view, choice, name, P, points_give_starts)

    held = [choice.liquid if choice.is_held else None for choice in choices]
    fit = fit_vle(
        points.x,
        points.y,
        P,
        T=points.T_K,
        starts=[choice.start for choice in choices],
        held=[None if liquid is None else liquid.curve for liquid in held],
        boiling_points=boiling_points,
        names=[choice.label for choice in choices],
        convention=request.convention,
        extrapolate=request.extrapolate,
    )
    fit = replace(fit, findings=(*fit.findings, *_check_fitted_curves(fit, choices)))
    on_held = [] if view is None else check_liquids(view, held, fit.calculated)
    return VleReport(
        fit=fit,
        reading=reading,
        names=tuple(names),
        understood=tuple(understood),
        held=tuple(held),
        findings=(*on_pressure, *on_starts, *reading.findings, *fit.findings, *on_held),
    )


def _take_from_bank(view: View, choice: _Choice, name: str, P: float, points_give_starts: bool) -> list[str]:
    """Give `choice` the bank's curve, and a start from it if one is needed. Returns what to tell the user of that."""
    try:
        choice.liquid = load_liquid(view, name)
    except AntoineDBError as error:
        has_other_start = choice.start is not None or points_give_starts
        if choice.is_held or not has_other_start:
            raise
        return [error.message.removesuffix(".")]
    choice.label = choice.liquid.substance.name
    if choice.is_held or choice.start is not None:
        return []
    piece, _ = choice.liquid.curve.locate(P, "Pa", extrapolate=True)
    choice.start = piece.set.equation
    return [f"the start for {choice.label} is {piece.set.label}"]


def _check_fitted_curves(fit: VleFit, choices: Sequence[_Choice]) -> list[Finding]:
    """Where a fitted curve disagrees with what the bank already knows of its substance."""
    findings = [
        compare_with_bank(component, choice.liquid, fit.range_K)
        for component, choice in zip(fit.components, choices, strict=True)
        if choice.liquid is not None and not choice.is_held
    ]
    return [finding for finding in findings if finding is not None]
