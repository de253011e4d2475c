"""From what the readers found to stored rows."""
