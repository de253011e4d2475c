"""Tables of measurements and of constants, as people really keep them.

A path and the user's options go in. A `Reading` comes out: records in kelvin and pascal, with what was understood and
what is doubtful. There are three steps, each a package:

1. `formats`: bytes to a `Grid` of text cells.
2. `layout`: a grid to `Table`s, whose columns have headers.
3. `meaning`: columns to records.

All three use `cells`, which tells what the text of one cell says. A step imports only from the steps before it.
The first two serve any table of numbers, and the reader of mixture data uses them too.
"""

from antoine_db.readers.tables.meaning.constants.reading import read_constants_table
from antoine_db.readers.tables.meaning.measurements.reading import read_data_table

__all__ = ["read_constants_table", "read_data_table"]
