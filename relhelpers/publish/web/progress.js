// What a student has typed and solved, kept in the browser under one key for each exercise.

import { escaped } from "./wording.js";

const KEY_PREFIX = "structural-reliability/exercise/";
const FORMAT = 1;

function stored(id) {
  try {
    return JSON.parse(localStorage.getItem(KEY_PREFIX + id));
  } catch {
    return null;
  }
}

/** `states` and `typed` go by seed. The seed of the first numbers is null. */
export function recordOf(id) {
  const record = stored(id);
  const known = record?.format === FORMAT ? record : {};
  const { seed = null, states, typed } = known;
  return { format: FORMAT, seed, states: { ...states }, typed: { ...typed } };
}

/** Change the record as it is now, since another tab may have added to it. False if not kept. */
export function keep(id, change) {
  if (stored(id)?.format > FORMAT) return false;
  const record = recordOf(id);
  change(record);
  try {
    localStorage.setItem(KEY_PREFIX + id, JSON.stringify(record));
  } catch {
    return false;
  }
  drawProgress();
  return true;
}

function stateOf(id) {
  const states = Object.values(recordOf(id).states);
  return ["solved", "tried"].find((state) => states.includes(state)) ?? "untouched";
}

export function drawProgress() {
  const place = document.querySelector(".progress");
  if (!place) return;
  const all = [];
  const rows = globalThis.courseChapters.map(({ page, title, exercises }) => {
    const links = Object.entries(exercises).map(([id, anchor]) => {
      const state = stateOf(id);
      const word = { solved: " ✓", tried: " tried", untouched: "" }[state];
      all.push(state);
      return `<a class="${state}" href="${escaped(page)}#${anchor}">${id}${word}</a>`;
    });
    return `<dt>${escaped(title)}</dt><dd>${links.join(" ")}</dd>`;
  });
  const count = (state) => all.filter((each) => each === state).length;
  const solved = `${count("solved")} of ${all.length} exercises solved`;
  place.innerHTML = `<p><b>${solved}, and ${count("tried")} more tried.</b></p>
    <dl>${rows.join("")}</dl>`;
}
