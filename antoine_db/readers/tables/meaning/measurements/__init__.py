"""Tables of measured vapor pressures. A path and the options go in, and a `Reading` with datasets comes out.

`reading.read_data_table` calls the other modules in this order:

1. `matrix` reshapes a handbook's table, which has a column for each pressure, to have a row for each point.
2. `series` pairs the columns of temperatures and pressures that `candidates` finds, and `series_names` tells the
   pairs apart.
3. `values` reads a pair in kelvin and pascal, with its `uncertainties`.
4. `points` keeps the usable rows under each label.
5. `unread_columns` looks for signs that a column which was not understood matters.
"""
