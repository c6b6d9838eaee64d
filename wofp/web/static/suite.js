// The results of the suite, which is run again when it or the grammar is saved.

import { link } from "./address.js";
import { button, byId, card, element, fill, note, problemList, prose, row, table } from "./dom.js";
import { Panel } from "./panel.js";
import { ask } from "./server.js";

const ROWS = 200; // How many more items each click lists.
const FILTERS = {
  All: () => true,
  Failed: (item) => !item.passed,
  Ambiguous: (item) => item.ambiguous && item.grammatical !== false,
};

const progress = element("progress", { "aria-label": "Items that have been run" });
const panel = new Panel(byId("suite"), "Running the suite…", progress);
let items = [];
let filter = "All";

export const showProgress = (share) => (progress.value = share);

export function showSuite(status) {
  if (!status.suite) {
    return panel.set(
      note("To see results here, start with ", element("code", "--suite FILE"), "."),
    );
  }
  panel.show(status.versions, async (signal) => {
    const run = await ask("suite", {}, signal);
    items = run.items;
    return suiteView(run, status.suite);
  });
}

/** The one after this sentence in the last run, or the first if the suite does not have it. */
export function nextAmbiguous(sentence) {
  const at = items.findLastIndex((item) => item.sentence === sentence);
  return items.slice(at + 1).find(FILTERS.Ambiguous)?.sentence;
}

const mark = (isGood) =>
  element(
    `strong.${isGood ? "parsed" : "rejected"}`,
    { role: "img", "aria-label": isGood ? "passed" : "failed" },
    isGood ? "✓" : "✗",
  );

const score = ({ passed, items }) =>
  `${passed.toLocaleString("en")} of ${items.toLocaleString("en")}`;

function suiteView({ summary, phenomena, problems }, name) {
  const list = element("section.card.items");
  listItems(list, ROWS);
  const tallies = phenomena.map((tally) => row({}, mark(!tally.failed), tally.name, score(tally)));
  return [
    element(
      "div.bar",
      mark(!summary.failed),
      element("strong", { id: "passed" }, `${score(summary)} passed`),
      element("code", name),
    ),
    problemList(problems),
    element(
      "div.beside",
      list,
      tallies.length > 0 && card("Phenomena", table(["", "Phenomenon", "Passed"], tallies)),
    ),
  ];
}

function listItems(target, most) {
  const filters = Object.entries(FILTERS).map(([name, wanted]) => {
    const made = button(`only-${name}`, `${name} (${items.filter(wanted).length})`, () => {
      filter = name;
      listItems(target, ROWS);
    });
    made.setAttribute("aria-pressed", name === filter);
    return made;
  });
  const listed = items.filter(FILTERS[filter]);
  const rows = listed.slice(0, most).map(itemRow);
  fill(
    target,
    element("div.bar", filters),
    rows.length ? table(["", "Sentence", "Analyses"], rows) : note("There are none."),
    listed.length > most && button("more-items", "More", () => listItems(target, most + ROWS)),
  );
}

function itemRow(item) {
  const { sentence, grammatical, count, reasons } = item;
  const judgment = { false: "*", null: "?" }[grammatical] ?? "";
  return row(
    {},
    mark(item.passed),
    [
      link(judgment + sentence, { sentence, view: "analysis" }),
      reasons.length > 0 && note(prose(reasons.join("; "))),
    ],
    [count, " ", FILTERS.Ambiguous(item) && link("choose", { sentence, view: "choose" })],
  );
}
