"""The database: its tables, connections, schema versions and backup format.

A `View` reads typed rows, now or as of an earlier change. A `Writer` adds and edits rows, and logs what it does.
"""
