// Reading ln(P/Pa) off a curve or a dataset. A curve has `knots`, each [T in K, ln P, d ln P/d(1/T)], and may have
// the limits `low` and `high`. A `span` is the lowest and the highest temperature of a plot.

const STEPS_OF_A_LINE = 120;

// The two neighbours in `nodes`, which are in order of T, that lie around T. None if T is outside them all.
function around(nodes, T) {
  const index = nodes.findIndex(([nodeT], at) => at > 0 && nodeT >= T && nodeT > nodes[at - 1][0]);
  return index < 0 || T < nodes[0][0] ? undefined : [nodes[index - 1], nodes[index]];
}

// Cubic Hermite interpolation in 1/T. NaN where the curve has no value.
function onCurve({ knots }, T) {
  if (knots[0]?.[0] === T) return knots[0][1];
  const neighbours = around(knots, T);
  if (!neighbours) return NaN;
  const [[T0, lnP0, slope0], [T1, lnP1, slope1]] = neighbours;
  const width = 1 / T1 - 1 / T0;
  const share = (1 / T - 1 / T0) / width;
  const rise = lnP1 - lnP0;
  const bulge = (1 - share) * (width * slope0 - rise) - share * (width * slope1 - rise);
  return lnP0 + share * rise + share * (1 - share) * bulge;
}

// Linear interpolation in 1/T, between points that are each [T, ln P]. NaN beyond them.
function betweenPoints(points, T) {
  const neighbours = around(points, T);
  if (!neighbours) return NaN;
  const [[T0, lnP0], [T1, lnP1]] = neighbours;
  return lnP0 + ((lnP1 - lnP0) * (1 / T - 1 / T0)) / (1 / T1 - 1 / T0);
}

// The part of the span that is in the curve's range. A range that is reversed is drawn as if it were not.
function rangeWithin(curve, span) {
  const [low, high] = [curve.low ?? -Infinity, curve.high ?? Infinity].sort((a, b) => a - b);
  return [Math.max(low, span[0]), Math.min(high, span[1])];
}

const isWithin = (T, [low, high]) => T >= low && T <= high;

// Evenly spaced points [T, ln P] along that part.
function sampled(curve, span) {
  const [low, high] = rangeWithin(curve, span);
  const points = [];
  for (let step = 0; low <= high && step <= STEPS_OF_A_LINE; step += 1) {
    const T = Math.min(high, low + ((high - low) * step) / STEPS_OF_A_LINE);
    points.push([T, onCurve(curve, T)]);
  }
  return points;
}
