"""The backup format."""
