// One analysis: its tree, the features of a node, its roles and its meaning.

import { button, card, element, fill, note, picture, quotation, row, table } from "./dom.js";
import { pointingAt, selectWords } from "./words.js";

const WIDE = 950; // The pixels from which a tree needs the whole width of the page.
const CATEGORY = "*category*"; // The feature that holds the category of a nested structure.

/** `toRank` shows another analysis. `name` sets its elements apart from those of other views. */
export function analysisView(analysis, toRank, name = "analysis") {
  if (!analysis) return null;
  const details = element("section.card.node", { "aria-live": "polite" });
  fill(details, element("h2", "Features"), note("Click a node of the tree."));
  const tree = picture(analysis.tree, 1.2);
  connect(tree, analysis.nodes, details);
  return element(
    tree.firstChild.viewBox.baseVal.width > WIDE ? "div.analysis.wide" : "div.analysis",
    element("section.card.tree", pager(analysis, toRank, name), tree),
    details,
    analysis.predicates.length > 0 && card("Roles", roles(analysis.predicates)),
    analysis.meaning &&
      element("section.card.meaning", element("h2", "Meaning"), picture(analysis.meaning)),
  );
}

function pager({ rank, last, count, standing }, toRank, name) {
  const step = (id, sign, to, label) =>
    button(`${name}-${id}`, sign, () => toRank(to), { enabled: 0 < to && to <= last, name: label });
  return element(
    "div.bar",
    element("h2", last > 1 ? `Tree ${rank} of ${count}` : "Tree"),
    last > 1 && step("previous", "‹", rank - 1, "Previous analysis"),
    last > 1 && step("next", "›", rank + 1, "Next analysis"),
    element("span.note", standing),
  );
}

/** Makes the labels buttons. The tree is one stop for Tab, and the arrows walk through it. */
function connect(tree, nodes, details) {
  const labels = [...tree.querySelectorAll("[data-node]")];
  const highlight = document.createElementNS(tree.firstChild.namespaceURI, "rect");
  highlight.classList.add("highlight");
  const choose = (number) => {
    const { x, y, width, height } = labels[number].getBBox();
    const box = { x: x - 5, y, width: width + 10, height, rx: 4 };
    for (const [name, value] of Object.entries(box)) highlight.setAttribute(name, value);
    labels[number].before(highlight);
    labels.forEach((label, index) => {
      label.setAttribute("aria-pressed", index === number);
      label.tabIndex = index === number ? 0 : -1;
    });
    labels[number].focus();
    selectWords(nodes[number].words);
    fill(details, nodeView(nodes[number]));
    if (details.getBoundingClientRect().top > innerHeight) details.scrollIntoView(false);
  };
  labels.forEach((label, number) => {
    label.tabIndex = number ? -1 : 0;
    label.setAttribute("role", "button");
    label.setAttribute("aria-label", `${nodes[number].category}: ${nodes[number].text}`);
    label.addEventListener("click", () => choose(number));
    label.addEventListener("keydown", (event) => {
      const steps = { Enter: 0, " ": 0, ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
      if (!(event.key in steps) || event.altKey) return;
      event.preventDefault();
      if (labels[number + steps[event.key]]) choose(number + steps[event.key]);
    });
  });
}

function nodeView({ category, text, features, facts, source }) {
  const known = Object.entries(facts).filter(([, value]) => value);
  return [
    element("h2", "Features of ", element("bdi.form", text || "ε")),
    element("div.scrolls", matrix({ ...features, [CATEGORY]: category })),
    element(
      "dl",
      known.map(([name, value]) => [element("dt", name), element("dd", value)]),
    ),
    quotation(source),
  ];
}

/** An attribute-value matrix, with its category at the top. */
function matrix(value) {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.join(" | ");
  const { [CATEGORY]: category, ...features } = value;
  const rows = Object.entries(features).map(([name, inner]) =>
    element("tr", element("th", { scope: "row" }, name), element("td", matrix(inner))),
  );
  const heading =
    category && element("tr", element("td.category", { colspan: 2 }, matrix(category)));
  return element("div.matrix", element("table", heading, rows));
}

function roles(predicates) {
  const rows = predicates.map(({ lemma, arguments: taken }) => {
    const name = element("strong", lemma);
    if (!taken.length) return row({}, name, "", "", element("span.note", "no arguments"));
    return taken.map((argument, index) =>
      row(pointingAt(argument.words), !index && name, argument.function, argument.role ?? "–", [
        element("bdi.form", argument.text),
        argument.via && element("span.note", ` (by ${argument.via})`),
      ]),
    );
  });
  return table(["Predicate", "Function", "Role", "Words"], rows);
}
