"""Step 1: the bytes of a file become a grid of cells."""
