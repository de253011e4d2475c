"""Tables of constants of any model. A path and the options go in, and a `Reading` with sets comes out.

`reading.read_constants_table` calls the other modules in this order:

1. `columns` finds the columns of the constants, by their letters, as a `series`, or else `by_size`; and their
   `limit_columns`.
2. `statements` reads what the text around the table says, with its `written_equations`.
3. `rows` reads each row as it is written: its model from `models`, its constants from `values`, its limits from
   `ranges` and its convention from `conventions`.
4. `unstated` refuses a model or a convention that nothing states, and checks one that was taken as usual.

`reading` then makes a record of each row.
"""
