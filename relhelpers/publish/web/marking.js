// A mark for each answer, and the first wrong line of a working, as in exercises/marking.py.

import { Examiner, wrong } from "./verdicts.js";
import { say } from "./wording.js";

const SIGNS = { right: "✓", wrong: "✗", unreadable: "?", unanswered: "" };
const GENTLER_SIGNS = { "coarse": "≈", "near miss": "≈", "carried forward": "↳" };

export function signOf(mark) {
  return GENTLER_SIGNS[mark.cause] ?? SIGNS[mark.status];
}

export function score(marks) {
  const count = (status) => Object.values(marks).filter((mark) => mark.status === status).length;
  const asked = Object.keys(marks).length;
  if (count("unanswered") === asked) return "not answered yet";
  return count("right") === asked ? "all correct" : `${count("right")} of ${asked} right`;
}

function numbersIn(read) {
  return Object.fromEntries(Object.entries(read).filter(([, value]) => typeof value === "number"));
}

/** `read` has a number for each name, or the mark of a text that is none. */
export function markRead(working, read) {
  return { ...read, ...new Examiner(working, numbersIn(read)).marks() };
}

/** The marks of a whole working, and the paragraphs that sum them up. */
export function review(working, read) {
  const { labels, hows } = working;
  const marks = markRead(working, read);
  const [first, ...later] = working.lines.filter((name) => marks[name].status === "wrong");
  if (!first) return { marks, summary: [say("ALL_STEPS_RIGHT")] };

  const summary = [say("FIRST_TO_DIFFER", { label: labels[first] })];
  if (working.toTell[first]) summary[0] += " " + say("SHOULD_BE", { value: working.toTell[first] });
  summary.push(say("HOW_IT_IS_FOUND", { how: hows[first] }));
  const { cause, message } = marks[first];
  if (cause) {
    summary.push(message.endsWith(hows[first]) ? message.slice(0, -hows[first].length) : message);
  }
  if (working.needs[first].some((name) => marks[name].status === "unanswered")) {
    summary.push(say("MAYBE_EARLIER"));
  }

  const examiner = new Examiner(working, numbersIn(read));
  const following = later.filter((name) => examiner.sourceOfError(name));
  for (const name of following) marks[name] = wrong(say("FOLLOWS"), "carried forward");
  if (following.length) {
    summary.push(say("THESE_FOLLOW", { labels: following.map((name) => labels[name]).join("; ") }));
  }
  const other = later.find((name) => !following.includes(name));
  if (other) summary.push(say("ANOTHER_MISTAKE", { label: labels[other], how: hows[other] }));
  return { marks, summary };
}
