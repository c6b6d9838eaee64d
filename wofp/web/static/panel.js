// A part of the page that shows the answer to the last question that was asked for it.

import { button, element, fill, note, problemList } from "./dom.js";

const PATIENCE = 400; // Milliseconds until the wait is shown, with a button to end it.

export class Panel {
  #key = null;
  #asking = null;

  /** `waiting` says what is being done. */
  constructor(target, ...waiting) {
    this.target = target;
    this.waiting = waiting;
  }

  /** Draws what `work(signal)` gives, unless that was done or begun for the same `key`. */
  show(key, work) {
    if (JSON.stringify(key) === this.#key) return;
    this.#key = JSON.stringify(key);
    this.run(work);
  }

  async run(work) {
    this.#asking?.abort();
    const asking = (this.#asking = new AbortController());
    const again = (why) => [
      why,
      button(`${this.target.id}-again`, "Try again", () => this.run(work)),
    ];
    const stop = button(`${this.target.id}-stop`, "Stop", () => {
      asking.abort();
      this.#settle(again(note("Stopped.")));
    });
    const wait = element("p.waiting", element("span.spinner"), ...this.waiting, stop);
    const timer = setTimeout(() => this.target.prepend(wait), PATIENCE);
    const endWait = () => {
      clearTimeout(timer);
      wait.remove();
    };
    asking.signal.addEventListener("abort", endWait);
    this.target.setAttribute("aria-busy", true);
    let content;
    try {
      content = await work(asking.signal);
    } catch (error) {
      const problems = error.problems ?? [{ severity: "error", message: String(error) }];
      content = again(problemList(problems));
    }
    endWait();
    if (!asking.signal.aborted) this.#settle(content);
  }

  /** Shows this, and stops the work on anything else. */
  set(...content) {
    this.#key = null;
    this.#asking?.abort();
    this.#settle(content);
  }

  /** Stops the work. What is shown stays, dimmed, until the next `show`. */
  outdate() {
    this.#key = null;
    this.#asking?.abort();
    this.target.setAttribute("aria-busy", true);
  }

  #settle(content) {
    this.target.setAttribute("aria-busy", false);
    fill(this.target, content);
  }
}
