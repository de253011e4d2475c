"""The checks that several tasks share. Their thresholds are in `core.limits`."""
