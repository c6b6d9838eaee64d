// All that is shown stands after the # of the address, so it can be bookmarked and gone back to.

import { element } from "./dom.js";

const DEFAULTS = { sentence: "", view: "analysis", rank: 1, step: 1, word: "", rule: "" };

let listener = () => {};

export function follow(show) {
  listener = show;
  addEventListener("popstate", show);
}

export function here() {
  const given = new URLSearchParams(location.hash.slice(1));
  const read = ([name, usual]) => {
    const text = given.get(name) ?? usual;
    return [name, typeof usual === "number" ? Math.max(parseInt(text, 10) || 1, 1) : text];
  };
  return Object.fromEntries(Object.entries(DEFAULTS).map(read));
}

/** Another sentence keeps only the view. */
function addressWith(changes) {
  const old = here();
  const isNew = "sentence" in changes && changes.sentence !== old.sentence;
  const next = { ...(isNew ? { ...DEFAULTS, view: old.view } : old), ...changes };
  const unusual = Object.entries(next).filter(([name, value]) => value !== DEFAULTS[name]);
  return `#${new URLSearchParams(unusual)}`;
}

/** Shows something else, which the Back button undoes. */
export function go(changes) {
  const address = addressWith(changes);
  if (address !== (location.hash || "#")) history.pushState(null, "", address);
  listener();
}

/** The same for a small step, which the Back button passes over. */
export function adjust(changes) {
  history.replaceState(null, "", addressWith(changes));
  listener();
}

export function link(text, changes) {
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(changes);
    scrollTo(0, 0);
  };
  return element("a", { href: addressWith(changes), dir: "auto", onclick }, text);
}

export const sentenceLink = (sentence) => link(sentence, { sentence, view: "analysis" });
