// The script of every page. publish/site.py joins it with the modules that it imports.

import { Card } from "./card.js";
import { Explorer } from "./explorer.js";
import { openMenusByKeyboard } from "./menus.js";
import { drawProgress } from "./progress.js";

const SETTLING_TIME = 150; // milliseconds

/** What scrolls must be reachable by keyboard. The rest should not be in its way. */
function markWhatScrolls() {
  for (const paragraph of document.querySelectorAll("article :is(p, li):has(> math)")) {
    if (paragraph.scrollWidth > paragraph.clientWidth + 1) paragraph.classList.add("scrolls");
  }
  for (const element of document.querySelectorAll("article :is(.scrolls, pre)")) {
    const { overflowX, overflowY } = getComputedStyle(element);
    const isWide = overflowX === "auto" && element.scrollWidth > element.clientWidth;
    const isTall = overflowY === "auto" && element.scrollHeight > element.clientHeight;
    if (isWide || isTall) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }
}

let timer;
function markSoon() {
  clearTimeout(timer);
  timer = setTimeout(markWhatScrolls, SETTLING_TIME);
}

for (const element of document.querySelectorAll(".explorer")) new Explorer(element);
for (const element of document.querySelectorAll(".card")) new Card(element);
openMenusByKeyboard();
drawProgress();
addEventListener("pageshow", drawProgress);
addEventListener("storage", drawProgress);
new ResizeObserver(markSoon).observe(document.querySelector("article"));
document.fonts.ready.then(markWhatScrolls);

// Sphinx marks these as headings, but gives a screen reader no level for them.
for (const caption of document.querySelectorAll("p[role=heading]")) caption.ariaLevel = "2";

// Sphinx fetches each page for a line of context in its results, which a folder does not allow.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
