"""Vapor-pressure equations, and the conventions and units in which their constants are written."""
