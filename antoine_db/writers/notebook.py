"""A curve and an entry that draw themselves in a notebook. They are here because `core` cannot import the plots."""

from __future__ import annotations

from dataclasses import fields
from functools import lru_cache
from typing import Self

from antoine_db.core.curves.cautions import Caution
from antoine_db.core.curves.curve import Curve
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.substance import Substance


class BankCurve(Curve):
    """What `bank.curve` gives."""

    def __init__(self, curve: Curve, cautions: tuple[Caution, ...]) -> None:
        self._cautions = cautions
        super().__init__(curve.substance, curve.sets, curve.trust)

    def _picture(self) -> bytes | None:
        return _png_of(self)


class BankEntry(Entry):
    """What `bank.show` gives."""

    @classmethod
    def of(cls, entry: Entry) -> Self:
        return cls(**{field.name: getattr(entry, field.name) for field in fields(entry) if field.init})

    def _picture(self) -> bytes | None:
        return _png_of(self)


# A notebook asks for the HTML and then for the PNG, and both hold this picture.
@lru_cache(maxsize=1)
def _png_of(shown: Curve | Entry) -> bytes | None:
    from antoine_db.writers.plots.figures import figure_bytes
    from antoine_db.writers.plots.substance.draw import draw_substance

    entry = shown if isinstance(shown, Entry) else _entry_of(shown)
    if not entry.sets and not entry.datasets:
        return None
    return figure_bytes(draw_substance(entry), "png")


def _entry_of(curve: Curve) -> Entry:
    """With only the sets that answer somewhere."""
    answering = {segment.set.id: segment.set for segment in curve.segments}
    return Entry(substance=Substance(0, curve.substance), sets=tuple(answering.values()))
