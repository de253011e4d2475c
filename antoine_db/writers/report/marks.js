// What the plot of one row shows. A mark is a line, or with a `shape` a scatter, through `points`: pairs of T in K
// and a value, which is ln(P/Pa) or the logarithm of a ratio of two pressures. A line's `valueAt` gives it at any T.

const POINT_COLORS = ["#222222", "#0077bb", "#aa3377", "#997700", "#332288", "#33a0cc", "#009988"];
const SHAPES = [
  "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
  "m-3-3h6v6h-6z",
  "m0-4l4 4l-4 4l-4-4z",
  "m0-4l3.8 7h-7.6z",
  "m0 4l3.8-7h-7.6z",
];
const STAR = "m0-7l2 4.8l5 .4l-3.8 3.3l1.2 5l-4.4-2.7l-4.4 2.7l1.2-5l-3.8-3.3l5-.4z";
const TONES = { wrong: "#cc3311", suspect: "#e08a00", unchecked: "#0a5ea8", ok: "#0a5ea8", dataset: "#cc3311" };
const OTHER_SET = { stroke: "#8f99a3", "stroke-width": 1.2 };
const REPAIRED = { stroke: "#18864b", "stroke-width": 2.2, "stroke-dasharray": "6 5" };
const LN_ATMOSPHERE = Math.log(101325);

const valuesOf = (marks) => marks.flatMap((mark) => mark.points.map(([, value]) => value)).filter(Number.isFinite);

function datasetMark(dataset, index) {
  const thinned = dataset.count > dataset.T.length ? `, ${dataset.T.length} of ${grouped(dataset.count)} points` : "";
  return {
    dataset,
    name: `dataset ${dataset.id}${thinned}: ${DATA.sources[dataset.source]}`,
    points: dataset.T.map((T, at) => [T, Math.log(dataset.P[at])]),
    shape: SHAPES[index % SHAPES.length],
    look: { stroke: POINT_COLORS[index % POINT_COLORS.length], "stroke-width": 1.1 },
  };
}

const boilingMark = (T) => ({
  name: `normal boiling point, ${temperatureText(T, 6)}`,
  points: [[T, LN_ATMOSPHERE]],
  shape: STAR,
  look: { fill: "#222222", stroke: "#ffffff", "stroke-width": 0.8 },
});

// The datasets and the boiling point of one phase. The datasets with the most points in `range` come first, and so
// get a place in the legend.
function pointMarks({ datasets = [], boiling }, phase, range) {
  const pointsInRange = (dataset) => dataset.T.filter((T) => isWithin(T, range)).length;
  const ofPhase = datasets.filter((dataset) => dataset.phase === phase);
  const marks = ofPhase.sort((a, b) => pointsInRange(b) - pointsInRange(a)).map(datasetMark);
  if (boiling && phase === "liquid") marks.push(boilingMark(boiling));
  return marks;
}

function lineMark(curve, span, name, look) {
  const valueAt = (T) => (isWithin(T, rangeWithin(curve, span)) ? onCurve(curve, T) : NaN);
  return { curve, name, look, points: sampled(curve, span), valueAt };
}

function linesForComparison({ sets = [], knots }, phase, span, exceptId) {
  const others = sets.filter((set) => set.phase === phase && set.id !== exceptId);
  return others.map((set) => {
    const name = `${nameOf(set)}, ${rangeText(set)}: ${DATA.sources[set.source]}`;
    return lineMark({ ...set, knots: knots[set.id] }, span, name, OTHER_SET);
  });
}

function landmarksOf(row, { melting, critical }) {
  const landmarks = { melts: melting, critical, "equation starts": row.start, "equation ends": row.end };
  return Object.entries(landmarks).filter(([, T]) => isWithin(T, row.span));
}

function marksOfSet(row, substance) {
  const { span, phase } = row;
  const stroke = TONES[row.verdict];
  const knots = substance.knots[row.id];
  const curve = { knots, low: row.low, high: row.high };
  const subjects = [lineMark(curve, span, nameOf(row), { stroke, "stroke-width": 2.4 })];
  if (row.repair) subjects.push(lineMark(row.repair, span, "the repair", REPAIRED));
  const beyond = [];
  if (row.low > span[0] || row.high < span[1]) {
    const dotted = { stroke, "stroke-width": 1.2, "stroke-dasharray": "1 4" };
    beyond.push(lineMark({ knots }, span, "its equation, beyond its range", dotted));
  }
  return {
    span,
    subjects,
    beyond,
    lines: linesForComparison(substance, phase, span, row.id),
    points: pointMarks(substance, phase, rangeWithin(row, [0, Infinity])),
    landmarks: landmarksOf(row, substance),
  };
}

function marksOfDataset(row, substance) {
  const dataset = substance.datasets?.find(({ id }) => id === row.id);
  if (!dataset) return undefined;
  const points = pointMarks(substance, dataset.phase, extent(dataset.T));
  const subject = points.find((mark) => mark.dataset === dataset);
  subject.look = { stroke: TONES.dataset, fill: TONES.dataset };
  return {
    span: row.span,
    subjects: [subject],
    beyond: [],
    lines: linesForComparison(substance, dataset.phase, row.span),
    points: points.filter((mark) => mark !== subject),
    landmarks: landmarksOf(row, substance),
  };
}

// `subjects` are what the row is about, and `beyond` is a set outside its range. `lines` and `points` are the
// evidence, and `landmarks` are upright lines. A dataset with no point in use has no marks.
function marksOf(row) {
  const substance = DATA.substances[row.substance];
  return kindOf(row) === "set" ? marksOfSet(row, substance) : marksOfDataset(row, substance);
}

// The deviation of a curve from each piece of evidence, where both hold.
function curveDeviations(curve, { span, lines, points }) {
  const range = rangeWithin(curve, span);
  const overlaps = lines.map((mark) => ({ ...mark, points: sampled(mark.curve, range) }));
  return [...overlaps, ...points].map((mark) => {
    const inside = mark.points.filter(([T]) => isWithin(T, range));
    const valueAt = mark.valueAt && ((T) => (isWithin(T, range) ? onCurve(curve, T) - mark.valueAt(T) : NaN));
    return { ...mark, valueAt, points: inside.map(([T, lnP]) => [T, onCurve(curve, T) - lnP]) };
  });
}

// The deviation of a dataset from each set that covers it, or if none does, from each other dataset.
function datasetDeviations(subject, { span, lines, points }) {
  const against = (mark, lnPressureAt) => ({
    ...subject,
    name: `against ${mark.name}`,
    joined: true,
    points: subject.points.map(([T, lnP]) => [T, lnP - lnPressureAt(T)]),
  });
  const fromSets = lines.map((mark) => {
    const range = rangeWithin(mark.curve, span);
    return against(mark, (T) => (isWithin(T, range) ? onCurve(mark.curve, T) : NaN));
  });
  if (valuesOf(fromSets).length) return { heading: "Its deviation from each set, %", marks: fromSets };
  const fromDatasets = points.map((mark) => against(mark, (T) => betweenPoints(mark.points, T)));
  return { heading: "Its deviation from each dataset, %", marks: fromDatasets };
}
