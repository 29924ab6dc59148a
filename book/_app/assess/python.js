// The page's side of the worker. Python starts at the first call, and afresh after a failure.

import { announce, byId } from "./dom.js";

const EXPECTED_BYTES = 18e6;

/** Why a call has no reply. Its `kind` is "loading", "running" or "stopped". */
export class Failure extends Error {
  constructor(kind, message = "") {
    super(message);
    this.kind = kind;
  }
}

let worker = null;
let isReady = false;
// The worker answers in order, so the first of these is the one that it is working on.
let waiting = [];

/** Make a call of bondlib._page. `doing` is shown meanwhile, and `file` has a name and bytes. */
export function ask(call, keywords, { doing, file }) {
  return new Promise((resolve, reject) => {
    waiting.push({ resolve, reject, doing });
    if (!worker) start();
    worker.postMessage({ call, keywords, file });
    if (isReady && waiting.length === 1) showWork();
  });
}

export const stop = () => end(new Failure("stopped"));

function start() {
  const fail = (message) => end(new Failure(isReady ? "running" : "loading", message));
  worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onerror = (event) => fail(event.message ?? "The page's own script could not be loaded.");
  worker.onmessage = ({ data }) => {
    if ("failure" in data) return fail(data.failure);
    if (data.progress) return showProgress(data.progress);
    if (data.ready) isReady = true;
    else waiting.shift().resolve(data.reply);
    showWork();
  };
  show("Starting Python.");
}

function end(failure) {
  if (worker) {
    worker.onmessage = null;
    worker.terminate();
  }
  for (const call of waiting) call.reject(failure);
  worker = null;
  isReady = false;
  waiting = [];
  showWork();
}

function showWork() {
  if (waiting.length) show(waiting[0].doing);
  else byId("working").hidden = true;
}

function show(doing) {
  byId("working").hidden = false;
  byId("progress").removeAttribute("value");
  byId("doing").textContent = doing;
  byId("amount").textContent = "";
}

function showProgress({ doing, bytes, amount }) {
  if (doing) {
    byId("doing").textContent = doing;
    announce(doing);
  }
  if (amount) byId("amount").textContent = amount;
  if (bytes && !isReady) {
    // The bar stops short of its end, since bondlib has yet to start when all has arrived.
    byId("progress").value = 0.9 * Math.min(bytes / EXPECTED_BYTES, 1);
    byId("amount").textContent = `${(bytes / 1e6).toFixed(1)} of about ${EXPECTED_BYTES / 1e6} MB`;
  }
}
