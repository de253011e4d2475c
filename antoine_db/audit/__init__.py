"""The audit, as pure functions of sets and points. Start reading at `substances.py`.

`checks/` looks at a set's own numbers, `evidence/` compares it with other sources, `repair/` searches for a copying
slip, and `verdicts.py` puts the three together. A set may be of any model. Only `repair/`, and the modules with
`antoine` in their name, know of any constants.
"""
