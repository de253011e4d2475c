"""Which substance a file means. It works offline, from the tables of the `chemicals` package.

Start at `compounds.identify`. Below it:

- `identifiers` tidies what a file states and finds the CAS number, and `display_names` chooses the name to show;
- `lookup` finds the compound of a name or an InChI, `isomers` tells isomers apart, and `synonyms` picks other names;
- `slips` finds names that do not fit their CAS number, and `wrong_names` lists those known not to;
- `everyday` reads the table of abbreviations and usual names. It and `wrong_names` are light enough for a query;
- `catalogue` and `fixed_points` read the package's tables;
- `cas_numbers`, `formulas`, `nomenclature`, `rewordings` and `refrigerants` look at text alone.
"""
