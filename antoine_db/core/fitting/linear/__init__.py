"""The fitter of the models whose ln P is linear in their constants: Wagner's two forms and DIPPR 101.

method          checks a caller's options
forms           gives each model's terms, and makes its equation from their coefficients
least_squares   minimises a criterion
typical_wagner  says what Wagner's constants are like, for points that cannot fix them
estimate        gives the constants, also where the points do not determine them
solve           weights the points, chooses among the forms, and gives the statistics and the flags
outliers        finds the points that the model's own curve does not predict
"""
