"""`vle fit` and `vle diagram`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.bank.vle.inputs import GivenStart
    from antoine_db.core.records.vle import VleDiagram, VleReport


class VleCalls(Calls):
    def vle_fit(
        self,
        file: StrPath,
        pressure: Any,
        *,
        first: str | None = None,
        second: str | None = None,
        hold: str | Sequence[str] = (),
        starts: Sequence[GivenStart] = (),
        boiling_points: Sequence[Any] = (),
        convention: str | None = None,
        extrapolate: bool = False,
        output: StrPath | None = None,
        overwrite: bool = False,
        format: str | None = None,
        store: bool = False,
        why: str | None = None,
        **reading: Any,
    ) -> VleReport:
        """Fit Raoult's law to a file of x–y or T–x–y data, where x and y are mole fractions of `first`.

        `pressure` is in Pa and `boiling_points` in K, or each is text with its unit. A substance in `hold` keeps the
        bank's curve. `starts` and `boiling_points` have an item, or None, for each fitted component; a start that is
        left out comes from the bank, or else from the points. With `store`, the fitted curves become drafts.
        `output` and `format` ask for a picture, as in `vle_diagram`.
        """
        from antoine_db.bank.vle.fit import VleRequest, fit_with_bank
        from antoine_db.bank.vle.pictures import PictureRequest

        request = VleRequest(
            file=file,
            pressure=pressure,
            first=first,
            second=second,
            hold=hold,
            starts=starts,
            boiling_points=boiling_points,
            convention=convention,
            extrapolate=extrapolate,
            picture=PictureRequest(output, overwrite, format),
            reading=reading,
        )
        return fit_with_bank(self._access, request, store=store, why=why)

    def vle_diagram(
        self,
        first: str,
        second: str,
        pressure: Any,
        *,
        rows: int = 21,
        data: StrPath | None = None,
        extrapolate: bool = False,
        output: StrPath | None = None,
        overwrite: bool = False,
        format: str | None = None,
        **reading: Any,
    ) -> VleDiagram:
        """The bubble points of an ideal mixture from the bank's curves, with the measured points of `data` if given.

        `pressure` is in Pa, or text with its unit. Temperatures outside the sets' ranges are marked; more than 25 K
        outside, they need `extrapolate`. The diagrams are drawn in the file `output`, or with no file in the `format`
        "png", "svg" or "pdf". Either way, the result's `picture_content` has the bytes.
        """
        from antoine_db.bank.vle.diagram import make_diagram

        return make_diagram(
            self._access,
            first,
            second,
            pressure,
            rows=rows,
            data=data,
            extrapolate=extrapolate,
            output=output,
            overwrite=overwrite,
            format=format,
            reading=reading,
        )
