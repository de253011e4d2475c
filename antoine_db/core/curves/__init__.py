"""Which set answers where, and the answers themselves."""
