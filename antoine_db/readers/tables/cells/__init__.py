"""What the text of one cell says. A string goes in, and nothing is known of the cells around it.

Each module uses only those before it:

1. `text` makes signs and spaces plain, and knows the marks that start a comment.
2. `vocabulary` gives the meanings of a word, from `words.toml`.
3. `numbers` reads a number, with its power of ten, uncertainty and unit; or a range.
4. `headers` reads a column's header: its role, its unit and its other words.
"""
