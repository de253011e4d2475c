// Building blocks. Text only ever enters the page as text nodes, so no name can become markup.

const DATA = JSON.parse(document.getElementById("data").textContent);
// The units of the plots, each with `si = value * factor + offset`.
const { T: T_UNIT, P: P_UNIT } = DATA.units ?? { T: { name: "K", factor: 1, offset: 0 }, P: { name: "kPa", factor: 1000 } };
const fromKelvin = (T) => (T - T_UNIT.offset) / T_UNIT.factor;
const toKelvin = (value) => value * T_UNIT.factor + T_UNIT.offset;

// A child may be a list. One that is false, null or undefined is left out, so `condition && child` can be written.
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const grouped = (count) => count.toLocaleString("en");

const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

function number(value, digits = 4) {
  if (value == null) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(rounded).replace("-", "−");
  const [mantissa, power] = rounded.toExponential().split("e");
  const superscript = power.replace("+", "").replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]);
  return mantissa === "1" ? `10${superscript}` : `${mantissa.replace("-", "−")}×10${superscript}`;
}

const signed = (value, digits = 3) => (value > 0 ? "+" : "") + number(value, digits);

// Taking off an offset leaves rounding noise around zero.
const degrees = (T, digits = 7) => number(Number(fromKelvin(T).toFixed(8)), digits);

const temperatureText = (T, digits) => `${degrees(T, digits)} ${T_UNIT.name}`;

function rangeText({ low, high }) {
  if (low == null) return high == null ? "range not stated" : `up to ${temperatureText(high)}`;
  return high == null ? `from ${temperatureText(low)}` : `${degrees(low)} to ${temperatureText(high)}`;
}

const kindOf = (row) => (row.verdict === "dataset" ? "dataset" : "set");
// A set that is in no bank has an alias, such as a file's "line 5".
const nameOf = (row) => row.alias ?? `${kindOf(row)} ${row.id}`;

// All the columns but one hold numbers.
function table(title, headers, rows, textColumn = 0) {
  const cells = (tag, values) =>
    values.map((value, at) => html(tag, { class: at === textColumn ? "words" : "number" }, value));
  const body = html("tbody", {}, rows.map((row) => html("tr", {}, cells("td", row))));
  const whole = html("table", {}, html("thead", {}, html("tr", {}, cells("th", headers))), body);
  return html("div", { class: "scroll", role: "region", "aria-label": title }, whole);
}
