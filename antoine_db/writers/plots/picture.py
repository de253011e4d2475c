"""What drawing gives back."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from antoine_db.core.display.shown import Shown
from antoine_db.core.findings import WithFindings

PictureFormat = Literal["png", "svg", "pdf"]
#: `curve` is a substance's points and sets. The others study an Antoine fit to its points.
PictureKind = Literal["curve", "surface", "plane", "convergence"]


@dataclass(frozen=True, kw_only=True, repr=False)
class Picture(Shown, WithFindings):
    """A picture, as the bytes of its file."""

    content: bytes = field(repr=False)
    format: PictureFormat
    substance: str
    kind: PictureKind

    def _summary(self) -> str:
        return f"{self.kind} of {self.substance}, {self.format}"

    def _picture(self) -> bytes:
        return self.content


@dataclass(frozen=True, kw_only=True, repr=False)
class SavedPicture(Picture):
    """A picture that was written to `path`."""

    path: Path

    def _summary(self) -> str:
        return f"{self.kind} of {self.substance}, in {self.path}"
