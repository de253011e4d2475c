// The values under the pointer. From the keyboard, left and right move along a mark, and up and down choose another.

const INVITATION = "Point at the chart, or use the arrow keys, to read values.";
// A symbol counts as this many pixels nearer than it is, or a line through it would always be chosen.
const SYMBOL_ADVANTAGE = 6;
const KEY_STEPS = 40;

// A temperature near T that is a round number in the unit of the plots, and within `step` of it.
function roundTemperature(T, step) {
  const power = 10 ** Math.floor(Math.log10(step / T_UNIT.factor));
  return toKelvin(Math.round(fromKelvin(T) / power) * power);
}

// The points of a mark that can be read: all its symbols, or the points of a line at these temperatures.
function readablePoints(mark, { scale }, temperatures) {
  const points = mark.valueAt ? temperatures.map((T) => [T, mark.valueAt(T)]) : mark.points;
  return points.filter(([, value]) => isWithin(scale.share(value), [0, 1]));
}

// Makes the picture follow the pointer and the keys. Each of `panels` has its `top`. Gives the line of text.
function readout(picture, panels, temperatures, width) {
  const inner = width - MARGIN.left - MARGIN.right;
  const whole = temperatures.at(1) - temperatures.at(0);
  const line = html("p", { class: "readout", "aria-live": "polite" }, INVITATION);
  const ring = svg("circle", { class: "pointed", r: 6, visibility: "hidden" });
  const placeOf = ({ top, height, scale }, [T, value]) =>
    [MARGIN.left + temperatures.share(T) * inner, top + (1 - scale.share(value)) * height];
  let shown;

  function show(reading) {
    shown = reading;
    ring.setAttribute("visibility", reading ? "visible" : "hidden");
    if (!reading) return line.replaceChildren(INVITATION);
    const { content, mark, point } = reading;
    const [x, y] = placeOf(content, point);
    ring.setAttribute("cx", x);
    ring.setAttribute("cy", y);
    const values = html("b", {}, `${content.scale.text(point[1])} at ${temperatureText(point[0], 6)}`);
    return line.replaceChildren(values, ` · ${mark.name}`);
  }

  function nearestToPointer(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
    const content = panels.find(({ top, height }) => isWithin(y, [top, top + height]));
    const T = roundTemperature(temperatures.at((x - MARGIN.left) / inner), (2 * whole) / inner);
    let [nearest, least] = [undefined, Infinity];
    for (const mark of content?.marks ?? []) {
      for (const point of readablePoints(mark, content, [T])) {
        const [markX, markY] = placeOf(content, point);
        const distance = Math.hypot(markX - x, markY - y) - (mark.shape ? SYMBOL_ADVANTAGE : 0);
        // Of lines that coincide, the one drawn last is the one that is seen.
        if (distance <= least + 0.5) [nearest, least] = [{ content, mark, point }, Math.min(distance, least)];
      }
    }
    return nearest;
  }

  // For each mark, the uppermost first, its readings in order of temperature.
  function tracks() {
    const steps = roundValues(fromKelvin(temperatures.at(0)), fromKelvin(temperatures.at(1)), KEY_STEPS).map(toKelvin);
    const track = (content, mark) =>
      readablePoints(mark, content, steps).sort(([a], [b]) => a - b).map((point) => ({ content, mark, point }));
    const all = panels.flatMap((content) => [...content.marks].reverse().map((mark) => track(content, mark)));
    return all.filter((readings) => readings.length);
  }

  function afterKey(key) {
    const all = tracks();
    const at = all.findIndex(([{ content, mark }]) => content === shown?.content && mark === shown?.mark);
    if (at < 0) return all[0]?.[0];
    const [T] = shown.point;
    if (key === "ArrowRight") return all[at].find(({ point }) => point[0] > T) ?? shown;
    if (key === "ArrowLeft") return all[at].findLast(({ point }) => point[0] < T) ?? shown;
    const other = all.at((at + (key === "ArrowDown" ? 1 : -1)) % all.length);
    return other.reduce((best, next) => (Math.abs(next.point[0] - T) < Math.abs(best.point[0] - T) ? next : best));
  }

  picture.append(ring);
  picture.setAttribute("tabindex", 0);
  for (const type of ["pointermove", "pointerdown"]) {
    picture.addEventListener(type, (event) => show(nearestToPointer(event)));
  }
  // A finger leaves as soon as it is lifted, and the reading must outlast that.
  picture.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && show(undefined));
  picture.addEventListener("keydown", (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();
    show(afterKey(event.key));
  });
  return line;
}
