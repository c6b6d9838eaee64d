// The words of the sentence, which can be marked, selected and moved.

import { byId, element, fill } from "./dom.js";

const SLACK = 5; // Pixels that a click may move without becoming a drag.

const strip = byId("words");
let shown = null; // The sentence and its words, as the server split it.
let chips = []; // A button for each of these words.
let order = []; // Their numbers, as they now stand.
let isDragging = false;
let reordered = () => {};
let restored = () => {};

/** `moved(sentence, order, isFinal)` hears of each new order, and `back(sentence)` of the old. */
export function onReorder(moved, back) {
  [reordered, restored] = [moved, back];
}

export function showWords(parse) {
  const essence = (each) => JSON.stringify([each?.sentence, each?.words]);
  if (essence(parse) === essence(shown)) return isDragging || arrange([...chips.keys()]);
  // A word that is being moved by keys keeps the focus and its company in the new sentence.
  const wasMoved = !isUnmoved() && parse?.words.length === chips.length;
  const old = wasMoved ? order.map((word) => chips[word]) : [];
  const focused = old.indexOf(document.activeElement);
  shown = parse;
  chips = (parse?.words ?? []).map((word, number) => chip(word, number, old[number]));
  fill(strip, chips, parse?.ending && element("span.ending", parse.ending));
  strip.dir = /^\P{L}*[\u0590-\u08ff]/u.test(parse?.sentence ?? "") ? "rtl" : "ltr";
  arrange([...chips.keys()]);
  if (chips.length) chips[Math.max(focused, 0)].tabIndex = 0;
  chips[focused]?.focus();
}

/** Underlines the words of each reason, and gives them its label. */
export function markWords(reasons) {
  chips.forEach((chip, word) => {
    const labels = reasons.filter(({ words }) => words.includes(word)).map(({ label }) => label);
    chip.classList.toggle("faulty", labels.length > 0);
    chip.dataset.reasons = labels.join(" ");
  });
}

/** Attributes for an element that points at some words while it has the pointer or the focus. */
export function pointingAt(words) {
  const point = (at) => () =>
    chips.forEach((chip, word) => chip.classList.toggle("pointed", at.includes(word)));
  const [on, off] = [point(words), point([])];
  return { onpointerenter: on, onfocusin: on, onpointerleave: off, onfocusout: off };
}

export function selectWords(words) {
  chips.forEach((chip, word) => chip.setAttribute("aria-pressed", words.includes(word)));
}

const isSelected = (chip) => chip?.getAttribute("aria-pressed") === "true";
const isUnmoved = () => order.every((word, place) => word === place);

function chip({ before, text }, word, predecessor) {
  const attributes = {
    type: "button",
    tabindex: -1,
    "aria-pressed": isSelected(predecessor),
    onclick: () => isDragging || made.setAttribute("aria-pressed", !isSelected(made)),
    onfocus: () => chips.forEach((each) => (each.tabIndex = each === made ? 0 : -1)),
    onkeydown: (event) => pressed(event, word),
    onpointerdown: (event) => event.button === 0 && drag(event, word),
  };
  const made = element("button.word", attributes, before && element("span.note", before), text);
  return made;
}

/** The elements stay where they are in the document, and so keep the focus and the pointer. */
function arrange(next) {
  order = next;
  order.forEach((word, place) => (chips[word].style.order = place - order.length));
}

/** The words that move with this one. */
const company = (word) =>
  isSelected(chips[word]) ? order.filter((each) => isSelected(chips[each])) : [word];

/** The order in which `moving` stand together on the far side of `target`, seen from `word`. */
function moved(from, moving, word, target) {
  if (target === undefined || moving.includes(target)) return from;
  const rest = from.filter((each) => !moving.includes(each));
  const place = rest.indexOf(target) + (from.indexOf(target) > from.indexOf(word));
  return [...rest.slice(0, place), ...moving, ...rest.slice(place)];
}

function report(isFinal) {
  if (isUnmoved()) restored(shown.sentence);
  else reordered(shown.sentence, order, isFinal);
}

function pressed(event, word) {
  if (event.key === "Escape") selectWords([]);
  const side = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!side || event.altKey || isDragging) return;
  event.preventDefault();
  const step = strip.dir === "rtl" ? -side : side;
  const moving = event.shiftKey ? company(word) : [word];
  const neighbour = order[order.indexOf(moving.at(step < 0 ? 0 : -1)) + step];
  if (neighbour === undefined) return;
  if (!event.shiftKey) return chips[neighbour].focus();
  arrange(moved(order, moving, word, neighbour));
  report(true);
}

function drag(start, word) {
  const [from, moving, own] = [order, company(word), chips];
  // Places are judged by where the words first stood, or they would jump to and fro.
  const boxes = chips.map((chip) => chip.getBoundingClientRect());
  const listening = new AbortController();

  function follow({ clientX: x, clientY: y }) {
    isDragging ||= Math.hypot(x - start.clientX, y - start.clientY) > SLACK;
    if (!isDragging || own !== chips) return;
    const distances = boxes.map((box) =>
      Math.hypot(
        Math.max(box.left - x, x - box.right, 0),
        Math.max(box.top - y, y - box.bottom, 0),
      ),
    );
    const next = moved(from, moving, word, distances.indexOf(Math.min(...distances)));
    if (String(next) !== String(order)) {
      arrange(next);
      report(false);
    }
    lift("");
    const box = chips[word].getBoundingClientRect();
    const across = x - start.clientX + boxes[word].left - box.left;
    lift(`${across}px ${y - start.clientY + boxes[word].top - box.top}px`);
  }

  function lift(offset) {
    for (const each of moving) {
      own[each].style.translate = offset;
      own[each].classList.toggle("lifted", offset !== "");
    }
  }

  function drop(isKept) {
    listening.abort();
    lift("");
    if (!isDragging) return;
    setTimeout(() => (isDragging = false)); // After the click that ends a drag.
    if (own !== chips) return;
    if (!isKept) arrange(from);
    report(true);
  }

  const listen = (type, action) => addEventListener(type, action, { signal: listening.signal });
  listen("pointermove", follow);
  listen("pointerup", () => drop(true));
  listen("pointercancel", () => drop(false));
  listen("keydown", (event) => event.key === "Escape" && drop(false));
}
