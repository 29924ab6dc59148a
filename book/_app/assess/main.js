// Joins the page's controls to Python. No mechanics is done in JavaScript.

import { announce, byId, save } from "./dom.js";
import { clearFaults, hasFailed, showFailure, showRefusal } from "./failure.js";
import { buildForm, showTyped, typedCells } from "./form.js";
import glossary from "./glossary.js";
import { Failure, ask, stop } from "./python.js";
import { outcome, showMember, showResults } from "./results.js";
import { markRow, onChoice, showPage } from "./table.js";

const tabs = [byId("file-tab"), byId("form-tab")];

let isTyping = false;
let file = null; // The name and bytes of the last one that was given.
let results = null; // Those on show, which Python holds too.
let page = null; // The part of them that is in the table.
let edits = 0; // Counts the changes of input, so that a late reply is known to be stale.

/**
 * Make an action safe to start at any rate. While it runs, only the latest request is kept, and
 * that follows it. A failure of Python is shown, and the action can then be tried again.
 */
function action(work) {
  let next = null;
  let isRunning = false;
  return async function run(...given) {
    next = given;
    if (isRunning) return;
    isRunning = true;
    try {
      while (next) {
        [given, next] = [next, null];
        await work(...given);
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // Python's memory went with it, so any results must be made again too.
      const retried = next ?? given;
      withdrawResults();
      showFailure(error, () => {
        reassess();
        if (run !== assess) run(...retried);
      });
    } finally {
      isRunning = false;
    }
  };
}

function withdrawResults() {
  results = null;
  byId("results").hidden = true;
  byId("table").tBodies[0].replaceChildren();
  byId("form-outcome").replaceChildren();
}

function present(found, source) {
  results = found;
  page = found.page;
  showResults(found, source);
}

/** Assess what the open tab holds. Until that is done, earlier results cannot be used. */
function reassess() {
  edits += 1;
  results = null;
  clearFaults();
  // While a beam is typed they only fade, so that the page does not jump.
  if (!isTyping) withdrawResults();
  document.body.classList.add("outdated");
  assess();
}

const assess = action(async () => {
  const asked = edits;
  const reply = await (isTyping ? askAboutForm() : askAboutFile());
  if (asked !== edits) return;
  document.body.classList.remove("outdated");
  if (isTyping) showFormReply(reply);
  else if (file) showFileReply(reply);
});

const commonOptions = () => ({ units: byId("units").value, method: byId("method").value });

function askAboutForm() {
  const cells = typedCells();
  if (!Object.keys(cells).length) return {};
  return ask("assess_form", { cells, options: commonOptions() }, { doing: "Assessing the beam." });
}

function askAboutFile() {
  if (!file) return {};
  const options = commonOptions();
  for (const name of ["sheet", "decimal", "encoding"]) {
    options[name] = byId(name).value.trim() || null;
  }
  return ask("assess", { options }, { doing: `Assessing ${file.name}.`, file });
}

function showFormReply(reply) {
  showTyped(reply);
  if (reply.results) {
    present(reply.results, "The typed beam");
    byId("form-outcome").replaceChildren(outcome(results, results.member.cells));
    return;
  }
  withdrawResults();
  if (reply.problems?.length) showRefusal("The beam could not be assessed", reply.problems);
}

function showFileReply({ results: found, problems, sheets = [] }) {
  offerSheets(sheets);
  if (found) {
    present(found, [file.name, byId("sheet").value].filter(Boolean).join(", sheet "));
    announce(found.summary.join(" "));
  } else {
    showRefusal("Nothing was assessed", problems);
  }
  // A reader who is changing an option keeps their place.
  if (!document.activeElement.closest(".options")) {
    byId(found ? "results" : "refusal").scrollIntoView({ block: found ? "start" : "nearest" });
  }
}

function offerSheets(names) {
  const chosen = byId("sheet").value;
  const choices = names.map((name) => new Option(name, name, false, name === chosen));
  byId("sheet").replaceChildren(new Option("Find the beams", ""), ...choices);
  byId("sheet-field").hidden = names.length < 2;
}

function openTab(chosen) {
  isTyping = chosen === byId("form-tab");
  document.body.classList.toggle("is-typing", isTyping);
  for (const tab of tabs) {
    tab.ariaSelected = tab === chosen;
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  withdrawResults();
  reassess();
}

function useFile(given) {
  file = given;
  byId("file-name").textContent = given?.name ?? "";
  // These were chosen for the last file, and could misread this one.
  byId("decimal").value = "";
  byId("encoding").value = "";
  offerSheets([]);
  openTab(byId("file-tab"));
}

async function takeFiles([given, ...others]) {
  if (!given) return;
  const refuse = (problem) => {
    useFile(null);
    showRefusal("Nothing was assessed", [problem]);
  };
  if (others.length) return refuse("Give one file at a time.");
  if (given.size > glossary.mostBytes) {
    return refuse(
      `${given.name}: the file is larger than ${glossary.mostBytes / 1e6} MB; split it`,
    );
  }
  let bytes;
  try {
    bytes = new Uint8Array(await given.arrayBuffer());
  } catch {
    return refuse(
      `${given.name}: it cannot be read; is it a folder, or locked by another program?`,
    );
  }
  useFile({ name: given.name, bytes });
}

function askForExample(suffix) {
  const keywords = { name: byId("example").value, suffix };
  return ask("example", keywords, { doing: "Writing the example." });
}

/** Ask about the results on show. There is no reply if they have gone in the meantime. */
async function askAboutResults(call, keywords, doing) {
  const about = results;
  const reply = about && (await ask(call, keywords, { doing }));
  if (!about || about !== results) return null;
  if (!reply.problems) return reply;
  showRefusal("That could not be done", reply.problems);
  byId("refusal").scrollIntoView({ block: "nearest" });
  return null;
}

const tryExample = action(async () => useFile((await askForExample(".csv")).file));

const saveStarter = action(async (suffix) => save((await askForExample(suffix)).file));

async function saveResults(suffix) {
  const keywords = { suffix, title: byId("title").value, excel: byId("excel").checked };
  const reply = await askAboutResults("write", keywords, "Writing the file.");
  if (!reply) return;
  save(reply.file);
  byId("advice").textContent = [`${reply.file.name} is in your downloads.`, ...reply.advice].join(
    " ",
  );
}

const turnTo = action(async (start) => {
  const reply = await askAboutResults("rows", { start, search: byId("search").value }, "Listing.");
  if (!reply) return;
  page = reply;
  showPage(results.headings, page);
  if (page.rows.length) choose(page.rows[0].row);
});

const drawMember = action(async (row) => {
  const reply = await askAboutResults("member", { row }, "Drawing the member.");
  if (reply) showMember(results, reply);
});

function choose(row) {
  markRow(row);
  drawMember(row);
}

function offerChoices() {
  const fill = (id, pairs) =>
    byId(id).append(...pairs.map(([value, text]) => new Option(text, value)));
  const method = (name, place) => [
    name,
    place ? `${name}, to redo an old result` : `${name}, current`,
  ];
  fill("units", Object.entries(glossary.units));
  fill("method", glossary.methods.map(method));
  fill(
    "example",
    Object.keys(glossary.examples).map((name) => [name, name]),
  );
  const describe = () => {
    byId("example-shows").textContent = `It has ${glossary.examples[byId("example").value]}.`;
  };
  byId("example").addEventListener("change", describe);
  describe();
}

function listenToTabs() {
  for (const [place, tab] of tabs.entries()) {
    tab.addEventListener("click", () => tab.ariaSelected === "true" || openTab(tab));
    tab.addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      tabs[1 - place].focus();
      openTab(tabs[1 - place]);
    });
  }
}

function listenForFiles() {
  const takeChosen = () => {
    takeFiles([...byId("file").files]);
    // Otherwise the same file, once mended, could not be chosen again.
    byId("file").value = "";
  };
  byId("file").addEventListener("change", takeChosen);
  takeChosen();

  // A file may be dropped anywhere, since a near miss would make the browser leave the page.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("hovered", type === "dragover");
      if (type === "drop") takeFiles([...event.dataTransfer.files]);
    });
  }
}

function listenToControls() {
  for (const id of ["units", "method", "sheet", "decimal", "encoding"]) {
    byId(id).addEventListener("change", reassess);
  }
  for (const button of document.querySelectorAll("[data-starter]")) {
    button.addEventListener("click", () => saveStarter(button.dataset.starter));
  }
  for (const button of document.querySelectorAll("[data-write]")) {
    const write = action(saveResults);
    button.addEventListener("click", () => write(button.dataset.write));
  }
  for (const [id, direction] of Object.entries({ previous: -1, next: 1 })) {
    byId(id).addEventListener("click", () => {
      if (byId(id).ariaDisabled !== "true") turnTo(page.start + direction * page.step);
    });
  }
  byId("try").addEventListener("click", () => tryExample());
  byId("search").addEventListener("input", () => turnTo(0));
  byId("stop").addEventListener("click", stop);
  onChoice(choose);
}

offerChoices();
// After a failure, the reader may finish typing before trying again.
buildForm(() => hasFailed() || reassess());
listenToTabs();
listenToControls();
listenForFiles();
