// Search, filters and pages. Only the rows of one page are in the document, and only open rows are drawn.

const PAGE_SIZE = 25;
const LEAST_RESIZE_PIXELS = 60;
// By the id of its box: the field that a row must have if the box is ticked, and the same in words.
const BOXES = { own: ["own", "our own"], answers: ["answers", "sets that answer"], repaired: ["repair", "with a repair"] };
const byId = (id) => document.getElementById(id);
const tiles = [...document.querySelectorAll(".tile")];
const rowOf = new WeakMap();
let matches = DATA.rows;
let page = 1;

// Without case and accents, and with one kind of dash.
const folded = (text) =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[‐‑‒–—−]/g, "-").toLowerCase();

function namesOf(row) {
  const substance = DATA.substances[row.substance];
  return (substance.names ??= [substance.name, substance.cas ?? "", ...(substance.synonyms ?? [])].map(folded));
}

function wordsOf(row) {
  const texts = [DATA.sources[row.source], ...(row.findings ?? []).flat(), row.repair?.cause, row.status, row.phase];
  return (row.words ??= `${namesOf(row).join("\n")}\n${folded(texts.join("\n"))}`);
}

// A whole name or CAS number comes before the rows that merely mention it.
function searched(rows, text) {
  const query = folded(text).trim();
  const numbered = /^(set|dataset)\s*(\d+)$/.exec(query);
  if (numbered) return rows.filter((row) => kindOf(row) === numbered[1] && row.id === Number(numbered[2]));
  if (!query) return rows;
  const terms = query.split(/\s+/);
  const found = rows.filter((row) => terms.every((term) => wordsOf(row).includes(term)));
  const named = (row) => namesOf(row).includes(query);
  return [...found.filter(named), ...found.filter((row) => !named(row))];
}

const pressedVerdicts = () =>
  tiles.filter((tile) => tile.getAttribute("aria-pressed") === "true").map((tile) => tile.dataset.verdict);

const tickedBoxes = () => Object.keys(BOXES).filter((id) => byId(id).checked).map((id) => BOXES[id]);

function applyFilters() {
  const [verdicts, code, source] = [pressedVerdicts(), byId("code").value, byId("source").value];
  const ticked = tickedBoxes();
  const kept = DATA.rows.filter((row) =>
    (!verdicts.length || verdicts.includes(row.verdict)) &&
    (!code || row.findings?.some(([found]) => found === code)) &&
    (!source || row.source === Number(source)) &&
    ticked.every(([field]) => row[field]));
  matches = searched(kept, byId("search").value);
  showPage(1);
}

// In words, since a printed page has no controls to show it.
function filtersText() {
  const chosen = (id) => byId(id).value && byId(id).selectedOptions[0].textContent;
  const query = byId("search").value.trim();
  const parts = [pressedVerdicts().join(" or "), query && `“${query}”`, chosen("code"), chosen("source")];
  return [...parts, ...tickedBoxes().map(([, words]) => words)].filter(Boolean).join("; ");
}

function showPage(wanted) {
  const pages = Math.max(1, Math.ceil(matches.length / PAGE_SIZE));
  page = Math.min(pages, Math.max(1, Math.round(wanted) || 1));
  const first = (page - 1) * PAGE_SIZE;
  const shown = matches.slice(first, first + PAGE_SIZE);
  byId("rows").replaceChildren(...shown.map(rowElement));
  const filters = filtersText();
  const span = `${grouped(first + 1)} to ${grouped(first + shown.length)} of ${grouped(matches.length)}`;
  let status = shown.length ? span : "Nothing matches";
  if (filters) status += ` (${filters})`;
  byId("status").textContent = DATA.rows.length ? status : "There are no sets to show.";
  byId("pages").hidden = pages === 1;
  byId("page").value = page;
  byId("page").max = pages;
  byId("page-count").textContent = grouped(pages);
  byId("previous").setAttribute("aria-disabled", page === 1);
  byId("next").setAttribute("aria-disabled", page === pages);
  byId("expand").hidden = !shown.length;
  if (matches.length === 1) setOpen(rowElements()[0], true);
  labelExpand();
}

const rowElements = () => [...byId("rows").children];

function rowElement(row) {
  const element = html("details", { class: "row" }, summaryLine(row));
  rowOf.set(element, row);
  element.addEventListener("toggle", () => {
    setOpen(element, element.open);
    labelExpand();
  });
  return element;
}

// Drawn at about its size on the screen, so that its text stays readable on a phone.
function chartWidth() {
  const whole = byId("rows").clientWidth;
  return Math.max(280, Math.round(matchMedia("(max-width: 52rem)").matches ? whole - 12 : whole / 2 - 34));
}

function setOpen(element, open) {
  element.open = open;
  if (open && element.children.length === 1) element.append(detail(rowOf.get(element), chartWidth()));
}

const allOpen = () => rowElements().every((element) => element.open);

function labelExpand() {
  byId("expand").textContent = `${allOpen() ? "Close" : "Open"} all on this page`;
}

function turnTo(wanted) {
  const before = page;
  showPage(wanted);
  if (page !== before) goToList();
}

function goToList() {
  byId("list-title").focus();
  byId("list-title").scrollIntoView();
}

function clearFilters() {
  for (const tile of tiles) tile.setAttribute("aria-pressed", false);
  for (const id of ["search", "code", "source"]) byId(id).value = "";
  for (const id of Object.keys(BOXES)) byId(id).checked = false;
}

function followLink() {
  const linked = /^#(set|dataset)-(\d+)$/.exec(location.hash);
  if (!linked) return;
  clearFilters();
  byId("search").value = `${linked[1]} ${linked[2]}`;
  applyFilters();
  goToList();
}

function addOptions() {
  const codes = new Set(DATA.rows.flatMap((row) => (row.findings ?? []).map(([code]) => code)));
  byId("code").append(...[...codes].sort().map((code) => html("option", { value: code }, code)));
  const uses = new Map();
  for (const { source } of DATA.rows) uses.set(source, (uses.get(source) ?? 0) + 1);
  for (const [source] of [...uses].sort((a, b) => b[1] - a[1])) {
    byId("source").append(html("option", { value: source }, shortened(DATA.sources[source], 70)));
  }
}

function listenToFilters() {
  byId("filters").addEventListener("input", applyFilters);
  byId("filters").addEventListener("submit", (event) => event.preventDefault());
  byId("filters").addEventListener("reset", () => {
    clearFilters();
    applyFilters();
  });
  for (const tile of tiles) {
    tile.addEventListener("click", () => {
      tile.setAttribute("aria-pressed", tile.getAttribute("aria-pressed") !== "true");
      applyFilters();
    });
  }
  for (const button of document.querySelectorAll("[data-code]")) {
    button.addEventListener("click", () => {
      clearFilters();
      byId("code").value = button.dataset.code;
      applyFilters();
      goToList();
    });
  }
}

function listenToPages() {
  byId("previous").addEventListener("click", () => page > 1 && turnTo(page - 1));
  byId("next").addEventListener("click", () => page < Number(byId("page").max) && turnTo(page + 1));
  byId("page").addEventListener("change", () => turnTo(Number(byId("page").value)));
  byId("expand").addEventListener("click", () => {
    const open = !allOpen();
    for (const element of rowElements()) setOpen(element, open);
  });
  addEventListener("hashchange", followLink);
}

function redrawWhenResized() {
  let drawnAt = chartWidth();
  addEventListener("resize", () => {
    if (Math.abs(chartWidth() - drawnAt) < LEAST_RESIZE_PIXELS) return;
    drawnAt = chartWidth();
    for (const element of rowElements()) {
      element.querySelector("figure")?.replaceWith(chart(rowOf.get(element), drawnAt));
    }
  });
}

// Paper cannot be clicked, so every row of the page is printed open.
function openRowsWhenPrinted() {
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = rowElements().filter((element) => !element.open);
    for (const element of closed) setOpen(element, true);
  });
  addEventListener("afterprint", () => closed.forEach((element) => setOpen(element, false)));
}

// The controls are hidden from a reader without scripts.
byId("filters").hidden = false;
document.querySelector(".bar").hidden = false;
addOptions();
listenToFilters();
listenToPages();
redrawWhenResized();
openRowsWhenPrinted();
applyFilters();
if (matches.length) setOpen(rowElements()[0], true);
followLink();
