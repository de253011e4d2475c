"""Least-squares regression of vapor-pressure equations, for one dataset or many at once.

The modules here serve any model: points, criteria, flags, outliers and results. Each model's fitter has a folder of its
own, as `antoine` does; Wagner's and DIPPR's share `linear`. A fitter takes `Points`, laid end to end by `Groups`, fills
a subclass of `FitTable`, and gives back a `FitResult` for each row of it. `any_model` chooses the fitter.

`to_curve` and `minimax` fit an equation to the curve of other sets, and not to measurements.
"""
