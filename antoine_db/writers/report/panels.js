// Panels above one another, as SVG, that share an axis of temperature.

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

const remark = (text) => html("p", { class: "quiet" }, text);

// The picture of the panels from one end of `span` to the other, and the line that tells what is under the pointer.
function plotted(panels, span, width, subject) {
  const temperatures = temperatureScale(span, width / PIXELS_PER_TICK);
  const placed = [];
  let bottom = 0;
  for (const content of panels) {
    placed.push({ ...content, top: bottom + MARGIN.heading });
    bottom += MARGIN.heading + content.height;
  }
  const across = (share) => MARGIN.left + share * (width - MARGIN.left - MARGIN.right);
  const centered = (share, y, text) => svg("text", { x: across(share), y, "text-anchor": "middle" }, text);
  const title = `${subject}: ${panels.map(({ heading }) => heading).join("; ")}`;
  const picture = svg("svg",
    { class: "chart", viewBox: `0 0 ${width} ${bottom + MARGIN.foot}`, role: "img", "aria-label": title },
    placed.map((content) => panel(content, temperatures, content.top, width)),
    temperatures.ticks.map(([T, text]) => centered(temperatures.share(T), bottom + 15, text)),
    centered(0.5, bottom + 31, `Temperature, ${T_UNIT.name}`));
  return [picture, readout(picture, placed, temperatures, width)];
}
