// The card under an exercise, as exercises/card.py has it in Jupyter.

import { fromText } from "./answers.js";
import { markRead, review, score, signOf } from "./marking.js";
import { loadParcel, NOT_LOADED, parseWithNaN, whenNearlyInView } from "./parcels.js";
import { keep, recordOf } from "./progress.js";
import { escaped, say } from "./wording.js";
import { Working } from "./working.js";

const NOT_KEPT = "Your progress is not being kept: this browser does not let the page store it.";
const paragraphs = (texts) => texts.filter(Boolean).map((text) => `<p>${text}</p>`).join("");

/** Writing the same again would make a screen reader repeat it. */
function write(element, html) {
  if (element.written !== html) element.innerHTML = element.written = html;
}

export class Card {
  constructor(element) {
    this.element = element;
    this.id = element.dataset.exercise;
    this.statement = document.querySelector(`.statement[data-exercise="${this.id}"]`) ??
      element.insertAdjacentElement("beforebegin", document.createElement("div"));
    this.firstStatement = this.statement.innerHTML;
    this.typed = recordOf(this.id).typed;
    this.hintsGiven = {};

    const actions = {
      hint: () => this.nextHint(),
      steps: () => this.toggleSteps(),
      solution: () => this.showsSolution = !this.showsSolution,
      new: () => this.choose(this.newSet()),
      back: () => this.choose(this.card.sets[0]),
    };
    for (const button of element.querySelectorAll("button")) {
      button.addEventListener("click", () => this.act(actions[button.name]));
    }
    // Leaving a box can open the steps, and the click that left it must not close them again.
    this.button("steps").addEventListener("pointerdown", () => this.wantsSteps = !this.showsSteps);
    // The text arrives with Enter or on leaving the box, so half a number is never marked.
    element.addEventListener("change", () => this.act());
    this.button("back").hidden = true;
    if (Object.keys(this.typed).length) this.act(); // its numbers may not be the first ones
    else whenNearlyInView(element, () => this.act());
  }

  part(name) {
    return this.element.querySelector(`.${name}`);
  }

  button(name) {
    return this.element.querySelector(`button[name=${name}]`);
  }

  async act(action) {
    try {
      this.loading ??= loadParcel(this.element.dataset.parcel);
      const json = await this.loading;
      this.card ??= parseWithNaN(json);
    } catch {
      this.loading = null;
      write(this.part("feedback"), paragraphs([NOT_LOADED]));
      return;
    }
    if (!this.working) {
      const { seed } = recordOf(this.id);
      this.open(this.card.sets.find((set) => set.seed === seed) ?? this.card.sets[0]);
    }
    this.noteWhatIsTyped();
    action?.();
    this.draw();
  }

  noteWhatIsTyped() {
    const boxes = [...this.element.querySelectorAll("input")];
    this.typed[this.working.seed] = Object.fromEntries(boxes.map((box) => [box.name, box.value]));
  }

  /** The next set that the student has not tried. When none is left, simply the next. */
  newSet() {
    const [, ...sets] = this.card.sets;
    const place = sets.findIndex((set) => set.seed === this.working.seed) + 1;
    const following = [...sets.slice(place), ...sets.slice(0, Math.max(0, place - 1))];
    const { states } = recordOf(this.id);
    return following.find((set) => !states[set.seed]) ?? following[0] ?? this.card.sets[0];
  }

  choose(set) {
    for (const box of this.element.querySelectorAll("input")) box.value = "";
    this.open(set);
    this.noteWhatIsTyped();
    this.statement.focus();
  }

  open(set) {
    const number = this.card.sets.indexOf(set);
    const title = `<b>New numbers, set ${number} of ${this.card.sets.length - 1}.</b>`;
    this.statement.innerHTML = number ? paragraphs([title]) + set.statement : this.firstStatement;
    this.working = new Working(this.card, set);
    this.showsSolution = false;
    this.showsSteps = null; // until the student, or a puzzling answer, decides
    const steps = this.working.lines.filter((name) => !this.card.find.includes(name));
    const rows = steps.map((name) => this.stepRow(name)).join("");
    const summary = '<div class="summary" role="status"></div>';
    this.part("steps").innerHTML = paragraphs([say("ASK_FOR_STEPS")]) + rows + summary;
    for (const box of this.element.querySelectorAll("input")) {
      box.ariaLabel = box.labels[0].textContent.normalize("NFKC"); // a formula alone gives no name
      box.value ||= this.typed[set.seed]?.[box.name] ?? "";
    }
    this.button("steps").hidden = !steps.length;
    this.button("hint").hidden = !set.hints.length;
    this.button("new").hidden = this.card.sets.length < 2;
    this.button("back").hidden = !number;
  }

  stepRow(name) {
    const key = `step-${this.id}-${name}`;
    return `<div class="row"><label for="${key}">${this.working.labels[name]}</label>
      <input id="${key}" name="${name}" autocomplete="off" autocapitalize="off" spellcheck="false">
      <span class="unit">${escaped(this.working.quantities[name].unit)}</span>
      <span class="verdict"></span></div>`;
  }

  toggleSteps() {
    this.showsSteps = this.wantsSteps ?? !this.showsSteps;
    this.wantsSteps = null;
  }

  nextHint() {
    const { seed, hints } = this.working;
    this.hintsGiven[seed] = ((this.hintsGiven[seed] ?? 0) + 1) % (hints.length + 1);
  }

  read(part) {
    const { quantities, right } = this.working;
    const boxes = [...this.part(part).querySelectorAll("input")];
    const number = ({ name, value }) => fromText(value, quantities[name].unit, right[name]);
    return Object.fromEntries(boxes.map((box) => [box.name, number(box)]));
  }

  showMarks(part, marks, read) {
    for (const box of this.part(part).querySelectorAll("input")) {
      const [mark, value] = [marks[box.name], read[box.name]];
      const isRewritten = typeof value === "number" &&
        !/^-?[\d.]+(e-?\d+)?$/.test(box.value.trim());
      let note = isRewritten ? `read as ${Number(value.toPrecision(10))}` : "";
      if (mark.status === "unreadable") note = "not a number";
      const sign = signOf(mark);
      const kind = { "✓": "right", "✗": "wrong" }[sign] ?? "";
      box.parentNode.querySelector(".verdict").innerHTML = `<b class="${kind}">${sign}</b> ${note}`;
    }
  }

  draw() {
    const read = this.read("answers");
    const marks = markRead(this.working, read);
    this.showMarks("answers", marks, read);
    const title = `Exercise ${this.id}${this.working.seed === null ? "" : ", with new numbers"}`;
    const headline = paragraphs([`<b>${title}</b>: ${score(marks)}.`]);
    const warning = paragraphs([this.record(marks) ? "" : NOT_KEPT]);
    write(this.part("feedback"), headline + this.explanations(marks) + warning);
    this.drawSteps(read, marks);
    this.drawHelp();
  }

  /** A shared cause is explained once. */
  explanations(marks) {
    const toExplain = Object.entries(marks)
      .filter(([, mark]) => ["wrong", "unreadable"].includes(mark.status));
    const items = toExplain.map(([name, mark]) => {
      const [first] = toExplain.find(([, other]) => other.message === mark.message);
      const text = mark.cause && first !== name ? say("SAME_CAUSE", { name: first }) : mark.message;
      return `<li>${signOf(mark)} ${say("NAME", { name })}: ${text}</li>`;
    });
    return items.length ? `<ul>${items.join("")}</ul>` : "";
  }

  record(marks) {
    const { seed } = this.working;
    const all = (status) => Object.values(marks).every((mark) => mark.status === status);
    const before = recordOf(this.id);
    const isBlank = (typed) => !Object.values(typed ?? {}).some(Boolean);
    if (isBlank(this.typed[seed]) && isBlank(before.typed[seed]) && before.seed === seed) {
      return true;
    }
    return keep(this.id, (record) => {
      record.seed = seed;
      record.typed[seed] = this.typed[seed];
      if (all("right")) record.states[seed] = "solved";
      else if (!all("unanswered")) record.states[seed] ??= "tried";
    });
  }

  drawSteps(read, marks) {
    // The cause is unknown, or only a slip that happens to give the same number.
    const guesses = [null, ...this.working.usual.map((way) => way.cause)];
    const isPuzzling = (mark) => mark.status === "wrong" && guesses.includes(mark.cause);
    if (Object.values(marks).some(isPuzzling)) this.showsSteps ??= true;
    const isShown = this.showsSteps && !this.button("steps").hidden;
    this.button("steps").textContent = isShown ? "Hide my steps" : "Check my steps";
    this.part("steps").hidden = !isShown;
    if (!isShown) return;
    const own = this.read("steps");
    const found = review(this.working, { ...own, ...read });
    this.showMarks("steps", found.marks, own);
    const hasNumbers = Object.values(own).some((value) => typeof value === "number");
    write(this.part("summary"), hasNumbers ? paragraphs(found.summary) : "");
  }

  drawHelp() {
    const { seed, hints, solution } = this.working;
    const given = this.hintsGiven[seed] ?? 0;
    const more = given ? "Next hint" : "Hint";
    this.button("hint").textContent = given < hints.length ? more : "Hide hints";
    this.button("solution").textContent = this.showsSolution ? "Hide solution" : "Solution";
    write(this.part("help"), hints.slice(0, given).join("") + (this.showsSolution ? solution : ""));
  }
}
