"""What every reader gives: plain records, in kelvin and pascal."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Literal

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import WithFindings
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import Phase, Status
from antoine_db.core.users_text import remember

#: The name of a file that stands for standard input.
STANDARD_INPUT = "-"


@dataclass(frozen=True)
class SubstanceRef:
    """A substance as a file names it, unchecked. It has a name, a CAS number or an InChI."""

    name: str | None = None
    cas: str | None = None
    formula: str | None = None
    inchi: str | None = None

    def __post_init__(self) -> None:
        remember([self.name])

    @property
    def label(self) -> str | None:
        """How a message names it."""
        return self.name or self.cas or self.inchi


@dataclass(frozen=True, eq=False)
class DatasetRecord:
    """One source's points for one substance and phase. Every T and P is finite and above zero."""

    #: None when neither the file nor the caller names one.
    substance: SubstanceRef | None
    T_K: Array
    P_Pa: Array
    #: The names of the units that the points came in.
    t_unit: str
    p_unit: str
    #: Standard uncertainties, NaN for a point that has none.
    u_T_K: Array | None = None
    u_P_Pa: Array | None = None
    phase: Phase = "liquid"
    #: Which crystal form, where a source tells several apart.
    form: str | None = None
    source: str | None = None
    #: The file's own name for the dataset.
    label: str | None = None
    calculated: bool = False

    def __post_init__(self) -> None:
        remember([self.form, self.source, self.label])


@dataclass(frozen=True)
class SetRecord:
    """Constants exactly as published, possible or not."""

    substance: SubstanceRef
    equation: Equation
    Tmin_K: float | None = None
    Tmax_K: float | None = None
    phase: Phase = "liquid"
    form: str | None = None
    source: str | None = None
    #: None leaves these two to the bank's defaults.
    priority: int | None = None
    status: Status | None = None
    #: Where it stands in a table, counted from 1.
    line: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Reading(WithFindings):
    """All that one file held, and how it was understood. The message of each finding names the file."""

    #: The file as the user named it, for messages.
    file: str
    sha256: str | None = None
    datasets: tuple[DatasetRecord, ...] = ()
    sets: tuple[SetRecord, ...] = ()
    #: Short lines for the user: which columns, which units, what was passed over.
    understood: tuple[str, ...] = ()
    skipped_rows: int = 0
    #: A file that was left out has only a finding. An archive's members have readings of their own, after its one.
    kind: Literal["file", "left out", "archive"] = "file"
    #: In a table of constants: by line, why a row gave no set.
    left_out: Mapping[int, str] = field(default_factory=dict)
    #: What the file's lines are called: `line`, or `row` in a workbook.
    line_word: str = "entry"

    def place(self, line: int) -> str:
        return f"{self.line_word} {line}"

    @property
    def file_name(self) -> str:
        """As the bank keeps it: without its folder, which means nothing on a colleague's machine."""
        return "standard input" if self.file == STANDARD_INPUT else PurePath(self.file).name
