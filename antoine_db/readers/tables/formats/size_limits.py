"""How large a table may be. Each limit is far above real use, and is checked before the memory is spent."""

from antoine_db.core.errors import AntoineDBError

#: Of a file, and of a workbook once unpacked.
MOST_BYTES = 512 * 2**20
MOST_ROWS = 2_000_000
MOST_CELLS = 30_000_000
#: As many as a spreadsheet has. A table that runs across needs one for each point.
MOST_COLUMNS = 16_384
LONGEST_LINE = 2**20
#: Tables stacked in one file or sheet.
MOST_TABLES = 5_000
MOST_SIDE_BY_SIDE = 1_000
#: Rows between two reports of progress. A table of fewer makes none.
BATCH = 20_000


def require_within(file: str, amount: int, limit: int, what: str) -> None:
    """Refuse `file` if it has more than `limit` of `what`, which may be "bytes" or start so."""
    if amount > limit:
        most = what.replace("bytes", f"{limit // 2**20} MiB") if what.startswith("bytes") else f"{limit:,} {what}"
        raise AntoineDBError(
            f"{file} is too large: the limit is {most}.", "Split it into smaller files, or keep only the table in it."
        )
