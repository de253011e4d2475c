"""The physical limits and thresholds that more than one task uses, each with its reason.

A value that tunes one method alone, such as a step size or the odds of a slip, stands beside that method.
"""

# What is physically possible.

#: Beyond this, exp() leaves the range of a float.
LARGEST_LN = 700.0
#: Mercury's critical pressure, about 1.7e8 Pa, is the highest vapor pressure that has been measured.
HIGHEST_PRESSURE_PA = 2e8
#: The most sensitive effusion measurements stop far above this.
LOWEST_PRESSURE_PA = 1e-12
#: Helium-3 has the lowest critical pressure, 1.1e5 Pa. A lower one is in another unit.
LOWEST_CRITICAL_PRESSURE_PA = 5e4
#: Even helium has only 16 Pa at this temperature.
LOWEST_TEMPERATURE_K = 1.0
#: Where a set states no range, it is taken to be meant for these pressures, as most handbook sets are.
USUAL_PRESSURES_PA = (1e3, 2e5)

# Fixed points.

#: At this pressure a heat of vaporization that takes the vapor as ideal is 4 % high for water, and 15 % for hexane.
NEARLY_IDEAL_VAPOR_PA = 5e5

#: Published melting points vary by about this much.
MELTING_MARGIN_K = 1.0
#: Sets often run a little past the melting point. One that runs past it by this share may be for the other phase.
FAR_PAST_MELTING = 0.2
#: A range may end at a rounded or an older critical temperature. Past it by this share, the range is suspect.
FAR_PAST_CRITICAL = 0.01
#: Listed boiling points can be 15 K out, which is a factor of about 1.6 in pressure. A set must miss by more.
BOILING_PRESSURE_FACTOR = 2.0
#: A set is checked at the normal boiling point if its range comes this near to it.
NEAR_BOILING_K = 50.0

# Differences in pressure, as shares of it.

#: A larger difference from another set or from measurements is worth a warning.
DISAGREEMENT = 0.05
#: A difference this large anywhere casts doubt on the whole of a set.
GROSS_DISAGREEMENT = 0.25
#: Sound sets of one substance often differ by less than this where they meet.
LEAST_JUMP = 0.01

# The scatter of measurements.

#: Two columns of temperatures are the same if they differ by no more than rounding to whole degrees can cause.
SAME_TEMPERATURE_K = 0.6
#: Below this pressure, measurements scatter more with each decade.
WELL_MEASURED_PA = 1e4
#: How many times more they scatter for each decade.
SCATTER_PER_DECADE = 2.0
#: The growth stops after this many decades, where other methods of measuring take over.
DECADES_OF_SCATTER = 3.5

#: In any convention, Antoine's A is below this. B is in the hundreds or thousands.
LARGEST_A = 40
