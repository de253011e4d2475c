// Conveniences only. Every page works without them.
"use strict";

const MILLISECONDS_CONFIRMED = 1500;

// Over plain HTTP a browser offers no `navigator.clipboard`, except on its own machine.
function copy(text) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const wasCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return wasCopied;
}

function offerCopying(selector, textOf) {
  for (const button of document.querySelectorAll(selector)) {
    button.hidden = false;
    button.addEventListener("click", () => {
      button.textContent = copy(textOf(button.parentElement)) ? "Copied" : "Not copied";
      setTimeout(() => (button.textContent = "Copy"), MILLISECONDS_CONFIRMED);
    });
  }
}

// Two rows of a spreadsheet: the names, and under them the values with their convention and range.
function asCells(constants) {
  const row = (tag) => [...constants.querySelectorAll(tag)].map((cell) => cell.textContent).join("\t");
  return `${row("dt")}\n${row("dd")}`;
}

function openLinkedRow() {
  const linked = document.getElementById(location.hash.slice(1));
  if (linked?.matches("details")) linked.open = true;
}

// A file that is too large is refused before it is sent.
for (const input of document.querySelectorAll("[data-most-bytes]")) {
  input.addEventListener("change", () => {
    const most = Number(input.dataset.mostBytes);
    input.setCustomValidity(input.files[0]?.size > most ? `A file may have at most ${most / 1e6} MB.` : "");
    input.reportValidity();
  });
}

// A download leaves the page as it is, so nothing would take the notice away again.
for (const form of document.querySelectorAll("[data-slow]")) {
  const notice = form.querySelector("[data-working]");
  form.addEventListener("submit", (event) => (notice.hidden = event.submitter?.name === "download"));
  addEventListener("pageshow", () => (notice.hidden = true));
}

// Otherwise the list would name one unit while the page still showed another.
for (const select of document.querySelectorAll(".ask select[name$=_unit]")) {
  let byPointer = false;
  select.addEventListener("pointerdown", () => (byPointer = true));
  select.addEventListener("keydown", () => (byPointer = false));
  select.addEventListener("change", () => byPointer && select.form.requestSubmit());
}

offerCopying("[data-copy]", (copyable) => copyable.querySelector("code").textContent);
offerCopying("[data-copy-cells]", asCells);
addEventListener("hashchange", openLinkedRow);
openLinkedRow();
