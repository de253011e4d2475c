"""ThermoML, the IUPAC format of NIST's archive.

`document` reads a file, `paper` its citation and compounds, `blocks` one block of data, and `values` one column.
"""
