"""Step 3: columns become records. A path and the options go in, and a `Reading` comes out.

There are two readers, `measurements.reading` and `constants.reading`. Both use the other modules in this order:

1. `selection` opens the file, and chooses the sheet and the tables that have the columns which the reader needs.
2. `columns` reads a column's numbers, under the mark that `decimals` finds. `quantities` converts them to K or Pa.
3. `labels` tells whose each row is: its substance, phase and source.

On the way, `titles` gives what the text around a table states, and `notes` collects what the user is to be told.
"""
