"""Antoine's own fitter. These modules may unpack A, B and C, which are in ln,Pa,K unless a convention is named.

A fit passes through them in this order:

    batch        checks the datasets and lays them end to end
    solve        weights the points, and calls the rest
    problem      changes to coordinates in which the problem is well conditioned
    optimum      searches for the global minimum, with `newton` for each local one
    statistics   gives the covariance, the deviations and the test for a trend
    diagnostics  raises the flags

`segments`, `knots` and `joined` make piecewise fits. `estimates`, `starts` and `landscape` are Floquet's studies.
"""
