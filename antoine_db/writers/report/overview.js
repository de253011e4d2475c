// The plot of a whole substance: its sets and points, above their deviations from the sets that answer.

const ANSWERING = { stroke: "#0a5ea8", "stroke-width": 2.6 };
const SET_COLORS = ["#d97706", "#18864b", "#aa3377", "#33a0cc", "#7a5c00", "#6b3aa0", "#cc3311", "#59636e"];
const DATASETS_LISTED_FIRST = 3;
const MOST_IN_OVERVIEW_LEGEND = 9;
const LEAST_REDRAW_PIXELS = 20;

// The stretches in which one set answers. They run on from one another, so they share a look.
function answeringMarks({ segments, sets, span }) {
  return segments.map(({ set: index, low, high }) => {
    const set = sets[index];
    const name = `${set.name}: ${DATA.sources[set.source]}`;
    return { ...lineMark({ knots: set.knots, low, high }, span, name, ANSWERING), phase: set.phase };
  });
}

// The sets that have a stretch in which another answers.
function otherSetMarks({ sets, span }) {
  const marks = sets.filter((set) => !set.answersThroughout).map((set, at) => {
    const dashes = at < SET_COLORS.length ? {} : { "stroke-dasharray": "5 3" };
    const look = { stroke: SET_COLORS[at % SET_COLORS.length], "stroke-width": 1.3, ...dashes };
    return { ...lineMark(set, span, `${set.name}: ${DATA.sources[set.source]}`, look), phase: set.phase };
  });
  return marks.filter((mark) => valuesOf([mark]).length);
}

function measuredMarks({ datasets, boiling, span }) {
  const marks = datasets.map((dataset, at) => ({ ...datasetMark(dataset, at), phase: dataset.phase }));
  if (boiling) marks.push({ ...boilingMark(boiling), phase: "liquid" });
  const inside = marks.map((mark) => ({ ...mark, points: mark.points.filter(([T]) => isWithin(T, span)) }));
  return inside.filter((mark) => mark.points.length);
}

// A mark is compared only with what answers for its own phase.
function deviationsFrom(answering, mark) {
  const ofPhase = answering.filter(({ phase }) => phase === mark.phase);
  const answerAt = (T) => ofPhase.map(({ valueAt }) => valueAt(T)).find(Number.isFinite) ?? NaN;
  const valueAt = mark.valueAt && ((T) => mark.valueAt(T) - answerAt(T));
  return { ...mark, valueAt, points: mark.points.map(([T, lnP]) => [T, lnP - answerAt(T)]) };
}

function overviewLegend(data, answering, others, points) {
  // A few datasets come first, and the rest after the sets.
  const marks = [...points.slice(0, DATASETS_LISTED_FIRST), ...others, ...points.slice(DATASETS_LISTED_FIRST)];
  const first = valuesOf(answering).length > 0 && legendItem({ name: data.baseline, look: ANSWERING });
  const list = (shown, ...before) => html("ul", { class: "legend" }, before, shown.map(legendItem));
  const rest = marks.slice(MOST_IN_OVERVIEW_LEGEND);
  if (rest.length < 2) return list(marks, first);
  const more = html("details", { class: "quiet" }, html("summary", {}, `${rest.length} more`), list(rest));
  return [list(marks.slice(0, MOST_IN_OVERVIEW_LEGEND), first), more];
}

function overview(data, width) {
  const [answering, others, points] = [answeringMarks(data), otherSetMarks(data), measuredMarks(data)];
  const values = valuesOf([...answering, ...others, ...points]);
  if (!values.length) return [remark("There is no active set and no point to draw.")];
  const believable = values.filter((value) => isWithin(value, BELIEVABLE));
  const panels = [{
    heading: `Vapor pressure, ${P_UNIT.name}`,
    marks: [...others, ...points, ...answering],
    landmarks: landmarksOf(data, data),
    scale: pressureScale(extent(believable, extent(values))),
    height: 220,
  }];
  const deviations = [...others, ...points].map((mark) => deviationsFrom(answering, mark));
  if (valuesOf(deviations).length) {
    const scale = deviationScale(valuesOf(deviations));
    panels.push({ heading: `Deviation from ${data.baseline}, %`, marks: deviations, scale, height: 130, zero: true });
  }
  return [plotted(panels, data.span, width, data.name), overviewLegend(data, answering, others, points)].flat();
}

// Each figure is drawn at its size on the screen, so that its text stays readable on a phone.
for (const figure of document.querySelectorAll("figure[data-overview]")) {
  let drawnAt = -Infinity;
  function draw() {
    if (Math.abs(figure.clientWidth - drawnAt) < LEAST_REDRAW_PIXELS) return;
    drawnAt = figure.clientWidth;
    figure.replaceChildren(...overview(DATA.overviews[figure.dataset.overview], Math.max(280, drawnAt)));
  }
  draw();
  addEventListener("resize", draw);
}
