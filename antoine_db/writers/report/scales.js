// Axes. Each has `share`, which maps a value to 0..1, and `ticks`, as pairs of value and text.
// That of temperature also has `at`, the inverse of `share`. The others have `text`, which gives a value with its unit.

// Beyond this, exp() leaves the range of a number.
const LARGEST_LN = 700;
// An axis of deviations is linear up to this size of ln(P/P₀). A wider one is linear only within LINEAR_PART of zero.
const WIDEST_LINEAR = 0.3;
const LINEAR_PART = 0.05;
// The ratios that a wide axis may mark, most wanted first, and their least distance as a share of the axis.
const HUGE_RATIOS = [1e3, 1e6, 1e12, 1e30, 1e100].flatMap((ratio) => [ratio, 1 / ratio]);
const MARKED_RATIOS = [1.1, 0.9, 2, 0.5, 10, 0.1, ...HUGE_RATIOS, 1.25, 0.75, 4, 0.25];
const LEAST_TICK_DISTANCE = 0.13;

function extent(values, fallback) {
  const finite = values.filter(Number.isFinite);
  if (!finite.length) return fallback;
  return finite.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

const clamped = (value, largest) => Math.max(-largest, Math.min(largest, value));

function padded([low, high], share, least) {
  const margin = Math.max((high - low) * share, least);
  return [low - margin, high + margin];
}

// Multiples of 1, 2 or 5 times a power of ten, with at most `most` steps between them.
function roundValues(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => (high - low) / size <= most) ?? 10 * power;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

function temperatureScale(limits, most) {
  const [low, high] = padded(limits, 0.04, limits[1] * 1e-3);
  const ticks = roundValues(fromKelvin(low), fromKelvin(high), most).map((value) => [toKelvin(value), number(value, 7)]);
  return { share: (T) => (T - low) / (high - low), at: (share) => low + share * (high - low), ticks };
}

// Round pressures from 10^first to 10^last.
function roundPressures(first, last) {
  const decades = last - first;
  if (decades < 1) return roundValues(10 ** first, 10 ** last, 5);
  if (decades < 3) return [1, 3, 10, 30, 100, 300, 1000, 3000].map((factor) => factor * 10 ** Math.floor(first));
  // No more steps than decades, so that each step is a whole number of them.
  return roundValues(first, last, Math.min(7, decades + 1e-9)).map((power) => 10 ** power);
}

// Values are ln(P/Pa), and ticks are in the unit of the plots.
function pressureScale(limits) {
  const [low, high] = padded(limits, 0.05, limits[0] === limits[1] ? 2 : 0.05);
  const [first, last] = [low, high].map((value) => value / Math.LN10 - Math.log10(P_UNIT.factor));
  const ticks = roundPressures(first, last).map((P) => [Math.log(P * P_UNIT.factor), number(P)]);
  return {
    share: (value) => (value - low) / (high - low),
    ticks: ticks.filter(([at]) => at >= low && at <= high),
    text: (value) => `${number(Math.exp(value) / P_UNIT.factor)} ${P_UNIT.name}`,
  };
}

// A percentage, or a factor where that is easier to read.
function ratioText(lnRatio, percentSign = "") {
  if (lnRatio > Math.log(0.02) && lnRatio < Math.log(9)) return signed(100 * Math.expm1(lnRatio)) + percentSign;
  return (lnRatio > 0 ? "×" : "÷") + number(Math.exp(Math.min(Math.abs(lnRatio), LARGEST_LN)), 3);
}

// Values are ln(P/P₀).
function deviationScale(values) {
  const limits = extent([...values, -1e-3, 1e-3]).map((value) => clamped(value, LARGEST_LN));
  const stretched = Math.max(-limits[0], limits[1]) > WIDEST_LINEAR;
  const stretch = stretched ? (value) => Math.asinh(value / LINEAR_PART) : (value) => value;
  const [low, high] = padded(limits.map(stretch), 0.1, 0);
  const share = (value) => (stretch(value) - low) / (high - low);
  let ticks = [0];
  if (stretched) {
    for (const tick of MARKED_RATIOS.map(Math.log)) {
      const clear = ticks.every((other) => Math.abs(share(tick) - share(other)) > LEAST_TICK_DISTANCE);
      if (clear && share(tick) >= 0 && share(tick) <= 1) ticks.push(tick);
    }
  } else {
    ticks = roundValues(Math.expm1(low), Math.expm1(high), 5).map(Math.log1p);
  }
  // A curve is carried to about 0.002 %, so a small deviation is read to two decimals.
  const text = (value) =>
    Math.abs(value) < 0.01 ? `${signed(Number((100 * Math.expm1(value)).toFixed(2)))} %` : ratioText(value, " %");
  return { share, ticks: ticks.map((tick) => [tick, ratioText(tick)]), text };
}
