"""The search for the best Antoine constants, for one dataset or many at once."""
