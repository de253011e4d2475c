"""Tables of measurements and of constants, as people really keep them.

`read_data_table` and `read_constants_table` stand on four layers, which serve any table of numbers:

1. `opening.open_file(path, options)` gives a `Grid` of text cells with line numbers for a text file, for JSON or for
   each sheet of a workbook. Encodings, separators and the limits on size end there.
2. `layout.find_tables(grid, knows)` gives each `Table` in a grid: headers, rows and their lines, with titles, rules,
   comments and footnotes set apart, and turned if it ran across. `knows(header)` says which headers to look for.
   A row in `table.faults` has cells that may be in the wrong columns, and must not be used.
3. `headers.read_header(text)` gives a `Header`: role, unit and other words. The words are in words.toml.
4. `columns.read_numbers(table, column, decimal)` gives floats, NaN for an empty or unreadable cell, with the reason
   for each unreadable one and the units written beside values. Decimal commas end there.

`notes.Notes` collects what the user is told, and refuses all unreadable rows together.
"""

from antoine_db.readers.tables.meaning.constants import read_constants_table
from antoine_db.readers.tables.meaning.measurements import read_data_table

__all__ = ["read_constants_table", "read_data_table"]
