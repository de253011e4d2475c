"""The base of every result that a person sees at a prompt or in a notebook."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from antoine_db.core.wording import counted, listed

if TYPE_CHECKING:
    import pandas as pd

    from antoine_db.core.findings import Finding

Item = TypeVar("Item")

#: For each column's name, the function that gives an item's cell.
Columns = Mapping[str, Callable[[Item], object]]

PNG_SIGNATURE = b"\x89PNG"
_MOST_CODES = 3
_MOST_ITEMS = 10


class Rows(NamedTuple):
    """A table with one row for each item."""

    columns: Columns[Any]
    items: Sequence[Any]
    caption: str = ""

    def frame(self) -> pd.DataFrame:
        import pandas as pd

        frame = pd.DataFrame({name: [cell(item) for item in self.items] for name, cell in self.columns.items()})
        # Without this, a column that happens to hold only None would not be one of numbers.
        return frame.astype({name: float for name in self.columns if name.endswith(("_K", "_Pa", "_percent"))})


class Shown:
    """A subclass writes `_summary`, and may write `_tables` and `_picture`. A dataclass needs `repr=False`.

    Its `findings`, if it has any, are always shown: their codes in the repr, and their sentences in a notebook.
    """

    def _summary(self) -> str:
        """What it is, in a few words."""
        raise NotImplementedError

    def _tables(self) -> Iterable[Rows]:
        return ()

    def _picture(self) -> bytes | None:
        """The content of a picture's file."""
        return None

    def __repr__(self) -> str:
        findings: Sequence[Finding] = getattr(self, "findings", ())
        text = f"{type(self).__name__}: {self._summary()}"
        if findings:
            codes = list(dict.fromkeys(finding.code for finding in findings))
            text += f"; {counted(len(findings), 'warning')}: {listed(codes, _MOST_CODES)}"
        return f"<{printable(text)}>"

    def _repr_html_(self) -> str:
        from antoine_db.core.display.markup import result_html

        warnings = [str(finding) for finding in getattr(self, "findings", ())]
        return result_html(self._summary(), warnings, self._tables(), self._picture())

    def _repr_png_(self) -> bytes | None:
        picture = self._picture()
        return picture if picture is not None and picture.startswith(PNG_SIGNATURE) else None


class ResultList(list[Item]):
    """A list of results that is a table in a notebook, and gives a DataFrame. A subclass sets `_columns`."""

    _columns: Columns[Item]

    def __repr__(self) -> str:
        """A long list ends with a count of the rest, and of those among them that have warnings."""
        parts = [repr(item) for item in self[:_MOST_ITEMS]]
        if rest := self[_MOST_ITEMS:]:
            doubted = sum(bool(getattr(item, "findings", ())) for item in rest)
            parts.append(f"... and {len(rest):,} more" + (f", {doubted:,} with warnings" if doubted else ""))
        return f"[{', '.join(parts)}]"

    def to_frame(self) -> pd.DataFrame:
        """A pandas DataFrame with one row for each item."""
        return Rows(self._columns, self).frame()

    def _repr_html_(self) -> str:
        from antoine_db.core.display.markup import table_html

        return table_html(Rows(self._columns, self))


def printable(text: str) -> str:
    """Users' text with a space for each line break or other control character."""
    return "".join(character if character.isprintable() else " " for character in text)
