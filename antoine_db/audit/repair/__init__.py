"""Finding the copying slip that explains a wrong Antoine set. A set of another model gets no repair.

Start at `search`. `candidates` and `digits` list the slips, `likelihood` gives the odds of each, and `constants` and
`ranges` choose among them.
"""
