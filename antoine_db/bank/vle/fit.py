"""Fitting a file of mixture data, with or without a bank."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from antoine_db.bank.load.names import find_substance, substances_named
from antoine_db.bank.vle.diagram import FINE_GRID, Liquid, doubts_of_bank, draw, load_liquid
from antoine_db.bank.vle.inputs import Start, as_equation, for_each_fitted, in_si, oriented, read_points, same_substance
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.limits import DISAGREEMENT
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.vle.checks import Sign
from antoine_db.core.vle.components import ORDINALS, Component
from antoine_db.core.vle.equilibrium import equilibrium
from antoine_db.core.vle.fit import fit_vle
from antoine_db.core.vle.raoult import BUBBLE
from antoine_db.core.vle.result import VleFit
from antoine_db.readers.vle.mixture import VleReading
from antoine_db.store.view import View


@dataclass(frozen=True, eq=False)
class VleReport:
    """A fit, with the file and the bank curves behind it."""

    fit: VleFit
    reading: VleReading
    #: As the caller named the components, or None.
    names: tuple[str | None, ...]
    #: How the file and the starts were understood.
    understood: tuple[str, ...]
    #: The fit's signs are among them.
    warnings: tuple[str, ...]
    #: The bank's substance and curve for each component that was held.
    held: tuple[Liquid | None, ...]
    #: The drafts, if they were stored.
    sets: tuple[ParameterSet, ...] = ()
    picture: Path | None = None


@dataclass(frozen=True, kw_only=True)
class VleRequest:
    """The arguments of `Databank.vle_fit`."""

    file: StrPath
    pressure: Any
    first: str | None = None
    second: str | None = None
    hold: Sequence[str] = ()
    starts: Sequence[Start] = ()
    boiling_points: Sequence[Any] = ()
    convention: str | None = None
    extrapolate: bool = False
    reading: Mapping[str, Any]

    @property
    def needs_bank(self) -> bool:
        """Whether a curve or a start is to come from a bank."""
        both = zip((self.first, self.second), self.starts if len(self.starts) == 2 else (None, None), strict=True)
        return bool(self.hold) or any(name is not None and start is None for name, start in both)


def fit_mixture(view: View | None, request: VleRequest) -> VleReport:
    """With no `view` of a bank, the names are only labels."""
    warnings: list[str] = []
    P = in_si(request.pressure, "pressure", warnings)
    reading = read_points(request.file, P, request.reading)
    names, is_held = _places(view, request, reading.component)
    reading = oriented(view, reading, *names)
    starts = [as_equation(s, request.convention, warnings) for s in for_each_fitted(request.starts, is_held, "--start")]
    anchors = for_each_fitted(request.boiling_points, is_held, "--boiling-point")
    labels = [names[0] or reading.component or ORDINALS[0], names[1] or ORDINALS[1]]
    understood = list(reading.understood)
    liquids: list[Liquid | None] = [None, None]
    for place, name in enumerate(names):
        if view is None or name is None:
            continue
        try:
            liquids[place] = liquid = load_liquid(view, name)
        except AntoineDBError as error:
            can_start = starts[place] or any(is_held) or reading.points.has_T.any()
            if is_held[place] or not can_start:
                raise
            understood.append(error.message.removesuffix("."))
            continue
        labels[place] = liquid.substance.name
        if not is_held[place] and starts[place] is None:
            chosen = liquid.curve.locate(P, "Pa", extrapolate=True)[0].set
            starts[place] = chosen.equation
            understood.append(f"the start for {labels[place]} is {chosen.label}")
    held = [liquid if holds else None for liquid, holds in zip(liquids, is_held, strict=True)]
    fit = fit_vle(
        reading.points.x,
        reading.points.y,
        P,
        T=reading.points.T_K,
        starts=starts,
        held=[each and each.curve for each in held],
        boiling_points=[None if each is None else in_si(each, "temperature", warnings) for each in anchors],
        names=labels,
        convention=request.convention,
        extrapolate=request.extrapolate,
    )
    fit = replace(fit, signs=(*fit.signs, *_departures(fit, liquids)))
    warnings += (*reading.warnings, *(sign.message for sign in fit.signs), *doubts_of_bank(held, fit.calculated))
    return VleReport(fit, reading, tuple(names), tuple(understood), tuple(dict.fromkeys(warnings)), tuple(held))


def with_picture(report: VleReport, output: StrPath | None, overwrite: bool) -> VleReport:
    """Draw the fit's diagrams, if there is an `output`. Beyond the data's temperatures they are marked."""
    if output is None:
        return report
    fit = report.fit
    both = zip(report.held, fit.components, strict=True)
    components = [Component(liquid.curve if liquid else each.equation, each.name) for liquid, each in both]
    curve = equilibrium(components, FINE_GRID, fit.calculated.P_Pa, BUBBLE, extrapolate=True)
    low, high = min(fit.range_K[0], fit.calculated.T_K.min()), max(fit.range_K[1], fit.calculated.T_K.max())
    spanned = np.isclose(curve.T_K.clip(low, high), curve.T_K)
    curve = replace(curve, in_range=curve.in_range & spanned)
    draw([each.name for each in components], curve, fit.points, report.warnings, output, overwrite)
    return replace(report, picture=Path(output))


def _places(view: View | None, request: VleRequest, in_header: str) -> tuple[list[str | None], list[bool]]:
    """The two components' names, and whether each is held."""
    names, is_held = [request.first, request.second], [False, False]
    for name in request.hold:
        if view is not None:
            find_substance(view, name)
        places = [place for place in (0, 1) if same_substance(view, name, names[place])]
        places = places or [place for place in (0, 1) if names[place] is None]
        if len(places) == 2 and view is not None and len(in_header) > 2 and substances_named(view, in_header):
            places = [0 if same_substance(view, name, in_header) else 1]
        if not places:
            raise AntoineDBError(f"{name} is neither {names[0]} nor {names[1]}.", "Hold one of the two components.")
        if len(places) == 2 and not same_substance(view, *names):
            raise AntoineDBError(
                f"it is not clear whether x and y are of {name} or of the other component.",
                "Name it with --first if they are, and with --second if they are not.",
            )
        names[places[0]], is_held[places[0]] = name, True
    return names, is_held


def _departures(fit: VleFit, liquids: Sequence[Liquid | None]) -> Iterator[Sign]:
    """Where a fitted curve disagrees with what the bank already knows of its substance."""
    T = np.linspace(*fit.range_K, 21)
    for each, liquid in zip(fit.components, liquids, strict=True):
        if liquid is None or each.held:
            continue
        known = Component(liquid.curve, each.name).ln_pressures(T)
        apart = np.fmax.reduce(abs(Component(each.equation, each.name).ln_pressures(T) - known))
        if apart > math.log1p(DISAGREEMENT):
            yield Sign(
                "differs_from_bank",
                f"the fitted curve for {each.name} is up to {100 * math.expm1(min(apart, 200)):.0f} % from the bank's. "
                "Unless that one is wrong, the mixture may not follow Raoult's law.",
            )
