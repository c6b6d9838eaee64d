// Steps through the trace, forward and back.

import { adjust, go, here } from "./address.js";
import { button, byId, element, fill, note, prose, quotation, row, table } from "./dom.js";
import { Panel } from "./panel.js";
import { ask } from "./server.js";

const LISTED = 12; // How many steps are listed up to the one that is shown.

export const tracePanel = new Panel(byId("steps"), "Tracing…");
let narrowed = null;
let redraw = () => {};

export function showTrace(key, { sentence, words }) {
  const { word, rule } = here();
  if (String([word, rule]) !== narrowed) {
    narrowed = String([word, rule]);
    [byId("trace-word").value, byId("trace-rule").value] = [word, rule];
  }
  tracePanel.show([key, word, rule], async (signal) => {
    redraw = () => {};
    const { trace, trace_complete: isWhole } = await ask("trace", { sentence, word, rule }, signal);
    if (!trace.length) return note(word || rule ? "No step concerns that." : "There are no steps.");
    const stepper = new Stepper(trace, words);
    redraw = () => stepper.show(here().step);
    redraw();
    const cut = `The trace stops after ${trace.length.toLocaleString("en")} steps. Narrow it.`;
    return [!isWhole && element("p.problem.warning", cut), stepper.view];
  });
  redraw();
}

class Stepper {
  #at = -1;
  #remembering = null;

  constructor(steps, words) {
    this.steps = steps;
    this.words = words;
    this.numbered = new Map(steps.map((step, index) => [step.step, index]));
    this.controls = element("span.bar");
    this.slider = element("input", {
      type: "range",
      max: steps.length - 1,
      "aria-label": "Step",
      oninput: () => this.#move(Number(this.slider.value)),
    });
    this.current = element("section.card.step", { "aria-live": "polite" });
    this.earlier = element("section.card.earlier");
    const bar = element("div.bar", this.controls, this.slider);
    const onkeydown = (event) => this.#pressed(event);
    this.view = element("div", { onkeydown }, bar, this.current, this.earlier);
  }

  /** Shows the step of this number, or the next that there is. */
  show(number) {
    if (this.#remembering) return;
    const index = this.steps.findIndex(({ step }) => step >= number);
    this.#draw(index < 0 ? this.steps.length - 1 : index);
  }

  /** The address follows when the steps pause, since browsers limit how often it may change. */
  #move(index) {
    if (!this.steps[index]) return;
    this.#draw(index);
    clearTimeout(this.#remembering);
    this.#remembering = setTimeout(() => {
      this.#remembering = null;
      if (this.view.isConnected) adjust({ step: this.steps[index].step });
    }, 200);
  }

  #pressed(event) {
    const [at, last] = [this.#at, this.steps.length - 1];
    const index = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: last }[event.key];
    if (index === undefined || event.altKey) return;
    event.preventDefault();
    this.#move(index);
  }

  #draw(at) {
    if (at === this.#at) return;
    this.slider.value = this.#at = at;
    const { steps } = this;
    const to = (id, label, index, name) => {
      const enabled = index !== at && index in steps;
      return button(`step-${id}`, label, () => this.#move(index), { enabled, name });
    };
    const refusal = steps.findIndex((step, index) => index > at && step.refused);
    const earlier = steps.findLastIndex((step, index) => index < at && step.refused);
    fill(
      this.controls,
      to("first", "«", 0, "First step"),
      to("back", "‹ Back", at - 1),
      to("forward", "Forward ›", at + 1),
      to("last", "»", steps.length - 1, "Last step"),
      to("refused-before", "‹ Refused", earlier, "Previous refused step"),
      to("refused", "Refused ›", refusal, "Next refused step"),
    );
    fill(this.current, this.#stepView(steps[at]));
    const listed = steps.slice(Math.max(at + 1 - LISTED, 0), at + 1).reverse();
    const heads = ["Step", "Words", "Operation", "Edge"];
    fill(
      this.earlier,
      element("h2", "So far"),
      table(
        heads,
        listed.map((s) => this.#row(s)),
      ),
    );
  }

  #jump(number, where) {
    const index = this.numbered.get(number);
    const options = { enabled: index !== undefined, name: `Go to step ${number}` };
    return button(`${where}-${number}`, String(number), () => this.#move(index), options);
  }

  #row(step) {
    const operation = `${step.operation} ${step.parents.join("+")}`;
    const edge = element("code", step.refused && "✗ ", step.rule);
    const kind = { class: step.refused ? "refused" : step.passive ? "passive" : null };
    return row(
      kind,
      this.#jump(step.step, "listed"),
      element("code", step.bitvector),
      operation,
      edge,
    );
  }

  /** The bitvectors of the step's parents stand over its own, under the words. */
  #stepView(step) {
    const { refused, packed } = step;
    const edges = step.parents.map((number) => {
      return { kind: "parent", number, edge: this.steps[this.numbered.get(number)] };
    });
    edges.push({ kind: refused ? "refused" : "made", number: step.step, edge: step });
    const rows = edges.map(({ kind, number, edge }) =>
      element(
        `tr.${kind}`,
        element(
          "th",
          { scope: "row" },
          edge === step ? String(number) : this.#jump(number, "parent"),
        ),
        [...(edge?.bitvector ?? "")].map((bit) => element(`td.bit.is-${bit}`, bit)),
      ),
    );
    const heads = ["", ...this.words.map(({ text }) => element("bdi.form", text))];
    const total = this.steps.at(-1).step.toLocaleString("en");
    return [
      element("h2", `Step ${step.step.toLocaleString("en")} of ${total}: ${step.operation}`),
      table(heads, rows),
      edges.map(edgeView),
      packed &&
        note("This only adds a derivation to the edge of step ", this.#jump(packed, "packed")),
      refused &&
        element(
          "div.problem.error",
          element("p", element("strong", "Refused by "), element("code", refused.constraint)),
          element("p", prose(refused.message)),
          quotation(refused.source),
        ),
    ];
  }
}

function edgeView({ kind, number, edge }) {
  const constraints = edge && !edge.refused ? edge.constraints : [];
  const shown = element(
    "span",
    edge ? element("code", edge.rule) : element("span.note", "outside the narrowed trace"),
    constraints.map((text) => element("span.constraint", text)),
  );
  return element(`p.edge.${kind}`, element("strong", String(number)), shown);
}

byId("narrow").addEventListener("submit", (event) => {
  event.preventDefault();
  go({ word: byId("trace-word").value.trim(), rule: byId("trace-rule").value.trim(), step: 1 });
});
