"""What drawing gives back, and the name of its file."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from antoine_db.core.display.shown import Shown
from antoine_db.core.findings import WithFindings
from antoine_db.core.inputs.files import file_stem

PictureFormat = Literal["png", "svg", "pdf"]
#: `curve` is a substance's points and sets. The others study an Antoine fit to its points.
PictureKind = Literal["curve", "surface", "plane", "convergence"]

# Points that name no substance go by the name of their file.
_DATA_FILE_SUFFIX = re.compile(r"\.(csv|tsv|txt|dat|xlsx?|xml)$")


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


def default_name(substance: str, kind: PictureKind) -> str:
    """A file name in the current folder that any system and shell will take, whatever the substance is called.

    >>> default_name("2,2-dimethylbutane", "curve"), default_name("../(+)-limonene", "plane")
    ('2-2-dimethylbutane.png', 'limonene-plane.png')
    """
    stem = file_stem(_DATA_FILE_SUFFIX.sub("", substance)) or "plot"
    return f"{stem}.png" if kind == "curve" else f"{stem}-{kind}.png"
