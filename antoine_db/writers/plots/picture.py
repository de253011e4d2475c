"""What drawing gives back."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from antoine_db.core.findings import WithFindings

PictureFormat = Literal["png", "svg", "pdf"]
#: `curve` is a substance's points and sets. The others study an Antoine fit to its points.
PictureKind = Literal["curve", "surface", "plane", "convergence"]


@dataclass(frozen=True, kw_only=True)
class Picture(WithFindings):
    """A picture, as the bytes of its file."""

    content: bytes = field(repr=False)
    format: PictureFormat
    substance: str
    kind: PictureKind


@dataclass(frozen=True, kw_only=True)
class SavedPicture(Picture):
    """A picture that was written to `path`."""

    path: Path
