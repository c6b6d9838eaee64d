// Makes elements. Strings become text nodes, so a sentence or a grammar can never be markup.

export const byId = (id) => document.getElementById(id);

/** `element("p.note", {id: "x", onclick}, ...children)`. The attributes may be left out. */
export function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value != null) made.setAttribute(name, value);
  }
  if (classes.length) made.classList.add(...classes);
  made.append(...present(children));
  return made;
}

/** Without what a failed condition leaves, as in `note && element(...)`. */
const present = (children) => children.flat(Infinity).filter(Boolean);

/** Replaces the content. The focus stays on the element of the same id, or else nearby. */
export function fill(target, ...children) {
  const focused = target.contains(document.activeElement) ? document.activeElement : null;
  target.replaceChildren(...present(children));
  if (focused && !focused.isConnected) {
    (byId(focused.id) ?? target.querySelector("button, a"))?.focus({ preventScroll: true });
  }
}

/** One that is not `enabled` can still have the focus, so the keyboard does not lose its place. */
export function button(id, label, action, { enabled = true, name } = {}) {
  const onclick = () => enabled && action();
  const attributes = { id, type: "button", title: name, "aria-label": name, onclick };
  return element("button", { ...attributes, "aria-disabled": !enabled }, label);
}

export const note = (...children) => element("p.note", ...children);

export const card = (title, ...children) =>
  element("section.card", element("h2", title), ...children);

export function table(heads, rows) {
  const head = element(
    "tr",
    heads.map((text) => element("th", { scope: "col" }, text)),
  );
  return element("div.scrolls", element("table", element("thead", head), element("tbody", rows)));
}

export const row = (attributes, ...cells) =>
  element(
    "tr",
    attributes,
    cells.map((cell) => element("td", cell)),
  );

/** A drawing that the server made, in which it has escaped all text. */
export function picture(svg, zoom = 1) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  // It grows a little to fill its card, and shrinks as far as it stays legible.
  const width = drawing.getAttribute("width");
  Object.assign(drawing.style, { minWidth: `${0.7 * width}px`, maxWidth: `${zoom * width}px` });
  return element("div.picture.scrolls", drawing);
}

/** A message in which `backticks` stand around code. */
export const prose = (text) =>
  text.split(/`([^`]*)`/).map((part, index) => (index % 2 ? element("code", part) : part));

/** A place in a file, with its line. */
export function quotation(source, ...remarks) {
  if (!source) return null;
  const [before, marked, after] = source.line ?? [];
  return element(
    "figure.source",
    element("figcaption", source.place, ...remarks),
    source.line && element("pre", before, marked && element("mark", marked), after),
  );
}

export const problemList = (problems) =>
  problems.map(({ severity, message, mend, source }) =>
    element(
      `div.problem.${severity}`,
      element("p", element("strong", `${severity}: `), prose(message)),
      quotation(source),
      mend && note(prose(mend)),
    ),
  );
