// The page's three workers, so that a hard question holds up neither the pictures nor the runs.
import {Engine} from "./engine.js";
import {byId} from "./elements.js";

// Work that nobody asked for with a button gives up after this.
export const AUTOMATIC_SECONDS = 10;
const QUIET_MS = 400;

export const drawing = new Engine(showStatus);
export const running = new Engine(showStatus);
export const asking = new Engine(showStatus);
const all = [asking, running, drawing];
let timer;

function showStatus() {
  clearTimeout(timer);
  const slow = asking.busy ? asking : all.find((engine) => engine.busyFor > QUIET_MS);
  byId("status").hidden = !slow;
  byId("progress").textContent = slow?.progress || "Working…";
  const busy = all.some((engine) => engine.busy);
  document.body.dataset.busy = busy;
  if (busy) timer = setTimeout(showStatus, QUIET_MS);
}

export function cancelAll() {
  for (const engine of all) engine.cancel();
}
