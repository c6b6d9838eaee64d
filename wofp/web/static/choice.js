// Picks the right analysis by yes and no. The server saves each answer at once.

import { link } from "./address.js";
import { analysisView } from "./analysis.js";
import { button, byId, card, element, note } from "./dom.js";
import { Panel } from "./panel.js";
import { ask } from "./server.js";
import { nextAmbiguous } from "./suite.js";
import { pointingAt } from "./words.js";

export const choicePanel = new Panel(byId("choose"), "Comparing the analyses…");

let looking = {}; // The rank and the number of questions that the user has asked to see.
let isSaving = false;
// The file is read again when its version changes, unless an answer from here changed it.
const file = { polled: null, drawn: null, edits: 0 };

export function showChoice(key, { sentence, analysis }, status) {
  if (!analysis) return choicePanel.set(note("This sentence has no analysis to choose."));
  if (looking.sentence !== sentence) looking = { sentence };

  // An answer is saved even if the user has gone on to something else.
  const load = (query) => async (signal) => {
    const choice = await ask("choice", { ...looking, ...query }, query.action ? null : signal);
    file.drawn = choice.version;
    return choiceView(choice, actions, status);
  };
  const actions = {
    look(changes) {
      Object.assign(looking, changes);
      choicePanel.run(load({}));
    },
    // A second click must not answer a question that the first has replaced.
    async decide(action, claim) {
      if (isSaving) return;
      isSaving = true;
      looking.rank = 1;
      await choicePanel.run(load({ action, claim }));
      isSaving = false;
    },
  };
  if (![file.polled, file.drawn].includes(status.versions.decisions)) file.edits += 1;
  file.polled = status.versions.decisions;
  choicePanel.show([key, file.edits], load({}));
}

function choiceView(choice, { look, decide }, status) {
  const { state, decisions, questions, more, analysis } = choice;
  const left = analysis.last > 1 ? `${analysis.count} analyses remain` : "1 analysis remains";
  const summary = {
    open: `${left} of ${choice.count}.`,
    decided: `Decided: ${left} of ${choice.count}.`,
    rejected: "Decided: none of the remaining analyses is right.",
    doubtful: `The grammar has changed since you decided: ${left} of ${choice.count}.`,
  };
  const canUndo = decisions.length > 0 || state === "rejected";
  const next = nextAmbiguous(looking.sentence);
  const bar = element(
    "div.bar",
    element(`strong.${state}`, { id: "remaining", role: "status" }, summary[state]),
    button("undo", "Undo", () => decide("undo"), { enabled: canUndo }),
    button("reject", "None is right", () => decide("reject"), { enabled: state !== "rejected" }),
    state === "doubtful" && button("confirm", "What remains is right", () => decide("confirm")),
    next && link("Next ambiguous item", { sentence: next, view: "choose" }),
  );
  const saving = status.decisions
    ? ["Each answer is saved in ", element("code", status.decisions), "."]
    : ["Nothing is saved. For that, start with ", element("code", "--decisions FILE"), "."];
  const questionList = element(
    "ul.plain",
    questions.map((q, n) => questionView(q, n, decide)),
  );
  const showMore = more && button("more", "More", () => look({ questions: more }));
  return [
    bar,
    note(saving),
    element(
      "div.beside",
      questions.length > 0 && card("In the right analysis…", questionList, showMore),
      decisions.length > 0 && card("Your decisions", element("ol", decisions.map(decisionView))),
    ),
    state !== "rejected" && analysisView(analysis, (rank) => look({ rank }), "remaining"),
  ];
}

function questionView({ claim, text, analyses, words }, number, decide) {
  const answer = (action, label) =>
    button(`${action}-${number}`, label, () => decide(action, claim), {
      name: `${label}: ${text}`,
    });
  return element(
    "li.question",
    pointingAt(words),
    answer("yes", "Yes"),
    answer("no", "No"),
    element("span", text, " ", element("span.note", `(in ${analyses})`)),
  );
}

const decisionView = ({ text, lost }) =>
  element("li", lost ? [element("s", text), element("span.note", " no analysis fits this")] : text);
