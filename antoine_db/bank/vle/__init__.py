"""Binary mixtures: fits and diagrams."""
