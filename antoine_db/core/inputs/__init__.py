"""Checks and conversions of what a caller passes in."""
