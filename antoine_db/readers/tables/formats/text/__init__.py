"""Tables in text files. Bytes go in, and a `Grid` comes out.

1. `decoding` turns the bytes into text. For a file that is not Unicode it asks `code_pages`.
2. `splitting` cuts the text into lines, and has `separators` find what stands between the cells.
3. If that is a character such as a comma, `delimited` splits the lines, after `latex` for ampersands.
4. If it is spaces, `spaced` does. It reads each line as `tokens`, and puts those into columns `by_position` where they
   are aligned, and `by_order` where they are not.
"""
