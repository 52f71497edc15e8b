// A worker with a queue. The library cannot be interrupted, so to cancel is to end the worker.

export const OUTCOMES = ["yes", "no", "unusable", "unknown"];
const UNKNOWN = OUTCOMES.indexOf("unknown");
// Work that is out of date may go on this long, since a new worker takes a while to start.
const PATIENCE_MS = 700;

const source = URL.createObjectURL(new Blob([WORKER], {type: "text/javascript"}));
const stopped = (text) => ({outcome: UNKNOWN, text, messages: []});

export class Engine {
  #worker = null;
  #warm = false;
  #running = null;
  #waiting = new Map();
  #onChange;
  /** The library's line about the running request. */
  progress = "";

  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** How long the running request has taken, in milliseconds. */
  get busyFor() {
    return this.#running ? performance.now() - this.#running.since : 0;
  }

  get busy() {
    return this.#running !== null;
  }

  /** Gives the reply, or null if a later request with the same key has taken its place. */
  ask(key, request) {
    this.forget(key);
    return new Promise((resolve) => {
      this.#waiting.set(key, {key, request, resolve});
      this.#advance();
    });
  }

  forget(key) {
    this.#waiting.get(key)?.resolve(null);
    this.#waiting.delete(key);
    const job = this.#running;
    if (job?.key !== key) return;
    job.resolve(null);
    job.key = null;
    const abandon = () => {
      if (this.#running !== job) return;
      if (this.#warm) this.#finish(null, true);
      else setTimeout(abandon, PATIENCE_MS);
    };
    setTimeout(abandon, PATIENCE_MS - this.busyFor);
  }

  cancel() {
    for (const job of this.#waiting.values()) job.resolve(stopped("cancelled"));
    this.#waiting.clear();
    if (this.#running) this.#finish(stopped("cancelled"), true);
  }

  #start() {
    this.#worker = new Worker(source);
    this.#worker.onerror = ({message}) => this.#finish(stopped(`the worker failed: ${message}`), true);
    this.#worker.onmessage = ({data: {progress, reply, spent, fault}}) => {
      this.#warm = true;
      if (progress) {
        this.progress = progress;
        this.#onChange();
      } else {
        this.#finish(reply ?? stopped(`the worker failed: ${fault}`), spent || !reply);
      }
    };
  }

  #finish(reply, endWorker) {
    if (endWorker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
      this.#worker = null;
      this.#warm = false;
    }
    this.#running?.resolve(reply);
    this.#running = null;
    this.progress = "";
    this.#advance();
  }

  #advance() {
    if (!this.#running && this.#waiting.size > 0) {
      const [job] = this.#waiting.values();
      this.#waiting.delete(job.key);
      this.#running = {...job, since: performance.now()};
      if (!this.#worker) this.#start();
      this.#worker.postMessage(job.request);
    }
    this.#onChange();
  }
}
