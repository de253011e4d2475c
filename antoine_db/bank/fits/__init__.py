"""Fitting a bank's measurements, or a file's.

`selection` chooses the points, `regression` fits them, `checks` and `effects` find what to warn of, and `storing`
writes the fits. `refit` runs those steps for a bank, and `from_file` the first three for a file.
`from_curve` fits the curve of the active sets instead of measurements.
"""
