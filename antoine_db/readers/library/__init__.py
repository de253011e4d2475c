"""The reference library, read from installed packages."""
