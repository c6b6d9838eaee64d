// Why a sentence is rejected, or how its analyses differ.

import { link, sentenceLink } from "./address.js";
import { byId, card, element, fill, note, prose, quotation } from "./dom.js";
import { Panel } from "./panel.js";
import { ask } from "./server.js";
import { markWords } from "./words.js";

export const reasonsPanel = new Panel(byId("reasons"), "Looking for reasons…");

export function showReasons(key, { sentence, status }) {
  reasonsPanel.show(key, async (signal) => {
    fill(byId("differences"));
    fill(reasonsPanel.target);
    markWords([]);
    const { mendings, nearest, guesses, differences } = await ask("explain", { sentence }, signal);
    let label = 0;
    for (const reason of mendings.flatMap(({ reasons }) => reasons)) reason.label = ++label;
    const best = mendings[0]?.reasons ?? [];
    markWords(best);
    fill(byId("differences"), differences.length > 0 && differencesView(differences));
    const isOffered = mendings.some(({ mended }) => mended === nearest);
    return [
      guesses.map(({ text, category }) =>
        element(
          "p.problem.warning",
          `${text} is not in the lexicon; it is taken for a ${category}.`,
        ),
      ),
      mendings.map((mending, index) => mendingView(mending, index, best, status)),
      nearest && !isOffered && note("The nearest order that parses: ", sentenceLink(nearest)),
    ];
  });
}

export function hideReasons() {
  reasonsPanel.set();
  fill(byId("differences"));
}

/** The words show the best set of reasons, or the one that has the pointer or the focus. */
function mendingView({ reasons, mended }, index, best, status) {
  const [on, off] = [() => markWords(reasons), () => markWords(best)];
  const marking = { onpointerenter: on, onfocusin: on, onpointerleave: off, onfocusout: off };
  const title = index ? "Or else" : status === "rejected" ? "Why it is rejected" : "What is wrong";
  return element(
    "section.card.mending",
    { ...marking, tabindex: 0 },
    element("h2", title),
    reasons.map(reasonView),
    mended && element("p", "Try ", sentenceLink(mended)),
  );
}

function reasonView({ label, kind, message, type, inherited_by: heirs, source }) {
  return element(
    "div.reason",
    element("span.label", String(label)),
    element(
      "div",
      element("p", element("strong", `${kind}: `), prose(message)),
      quotation(
        source,
        type && prose(`, in \`${type}\``),
        heirs && prose(`, inherited by \`${heirs}\``),
      ),
    ),
  );
}

function differencesView(differences) {
  const items = differences.map((facts, index) =>
    element(
      "li",
      link(`Tree ${index + 1}`, { rank: index + 1, view: "analysis" }),
      ": ",
      prose(facts.join("; ") || "only in how the same parts are grouped"),
    ),
  );
  return card("How the first analyses differ", element("ul.plain", items));
}
