"""The evidence for and against a set, and how it is weighed.

Read in this order: `sources`, `compare`, `disagreements`, `weigh`. `selection` decides which sources count for a set,
after `datasets` and `faulty_points` have checked the sources themselves.
"""
