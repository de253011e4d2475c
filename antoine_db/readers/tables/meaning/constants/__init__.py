"""Tables of Antoine constants. A path and the options go in, and a `Reading` with sets comes out.

`reading.read_constants_table` calls the other modules in this order:

1. `columns` finds the columns of A, B and C and of the limits, by their headers or else `by_size`.
2. `rows` reads each row as it is written, with its limits from `ranges` and its convention from `conventions`.

`reading` then makes a record of each row.
"""
