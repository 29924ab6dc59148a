// The results table, a page at a time. Its headings and cells are those that the command writes.

import { byId, counted, element } from "./dom.js";

// What decides comes first. The others keep the command's order, with the long notes last.
const FIRST = ["id", "utilisation", "governs", "not_checked", "mode"];
const WORDS = ["id", "governs", "not_checked", "mode", "notes"];

const body = byId("table").tBodies[0];

/** A row's cells by heading. */
export const recordOf = (headings, cells) =>
  Object.fromEntries(headings.map((heading, place) => [heading, cells[place]]));

export function showPage(headings, { start, step, found, rows }) {
  const others = headings.filter((heading) => !FIRST.includes(heading) && heading !== "notes");
  const order = [...FIRST, ...others, "notes"];
  const records = rows.map(({ cells }) => recordOf(headings, cells));
  const mostDecimals = Object.fromEntries(
    order.map((heading) => [heading, Math.max(0, ...records.map((one) => decimals(one[heading])))]),
  );
  byId("table").tHead.replaceChildren(element("tr", {}, ...order.map(headingOf)));
  body.replaceChildren(
    ...records.map((record, place) =>
      element(
        "tr",
        { "data-row": rows[place].row, class: record.utilisation > 1 && "exceeded" },
        ...order.map((heading) => cellOf(heading, record[heading], mostDecimals[heading])),
      ),
    ),
  );
  body.querySelector("button")?.setAttribute("tabindex", 0);
  byId("scroller").scrollTop = 0;

  const range = `${counted(start + 1)} to ${counted(start + rows.length)} of ${counted(found)}`;
  byId("range").textContent = found ? range : "No id holds that text";
  byId("turning").hidden = found <= step;
  // A disabled button would drop the keyboard's focus.
  byId("previous").ariaDisabled = start === 0;
  byId("next").ariaDisabled = start + step >= found;
}

/** Mark the member that is shown below the table. Its button is the table's one tab stop. */
export function markRow(row) {
  const chosen = body.querySelector(`[data-row="${row}"] button`);
  if (!chosen) return;
  for (const button of body.querySelectorAll("button")) {
    button.ariaCurrent = button === chosen ? "true" : null;
    button.tabIndex = button === chosen ? 0 : -1;
  }
}

/** Call `choose` with a member's place in the file, at a click on its row or at an arrow key. */
export function onChoice(choose) {
  body.addEventListener("click", ({ target }) => {
    const line = target.closest("tr");
    if (line) choose(Number(line.dataset.row));
  });
  body.addEventListener("keydown", (event) => {
    const line = event.target.closest("tr");
    const next = { ArrowUp: line.previousSibling, ArrowDown: line.nextSibling }[event.key];
    if (!next) return;
    event.preventDefault();
    next.querySelector("button").focus();
    choose(Number(next.dataset.row));
  });
}

const decimals = (text) => text.split(".")[1]?.length ?? 0;

function headingOf(heading) {
  // A long name may break after any underscore.
  const parts = heading.split(/(?<=_)/).flatMap((part) => [part, element("wbr")]);
  return element("th", { scope: "col", class: !WORDS.includes(heading) && "number" }, ...parts);
}

function cellOf(heading, text, mostDecimals) {
  if (heading === "id") return element("td", {}, element("button", { tabindex: -1 }, text));
  if (WORDS.includes(heading)) return element("td", { class: heading }, element("div", {}, text));
  // The padding lines the decimal points up.
  const style = `--missing: ${mostDecimals - decimals(text)}`;
  return element("td", { class: `number ${heading}`, style }, text);
}
