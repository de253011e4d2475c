"""The regression of Antoine constants from mixture data. Only this part of `core.vle` knows of A, B and C."""
