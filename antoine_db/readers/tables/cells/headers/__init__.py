"""What one header cell says. Its text goes in, and a `Header` comes out: role, unit, factor and other words.

`reading.read_header` calls the other modules in this order:

1. `cleaning` removes markup, and takes out a factor such as 10^5 and a coverage factor.
2. `words` splits the rest into words, and takes out the unit.
3. `roles` decides from the words what the column holds.
"""

from antoine_db.readers.tables.cells.headers.header import (
    CONSTANTS,
    LABELS,
    LOGARITHMS,
    NUMERIC_ROLES,
    QUANTITIES,
    Header,
    Role,
)
from antoine_db.readers.tables.cells.headers.reading import read_header

__all__ = ["CONSTANTS", "LABELS", "LOGARITHMS", "NUMERIC_ROLES", "QUANTITIES", "Header", "Role", "read_header"]
