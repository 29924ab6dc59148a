// What the page says when there are no results: Python failed, or it refused the input.

import { announce, byId, items } from "./dom.js";

const WORDING = {
  loading: [
    "Python could not be loaded",
    "Check your connection, and try again. If your network blocks the address below, ask for it " +
      "to be allowed. An old browser may need an update. What you gave is still here.",
  ],
  running: [
    "The assessment broke off",
    "Try again. A very long table may need more memory than the browser allows, so split it " +
      "into several files.",
  ],
  stopped: ["Stopped", "What you gave is still here, so you can try again."],
};

/** Say what to do about a Failure, and offer to call `again`. */
export function showFailure({ kind, message }, again) {
  const [title, advice] = WORDING[kind];
  byId("failure").hidden = false;
  byId("failure-title").textContent = title;
  byId("failure-advice").textContent = advice;
  // The last line of a traceback names the cause.
  byId("failure-cause").textContent = message.trim().split("\n").pop();
  byId("retry").onclick = again;
  byId("retry").scrollIntoView({ block: "nearest" });
  // The button that was pressed has gone.
  if (kind === "stopped") byId("retry").focus();
}

export const hasFailed = () => !byId("failure").hidden;

/** List the command's own messages. */
export function showRefusal(title, problems) {
  byId("refusal").hidden = false;
  byId("refusal-title").textContent = title;
  byId("problems").replaceChildren(...items(problems));
  if (problems.some((problem) => /--decimal|encoding/.test(problem))) byId("reading").open = true;
  announce(`${title}. ${problems[0]}`);
}

export function clearFaults() {
  byId("failure").hidden = true;
  byId("refusal").hidden = true;
}
