"""Fitting a bank's measurements, or a file's."""
