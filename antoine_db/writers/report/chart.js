// The plot of one row, as SVG: log P against T, above the deviations of the set and its repair from the evidence.

// A curve may leave the plot beyond these values of ln(P/Pa), so that wild constants do not flatten the rest.
const BELIEVABLE = [-41, 28];
const LN_P_IF_EMPTY = [0, 14];
const MOST_IN_LEGEND = 8;
const PIXELS_PER_TICK = 60;
// Browsers draw a line wrongly if it runs much further than this out of the picture.
const FARTHEST_PIXEL = 5000;
const RANGE_FILL = "#f1f4f9";
const MARGIN = { left: 58, right: 10, heading: 28, foot: 36 };

function drawnMark(mark, x, y) {
  let symbols = "";
  let line = "";
  // In a path, M starts a stretch and L continues it.
  let command = "M";
  for (const [T, value] of mark.points) {
    if (Number.isFinite(value)) {
      const place = `${x(T).toFixed(1)} ${clamped(y(value), FARTHEST_PIXEL).toFixed(1)}`;
      line += command + place;
      symbols += `M${place}${mark.shape}`;
    }
    command = Number.isFinite(value) ? "L" : "M";
  }
  const look = { fill: "none", "stroke-linecap": "round", ...mark.look };
  return [
    mark.joined && svg("path", { d: line, fill: "none", ...OTHER_SET }),
    line && svg("path", { d: mark.shape ? symbols : line, ...look }, svg("title", {}, mark.name)),
  ];
}

function panel({ heading, marks, scale, height, zero, landmarks = [], range }, temperatures, top, width) {
  const inner = width - MARGIN.left - MARGIN.right;
  const x = (T) => temperatures.share(T) * inner;
  const y = (value) => (1 - scale.share(value)) * height;
  const rule = (x1, y1, x2, y2, stroke = "#e8ebee") => svg("line", { x1, y1, x2, y2, stroke });
  const landmark = ([name, T], at) => {
    const side = x(T) < inner / 2 ? { x: x(T) + 3 } : { x: x(T) - 3, "text-anchor": "end" };
    return [
      svg("line", { x1: x(T), x2: x(T), y2: height, stroke: "#59636e", "stroke-dasharray": "3 3" }),
      svg("text", { ...side, y: height - 5 - 12 * at }, name),
    ];
  };
  return svg("g", { transform: `translate(${MARGIN.left} ${top})`, class: "panel" },
    svg("text", { x: 16 - MARGIN.left, y: -8, class: "heading" }, heading),
    scale.ticks.map(([value, text]) => svg("text", { x: -6, y: y(value) + 4, "text-anchor": "end" }, text)),
    // A nested svg clips what it holds.
    svg("svg", { width: inner, height },
      range && svg("rect", { x: x(range[0]), width: x(range[1]) - x(range[0]), height, fill: RANGE_FILL }),
      temperatures.ticks.map(([T]) => rule(x(T), 0, x(T), height)),
      scale.ticks.map(([value]) => rule(0, y(value), inner, y(value), zero && !value ? "#222222" : undefined)),
      landmarks.map(landmark),
      marks.map((mark) => drawnMark(mark, x, y))),
    svg("rect", { width: inner, height, fill: "none", stroke: "#c3cad1" }));
}

function legendItem({ name, shape, look }) {
  const sample = svg("path", { d: shape ? `M12 7${shape}` : "M0 7h24", fill: "none", ...look });
  return html("li", { title: name }, svg("svg", { width: 24, height: 14, "aria-hidden": true }, sample), name);
}

function legend({ subjects, beyond, lines, points }, hasRange) {
  const [subject, ...repairs] = subjects;
  const listed = [subject];
  if (hasRange) listed.push({ name: "its stated range", look: { stroke: RANGE_FILL, "stroke-width": 14 } });
  if (valuesOf(beyond).length) listed.push(...beyond);
  listed.push(...repairs);
  if (lines.length > 1) listed.push({ name: `${lines.length} active sets, for comparison`, look: OTHER_SET });
  else listed.push(...lines);
  const datasets = points.filter((mark) => mark.dataset);
  listed.push(...points.filter((mark) => !mark.dataset), ...datasets.slice(0, MOST_IN_LEGEND));
  const unlisted = datasets.length - MOST_IN_LEGEND;
  const rest = unlisted > 0 && html("li", {}, `and ${counted(unlisted, "more dataset")}`);
  return html("ul", { class: "legend" }, listed.map(legendItem), rest);
}

function pressureLimits({ subjects, beyond, lines, points }) {
  const believable = (mark) => valuesOf([mark]).filter((value) => mark.shape || isWithin(value, BELIEVABLE));
  const shown = [...subjects, ...lines, ...points];
  // When the set has nothing to show inside its range, show what it does outside.
  if (!believable(subjects[0]).length) shown.push(...beyond);
  const ofAllValues = extent(valuesOf(shown), LN_P_IF_EMPTY);
  return extent(shown.flatMap(believable), ofAllValues);
}

// The part of the span to shade, if the row states a whole range.
function shadedRange(row) {
  if (row.low == null || row.high == null) return undefined;
  const [low, high] = rangeWithin(row, row.span);
  return low < high ? [low, high] : undefined;
}

function pressurePanel(row, marks) {
  const { subjects, beyond, lines, points, landmarks } = marks;
  return {
    heading: "Vapor pressure, kPa",
    marks: [...lines, ...beyond, ...points, ...subjects],
    landmarks,
    range: shadedRange(row),
    scale: pressureScale(pressureLimits(marks)),
    height: 230,
  };
}

// One for each subject that overlaps some evidence.
function deviationPanels(marks) {
  const panels = marks.subjects.map((subject) => {
    if (!subject.curve) return datasetDeviations(subject, marks);
    const heading = `Deviation of ${subject.name} from the evidence, %`;
    return { heading, marks: curveDeviations(subject.curve, marks) };
  });
  const overlapping = panels.filter((content) => valuesOf(content.marks).length);
  return overlapping.map((content) => ({
    ...content,
    scale: deviationScale(valuesOf(content.marks)),
    height: 120,
    zero: true,
  }));
}

const remark = (text) => html("p", { class: "quiet" }, text);

// Says why the plot lacks the very set that it is about, if it does.
function remarkIfUnseen(row, subject, scale) {
  const shares = valuesOf([subject]).map(scale.share);
  if (shares.some((share) => isWithin(share, [0, 1]))) return undefined;
  return remark(`In its range, ${nameOf(row)} gives ${shares.length ? "pressures far off this scale" : "no pressure"}.`);
}

function chart(row, width) {
  const marks = marksOf(row);
  if (!marks) return html("figure", {}, remark("None of its points is in use."));
  const pressures = pressurePanel(row, marks);
  const panels = [pressures, ...deviationPanels(marks)];
  const temperatures = temperatureScale(marks.span, width / PIXELS_PER_TICK);
  const drawn = [];
  let bottom = 0;
  for (const content of panels) {
    drawn.push(panel(content, temperatures, bottom + MARGIN.heading, width));
    bottom += MARGIN.heading + content.height;
  }
  const across = (share) => MARGIN.left + share * (width - MARGIN.left - MARGIN.right);
  const centered = (share, y, text) => svg("text", { x: across(share), y, "text-anchor": "middle" }, text);
  const title = `${nameOf(row)}: ${panels.map(({ heading }) => heading).join("; ")}`;
  return html("figure", {},
    svg("svg", { class: "chart", viewBox: `0 0 ${width} ${bottom + MARGIN.foot}`, role: "img", "aria-label": title },
      drawn,
      temperatures.ticks.map(([T, text]) => centered(temperatures.share(T), bottom + 15, text)),
      centered(0.5, bottom + 31, "Temperature, K")),
    remarkIfUnseen(row, marks.subjects[0], pressures.scale),
    legend(marks, Boolean(pressures.range)));
}
