"""Step 3: headed columns become records."""
