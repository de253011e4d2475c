"""Three pictures that show how well some points fix Antoine's constants.

They are the figures of Floquet (2009), "On the linearization of Antoine's law", drawn for any points.
"""
