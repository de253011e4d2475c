"""`vle fit` and `vle diagram`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.bank.vle.diagram import VleDiagram
    from antoine_db.bank.vle.fit import VleReport
    from antoine_db.bank.vle.inputs import Start


class VleCalls(Calls):
    def vle_fit(
        self,
        file: StrPath,
        pressure: Any,
        *,
        first: str | None = None,
        second: str | None = None,
        hold: str | Sequence[str] = (),
        starts: Sequence[Start] = (),
        boiling_points: Sequence[Any] = (),
        convention: str | None = None,
        extrapolate: bool = False,
        output: StrPath | None = None,
        overwrite: bool = False,
        store: bool = False,
        why: str | None = None,
        **reading: Any,
    ) -> VleReport:
        """Fit Raoult's law to a file of x–y or T–x–y data, where x and y are mole fractions of `first`.

        `pressure` is in Pa and `boiling_points` in K, or each is text with its unit. A substance in `hold` keeps the
        bank's curve. `starts` and `boiling_points` have an item, or None, for each fitted component; a start that is
        left out comes from the bank, or else from the points. With `store`, the fitted curves become drafts.
        """
        from antoine_db.bank.vle.fit import VleRequest, fit_mixture, with_picture

        request = VleRequest(
            file=file,
            pressure=pressure,
            first=first,
            second=second,
            hold=[hold] if isinstance(hold, str) else hold,
            starts=starts,
            boiling_points=boiling_points,
            convention=convention,
            extrapolate=extrapolate,
            reading=reading,
        )
        with self._access.reading() as view:
            report = fit_mixture(view, request)
        if not store:
            return with_picture(report, output, overwrite)
        from antoine_db.bank.vle.drafts import store_drafts

        # Drawn inside the transaction, so that a picture that is refused leaves nothing stored.
        with self._access.writing("vle fit", why) as writer:
            return with_picture(store_drafts(writer, report), output, overwrite)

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
        **reading: Any,
    ) -> VleDiagram:
        """The bubble points of an ideal mixture from the bank's curves, with the measured points of `data` if given.

        `pressure` is in Pa, or text with its unit. With `output`, the diagrams are drawn as PNG, SVG or PDF.
        Temperatures outside the sets' ranges are marked; more than 25 K outside, they need `extrapolate`.
        """
        from antoine_db.bank.vle.diagram import make_diagram

        with self._access.reading() as view:
            return make_diagram(
                view,
                (first, second),
                pressure,
                rows=rows,
                data=data,
                extrapolate=extrapolate,
                output=output,
                overwrite=overwrite,
                reading=reading,
            )
