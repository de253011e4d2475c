"""Tables of mixture data."""
