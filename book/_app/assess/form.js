// The form for one beam. Its fields come from the library's glossary, and Python judges them.

import { byId, drawing, element } from "./dom.js";
import glossary from "./glossary.js";

// A half-typed number is often out of range, so its fault waits this long, in milliseconds.
const PATIENCE = 900;

const form = byId("beam");
const fields = glossary.groups.flatMap((group) => group.fields);
const names = Object.fromEntries(fields.map((field) => [field.column, field.name]));
const undrawn = byId("drawing").firstElementChild;
let lateFault = null;

/** Add the fields. `changed` is called whenever what they hold changes. */
export function buildForm(changed) {
  const edited = () => {
    clearTimeout(lateFault);
    countFolded();
    changed();
  };
  form.append(...glossary.groups.map(groupOf));
  form.addEventListener("input", edited);
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("sample").addEventListener("click", () => {
    form.reset();
    for (const [column, value] of Object.entries(glossary.sample)) {
      const control = byId(`cell-${column}`);
      const isDefault = control.options && value === control.options[0].text;
      if (!isDefault) control.value = value ?? "";
    }
    edited();
  });
  byId("clear").addEventListener("click", () => {
    form.reset();
    byId("drawing").replaceChildren(undrawn);
    edited();
  });
}

/** What has been typed, by column. */
export function typedCells() {
  return Object.fromEntries([...new FormData(form)].filter(([, text]) => text.trim()));
}

/** Show Python's reply: the section, what is still needed, and the fault of each field. */
export function showTyped({ section, needed = [], faults = {} }) {
  if (section) byId("drawing").replaceChildren(drawing(section));
  // The last drawing stays, faded, so that it does not blink at every key.
  byId("drawing").classList.toggle("stale", !section);

  const wanted = needed.map((column) => names[column].toLowerCase()).join(", ");
  const faulty = Object.keys(faults).map((column) => (names[column] ?? "name").toLowerCase());
  byId("needed").textContent = [
    faulty.length ? `Check the ${faulty.join(", ")}.` : "",
    wanted ? `Still needed: ${wanted}.` : "",
  ].join(" ");

  clearTimeout(lateFault);
  for (const control of form.querySelectorAll("[name]")) {
    const fault = faults[control.name];
    const isBeingTyped = control === document.activeElement;
    showFault(control, isBeingTyped ? null : fault);
    if (fault && isBeingTyped) lateFault = setTimeout(showFault, PATIENCE, control, fault);
  }
}

function showFault(control, fault) {
  byId(`fault-${control.name}`).textContent = fault ? `${control.name}: ${fault}` : "";
  control.ariaInvalid = Boolean(fault);
  if (fault) control.closest("details")?.setAttribute("open", "");
}

/** A closed group says how many values it holds, so that none counts unseen. */
function countFolded() {
  for (const group of form.querySelectorAll("details")) {
    const filled = [...group.querySelectorAll("[name]")].filter((control) => control.value.trim());
    group.querySelector(".filled").textContent = filled.length ? `${filled.length} given` : "";
  }
}

function groupOf({ title, folded, fields }) {
  const grid = element("div", { class: "fields" }, ...fields.map(fieldOf));
  if (!folded) return element("fieldset", {}, element("legend", {}, title), grid);
  const summary = element("summary", {}, `${title} `, element("span", { class: "filled" }));
  return element("details", {}, summary, grid);
}

function fieldOf({ column, name, unit, help, required, choices }) {
  const id = `cell-${column}`;
  const shared = { id, name: column, "aria-describedby": `fault-${column} help-${column}` };
  // The first word is the default. Left as it is, it counts as assumed and not as given.
  const control = choices
    ? element(
        "select",
        shared,
        ...choices.map((word, place) => new Option(word, place ? word : "")),
      )
    : element("input", { ...shared, spellcheck: "false", autocapitalize: "off" });
  if (required) control.ariaRequired = true;
  const label = element("label", { for: id }, unit ? `${name} (${unit})` : name);
  if (required) label.append(element("span", { class: "star", "aria-hidden": "true" }, "\u00a0*"));
  return element(
    "div",
    { class: "field" },
    label,
    control,
    element("p", { id: `fault-${column}`, class: "fault" }),
    element("p", { id: `help-${column}`, class: "hint" }, help),
  );
}
