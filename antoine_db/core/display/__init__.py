"""How results show themselves in Python: a short repr, HTML for a notebook, and a DataFrame.

Every result class imports `shown` and `columns`, so those two load nothing heavy. `units` converts the
quantities in a message, for the command line and the page.
"""
