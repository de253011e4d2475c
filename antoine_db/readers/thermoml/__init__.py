"""ThermoML, the IUPAC format of NIST's archive.

`collection` reads many files, `document` one,
`paper` its citation and compounds, `blocks` one block of data, and `values` one column.
"""
