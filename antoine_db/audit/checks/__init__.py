"""The checks that need no measurements: of a set's own numbers, its neighbours, and the rest of the bank."""
