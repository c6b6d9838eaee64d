// Keeps the page in step with its address and with the files on the server.

import { adjust, follow, go, here } from "./address.js";
import { analysisView } from "./analysis.js";
import { choicePanel, showChoice } from "./choice.js";
import { byId, element, fill, note, problemList } from "./dom.js";
import { showExamples, showGrammar } from "./grammar.js";
import { Panel } from "./panel.js";
import { hideReasons, reasonsPanel, showReasons } from "./reasons.js";
import { ask, askStatus } from "./server.js";
import { showProgress, showSuite } from "./suite.js";
import { showTab } from "./tabs.js";
import { showTrace, tracePanel } from "./trace.js";
import { onReorder, showWords } from "./words.js";

const POLL = 750; // Milliseconds between two looks at the files.
const MARKS = { parsed: "✓", limit: "!" };

const verdictPanel = new Panel(byId("verdict"), "Parsing…");
const drawingPanel = new Panel(byId("drawing"));
const sentencePanels = [drawingPanel, reasonsPanel, tracePanel, choicePanel];

let status = null;
let typed = null; // The sentence that was last put into the input.
let asked = null; // The grammar's version and the sentence that `parse` is for.
let parse = null;

function show() {
  const { sentence, view, rank } = here();
  const shown = showTab(view);
  if (sentence !== typed) byId("sentence").value = typed = sentence;
  document.title = sentence ? `${sentence} · wofp` : "wofp";
  byId("result").hidden = !sentence;
  if (!status || status.problems.length) return;
  const key = [status.versions.grammar, sentence];
  if (String(key) !== asked) {
    [asked, parse] = [String(key), null];
    for (const panel of sentencePanels) panel.outdate();
  }
  showExamples(!sentence && shown === "analysis", status);
  if (sentence) verdictPanel.show([key, rank], (signal) => parsed({ sentence, rank }, signal));
  else showNoSentence();
  if (parse) {
    drawingPanel.show([key, parse.analysis?.rank], () => analysisView(parse.analysis, toRank));
    showReasons(key, parse);
    if (shown === "trace") showTrace(key, parse);
    if (shown === "choose") showChoice(key, parse, status);
  }
  if (shown === "suite") showSuite(status);
  if (shown === "grammar") showGrammar(status);
}

const toRank = (rank) => adjust({ rank });

function showNoSentence() {
  hideReasons();
  showWords(null);
  for (const panel of [verdictPanel, drawingPanel]) panel.set();
  for (const panel of [tracePanel, choicePanel]) panel.set(note("Type a sentence first."));
}

async function parsed(query, signal) {
  try {
    parse = await ask("parse", query, signal);
  } catch (error) {
    if (!signal.aborted) showWords(null);
    throw error;
  }
  showWords(parse);
  show();
  return verdict(parse);
}

function verdict({ status, verdict, edges }) {
  const said = element(`strong.${status}`, `${MARKS[status] ?? "✗"} ${verdict}`);
  return element("p", said, " ", status !== "unknown-word" && element("span.note", edges));
}

/** The verdict follows a word while it is dragged, and the rest of the page when it is dropped. */
function reorder(sentence, order, isFinal) {
  verdictPanel.outdate();
  asked = null;
  verdictPanel.show([sentence, order, isFinal], async (signal) => {
    const moved = await ask("reorder", { sentence, order }, signal);
    if (isFinal) go({ sentence: moved.sentence });
    return verdict(moved);
  });
}

async function poll() {
  try {
    const old = status;
    status = await askStatus();
    byId("grammar-name").textContent = status.grammar;
    byId("sentence").maxLength = status.max_characters;
    showState(status.loading ? "loading the grammar…" : "", status.problems);
    showProgress(status.tested);
    const essence = (each) => JSON.stringify([each?.versions, each?.problems]);
    if (essence(status) !== essence(old)) show();
  } catch (error) {
    showState("", error.problems ?? []);
  }
  setTimeout(poll, POLL);
}

let reported = null;

function showState(state, problems) {
  if (JSON.stringify([state, problems]) === reported) return;
  reported = JSON.stringify([state, problems]);
  byId("state").textContent = state;
  fill(byId("errors"), problemList(problems));
  document.body.classList.toggle("broken", problems.length > 0);
}

byId("ask").addEventListener("submit", (event) => {
  event.preventDefault();
  const view = ["suite", "grammar"].includes(here().view) ? "analysis" : here().view;
  go({ sentence: byId("sentence").value.trim(), view });
});
addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input:not([type=range])")) {
    event.preventDefault();
    byId("sentence").select();
  }
});
onReorder(reorder, (sentence) => go({ sentence }));
follow(show);
// What was typed before this script came stays.
if (!here().sentence) typed = "";
show();
poll();
