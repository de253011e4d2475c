"""Step 2: a grid becomes tables with headed columns."""
