"""Step 2: cells become headed columns. A `Grid` goes in, and a `Table` comes out for each table in it.

`find_tables.find_tables` calls the other modules in this order:

1. `stacked` goes down the grid. With `row_kinds` it tells rows of values from titles, comments and footnotes.
2. Over each run of values it asks `header_rows` for the header. That has `header_placing` put each line's cells over
   their columns, and `header_phrases` split a line that has only spaces in it.
3. `split_values` joins the cells that a comma or a space inside a value has split, or marks the row as faulty.
4. If the headers run down the side, `across` transposes the grid, and steps 1 to 3 are taken again.

The cells are still text when they leave. What the columns hold is left to `meaning`.
"""
