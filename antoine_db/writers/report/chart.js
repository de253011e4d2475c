// The plot of one row, as SVG: log P against T, above the deviations of the set and its repair from the evidence.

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
    heading: `Vapor pressure, ${P_UNIT.name}`,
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
  return html("figure", {},
    plotted(panels, marks.span, width, nameOf(row)),
    remarkIfUnseen(row, marks.subjects[0], pressures.scale),
    legend(marks, Boolean(pressures.range)));
}
