"""From stored rows to records."""
