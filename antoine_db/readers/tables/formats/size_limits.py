"""How large a table may be. Each limit is far above real use, and is checked before the memory is spent."""

from antoine_db.core.errors import AntoineDBError

MIB = 2**20
#: Of a file, and of a workbook once unpacked.
MOST_BYTES = 512 * MIB
MOST_ROWS = 2_000_000
MOST_CELLS = 30_000_000
#: As many as a spreadsheet has. A table that runs across needs one for each point.
MOST_COLUMNS = 16_384
#: In characters.
LONGEST_LINE = 2**20
#: Tables stacked in one file or sheet.
MOST_TABLES = 5_000
MOST_SIDE_BY_SIDE = 1_000
#: Objects and lists within each other, in JSON and YAML.
MOST_DEPTH = 50
#: An alias counts as all the values that it stands for.
MOST_YAML_VALUES = 2_000_000
#: Rows between two reports of progress. A table of fewer makes none.
ROWS_PER_REPORT = 20_000


def check_bytes(file: str, count: int) -> None:
    if count > MOST_BYTES:
        raise too_large(file, f"{MOST_BYTES // MIB} MiB")


def check_unpacked_bytes(file: str, count: int) -> None:
    if count > MOST_BYTES:
        raise too_large(file, f"{MOST_BYTES // MIB} MiB when unpacked")


def check_rows(file: str, count: int) -> None:
    check_count(file, count, MOST_ROWS, "rows")


def check_cells(file: str, count: int) -> None:
    check_count(file, count, MOST_CELLS, "cells")


def check_columns(file: str, count: int) -> None:
    check_count(file, count, MOST_COLUMNS, "columns")


def check_line_length(file: str, count: int) -> None:
    check_count(file, count, LONGEST_LINE, "characters in a line")


def check_stacked(file: str, count: int) -> None:
    check_count(file, count, MOST_TABLES, "tables")


def check_side_by_side(file: str, count: int) -> None:
    check_count(file, count, MOST_SIDE_BY_SIDE, "tables side by side")


def check_depth(file: str, count: int) -> None:
    check_count(file, count, MOST_DEPTH, "levels of nesting")


def check_count(file: str, count: int, limit: int, things: str) -> None:
    """Refuse `file` if it has more than `limit` of these things."""
    if count > limit:
        raise too_large(file, f"{limit:,} {things}")


def too_large(file: str, limit: str) -> AntoineDBError:
    return AntoineDBError(
        f"{file} is too large: the limit is {limit}.",
        "Split it into smaller files, or keep only the table in it.",
        code="too_large",
    )
