"""From what the readers found to stored rows.

`tasks` and `create` read the files and hand them to `importer`. That matches their substances in `registry`, and stores
the `datasets` and `sets` that `repeats` does not find in the bank.
"""
