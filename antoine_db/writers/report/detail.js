// One row of the list: its summary line, and all that opens under it.

const badge = (verdict) => html("span", { class: `badge ${verdict}` }, verdict === "dataset" ? "doubted" : verdict);

// `factor` is the larger pressure over the smaller. Without it, a set that is far too low shows as −100 %.
function deviationText(percent, factor = 1 + percent / 100) {
  if (factor < 10) return `${signed(percent)}\u00a0%`;
  return `${percent < 0 ? "÷" : "×"}${number(factor, 2)}`;
}

const supportText = (row) => `Agrees with ${row.support.join("; ")}.`;

function mainReason(row) {
  if (row.verdict === "ok" && row.support) return supportText(row);
  if (!row.findings) return "There is nothing to check it against.";
  const [, , message] = row.findings[0];
  return message;
}

function summaryLine(row) {
  const { name, cas } = DATA.substances[row.substance];
  const isSet = kindOf(row) === "set";
  const facts = [cas, nameOf(row), isSet && rangeText(row), row.phase === "solid" && "solid"];
  if (isSet && row.status !== "active") facts.push(row.status);
  if (row.error) facts.unshift(`expected error ${row.error.replace(" %", "\u00a0%")}`);
  return html("summary", {},
    badge(row.verdict),
    html("span", { class: "who" }, html("b", {}, html("bdi", {}, name)),
      html("small", {}, facts.filter(Boolean).join(" · "))),
    html("span", { class: "why" }, mainReason(row)),
    html("span", { class: "size number", title: "Typical deviation of the set from the evidence" },
      row.deviation != null && deviationText(row.deviation, row.factor),
      row.repair && html("small", {}, "repair")));
}

function findingsPart(row) {
  const item = ([code, severity, message]) =>
    html("li", {}, badge(severity), " ", message, " ", html("code", {}, code));
  return [
    row.findings && [html("h3", {}, "Findings"), html("ul", { class: "findings" }, row.findings.map(item))],
    row.support && html("p", {}, supportText(row)),
  ];
}

const constantsText = ({ constants, convention }) => `${Object.values(constants).join(", ")} in ${convention}`;

const fieldsOf = (curve) => ({ ...curve.constants, Convention: curve.convention, Range: rangeText(curve) });

// A row for each constant, so that a change stands beside what it replaces.
function repairTable(row) {
  const { repair, restated } = row;
  const given = fieldsOf(restated ? { ...row, constants: restated, convention: repair.convention } : row);
  const rows = Object.entries(fieldsOf(repair)).map(([name, text]) => [
    name,
    given[name],
    text === given[name] ? text : html("mark", {}, text),
  ]);
  return table("Constants", ["", "As given", "Repaired"], rows);
}

function constantsPart(row) {
  const isFlagged = row.verdict === "wrong" || row.verdict === "suspect";
  return [
    html("h3", {}, "Constants"),
    row.formula && html("p", {}, html("code", {}, row.formula)),
    table("Constants", ["", "As given"], Object.entries(fieldsOf(row))),
    isFlagged && html("p", {}, "No repair is offered."),
  ];
}

function repairPart(row) {
  const { repair } = row;
  const before = repair.before == null ? "no pressure at all" : deviationText(repair.before);
  const after = html("b", {}, deviationText(repair.after));
  const alternative = (other) =>
    html("li", {}, `${other.cause} (${constantsText(other)}; ${deviationText(other.after)} after)`);
  return html("div", { class: "repair" },
    html("h3", {}, "Repair"),
    html("p", {}, `Likely slip: ${repair.cause}. ${row.corrected ?? ""}`.trim()),
    html("p", {}, `Deviation from ${repair.evidence}: ${before} before, `, after, " after."),
    repair.formula && html("p", {}, html("code", {}, repair.formula)),
    repairTable(row),
    row.restated && html("p", { class: "quiet" }, `The bank holds it as ${constantsText(row)}.`),
    repair.alternatives && [
      html("p", {}, "Others fit equally well, so check the source:"),
      html("ul", {}, repair.alternatives.map(alternative)),
    ]);
}

function measurementsPart(row) {
  const line = ({ id, source, points, low, high, bias, mean, worst, independent }) => [
    `${id}${independent ? "" : "*"}`,
    points,
    `${number(low)}–${number(high)}`,
    signed(bias),
    number(mean, 3),
    signed(worst),
    shortened(DATA.sources[source], 120),
  ];
  const headers = ["Dataset", "Points", "T, K", "Bias, %", "Mean, %", "Worst, %", "Source"];
  const notes = [
    row.coverage != null && `Measurements span ${Math.round(100 * row.coverage)} % of its range.`,
    row.comparisons.some(({ independent }) => !independent) &&
      "* The set was fitted to these points, so they do not check it.",
  ];
  return [
    html("h3", {}, "Deviation of the set from measurements"),
    table("Against measurements", headers, row.comparisons.map(line), headers.indexOf("Source")),
    html("p", { class: "quiet" }, notes.filter(Boolean).join(" ")),
  ];
}

function normsPart({ norms, convention }) {
  const criteria = norms.map(([criterion]) => criterion);
  const ofSet = norms.map(([, norm]) => number(norm, 3));
  const ofRefit = norms.map(([, , norm]) => number(norm, 3));
  return [
    html("h3", {}, `Norm under each criterion, in ${convention}`),
    table("Norms", ["", ...criteria], [["This set", ...ofSet], ["Best refit", ...ofRefit]]),
  ];
}

function detail(row, width) {
  return html("div", { class: "detail" },
    html("div", {},
      findingsPart(row),
      row.repair ? repairPart(row) : row.constants && constantsPart(row),
      html("p", { class: "quiet" }, "Source: ", html("bdi", {}, DATA.sources[row.source]), " ",
        html("a", { class: "permalink", href: `#${kindOf(row)}-${row.id}` }, `Link to this ${kindOf(row)}`)),
      row.norms && normsPart(row)),
    chart(row, width),
    row.comparisons && html("div", { class: "across" }, measurementsPart(row)));
}
