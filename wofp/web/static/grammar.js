// What the page shows of the grammar itself: sentences to try, and what `wofp check` reports.

import { sentenceLink } from "./address.js";
import { byId, card, element, note, problemList } from "./dom.js";
import { Panel } from "./panel.js";
import { ask } from "./server.js";

const examplesPanel = new Panel(byId("examples"), "Looking for examples…");
const checkPanel = new Panel(byId("grammar"), "Checking the grammar…");

const list = (items) =>
  element(
    "ul.plain",
    items.map((item) => element("li", item)),
  );

export function showExamples(isWanted, { versions }) {
  if (!isWanted) return examplesPanel.set();
  examplesPanel.show([versions.grammar, versions.suite], async (signal) => {
    const { sentences } = await ask("examples", {}, signal);
    if (!sentences.length) return note("Type a sentence, and press Enter.");
    return card("Type a sentence, or try one of these", list(sentences.map(sentenceLink)));
  });
}

export function showGrammar({ versions }) {
  checkPanel.show(versions.grammar, async (signal) => {
    const { count, problems, files } = await ask("check", {}, signal);
    const rest = count - problems.length;
    return element(
      "div.beside",
      card(
        "Problems",
        count ? problemList(problems) : note("There are none."),
        rest > 0 && note(element("code", "wofp check"), ` lists ${rest} more.`),
      ),
      card(
        "Files",
        list(files.map((file) => element("code", file))),
        note("Save one of these, and the page follows."),
      ),
    );
  });
}
