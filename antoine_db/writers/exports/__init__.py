"""Exports: tables that `import` reads back, and constants in the form that a simulator takes.

`compose` is the way in. A table's rows come from `tables`, and a simulator's sets from `selection`. Each `to_*` module
turns one of those into a file's bytes.
"""
