// The row of views.

import { go } from "./address.js";
import { byId } from "./dom.js";

const tabs = [...byId("tabs").children];
const viewOf = (tab) => tab.getAttribute("aria-controls");

/** Shows the view of this name, or else the first. Gives the name of the one that is shown. */
export function showTab(view) {
  const chosen = tabs.find((tab) => viewOf(tab) === view) ?? tabs[0];
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(viewOf(tab)).hidden = tab !== chosen;
  }
  return viewOf(chosen);
}

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => go({ view: viewOf(tab) }));
  tab.addEventListener("keydown", (event) => {
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    const next = tabs.at(target % tabs.length);
    next.focus();
    next.click();
  });
});
