"""Whose each row is. A table goes in, and the indexes of its rows come out, grouped by `Label`.

1. `heading_rows` takes the headings out of the rows of values.
2. `columns` finds the columns that name the substance, the phase, the source and so on.
3. `headings` reads what the titles over the tables, and the headings among the rows, say.
4. `rows` gives each row the label that its cells and its heading make.
5. `labelling` completes the labels from the titles and the options, and applies `--substance`.
"""
