"""Answers, curves and listings."""
