"""Finding the copying slip that explains a wrong set.

Start at `search`. `candidates` and `digits` list the slips in Antoine constants, and `constants` tries them against the
evidence; `other_models` does both for the other models. `likelihood` gives the odds of each slip, and `choice` chooses.
`ranges` repairs a range.
"""
