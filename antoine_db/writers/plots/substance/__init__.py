"""A substance's picture: its points and its sets of any model, above their deviations. `draw` is the way in."""
