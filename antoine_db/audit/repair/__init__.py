"""Finding the copying slip that explains a wrong set."""
