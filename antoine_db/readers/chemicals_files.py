"""The data files of the installed `chemicals` package.

They are read as text: the package's own loaders take seconds, and its name index keeps only the last of the
compounds that claim a name.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from antoine_db.core.errors import AntoineDBError, ErrorCode


class BrokenPackage(AntoineDBError):
    """The `chemicals` package is missing, or its files are not as expected."""

    code: ErrorCode = "broken_installation"


REINSTALL_HINT = "Install it again: pip install --force-reinstall 'chemicals>=1.5,<2'."


def read_file(name: str) -> bytes:
    """The file `name`, a path inside the package, with Unix line ends."""
    package = find_spec("chemicals")
    if package is None or package.origin is None:
        raise BrokenPackage("the chemicals package is not installed.", REINSTALL_HINT)
    try:
        content = (Path(package.origin).parent / name).read_bytes()
    except OSError as error:
        raise BrokenPackage(
            f"cannot read {name!r} of the chemicals package: {error.strerror}.", REINSTALL_HINT
        ) from None
    return content.replace(b"\r\n", b"\n") if b"\r" in content else content


def read_columns(name: str, *columns: str) -> Iterator[list[str]]:
    """For each row of a table, its CAS number and its cells in `columns`; an empty cell is ''."""
    header, *lines = read_file(name).decode("utf-8-sig", "replace").split("\n")
    titles = header.split("\t")
    wanted = ("CAS", *columns)
    for column in wanted:
        if column not in titles:
            raise BrokenPackage(f"{name!r} of the chemicals package has no column {column!r}.", REINSTALL_HINT)
    positions = [titles.index(column) for column in wanted]
    # A line may lack its last, empty cells.
    padding = "\t" * len(titles)
    for line in filter(None, lines):
        cells = (line + padding).split("\t", len(titles))
        row = [cells[position].strip() for position in positions]
        row[0] = _with_dashes(row[0])
        yield row


def _with_dashes(cas: str) -> str:
    """Some of the tables write 64-17-5 as 64175."""
    return cas if "-" in cas else f"{cas[:-3]}-{cas[-3:-1]}-{cas[-1:]}"
