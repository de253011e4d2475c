"""What a caller may ask of a picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import get_args

from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.units import KELVIN, UNITS, Unit, parse_unit
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.writers.plots.picture import PictureKind

_KINDS: tuple[PictureKind, ...] = get_args(PictureKind)


@dataclass(frozen=True, kw_only=True)
class PictureOptions:
    kind: PictureKind
    #: For a curve: whether log P is drawn against 1/T, and the units of the axes.
    reciprocal: bool
    t_unit: Unit
    p_unit: Unit
    #: For a study of a fit.
    method: Method
    #: For a curve: whether datasets were named, so that the picture is about their points.
    of_datasets: bool = False

    @classmethod
    def parse(
        cls, *, kind: str, axis: str | None, units: str | Sequence[str], criterion: str | None, convention: str | None
    ) -> PictureOptions:
        """From the arguments of `Databank.plot`. An option that would have no effect is refused."""
        parsed_kind = _parse_kind(kind)
        if axis not in (None, "T", "1/T"):
            raise InvalidArgument(f"unknown axis {axis!r}.", "Use T or 1/T.")
        if kind == "curve" and (criterion or convention):
            raise InvalidArgument(
                "--criterion and --convention do not apply to a picture of the curve.",
                "Choose its units with --unit, or another picture with --kind.",
            )
        if kind != "curve" and (axis or units):
            raise InvalidArgument(
                f"--axis and --unit do not apply to a picture of the {kind}.", "Choose its units with --convention."
            )
        t_unit, p_unit = _parse_units([units] if isinstance(units, str) else units)
        method = Method.parse(criterion or "LAC", convention or CANONICAL)
        return cls(kind=parsed_kind, reciprocal=axis == "1/T", t_unit=t_unit, p_unit=p_unit, method=method)


def _parse_kind(text: str) -> PictureKind:
    for kind in _KINDS:
        if text == kind:
            return kind
    raise InvalidArgument(f"unknown kind of picture {text!r}.", f"Use one of {', '.join(_KINDS)}.")


def _parse_units(names: Sequence[str]) -> tuple[Unit, Unit]:
    """The units of temperature and of pressure."""
    chosen = {unit.kind: unit for unit in map(parse_unit, names)}
    p_unit = chosen.get("pressure", UNITS["kPa"])
    if p_unit.is_gauge:
        raise InvalidArgument(
            f"{p_unit.name} is a gauge unit, and a logarithmic axis needs an absolute one.", "Use bar or psia."
        )
    return chosen.get("temperature", KELVIN), p_unit
