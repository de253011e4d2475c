"""Pictures, drawn with matplotlib: of a `substance`, of an `antoine_fit`, and of a mixture (`vle`).

`figures` starts and finishes each of them, `style` gives them one look, and `scales` their axes.
"""
