// Whether a number is right, and if not, why. exercises/verdicts.py explains each rule.

import { digitsOf, halfUnit, isClose, Phi, significant } from "./numbers.js";
import { Probability } from "./quantities.js";
import { generalSlipMessage, say } from "./wording.js";

const HAND_ERROR = 0.002;
const NEGLIGIBLE = 0.006;

export const wrong = (message, cause = null) => ({ status: "wrong", message, cause });
const hasUsualTolerance = (quantity) => quantity.kind === "Number" && !quantity.hasOwnTolerance;

export class Examiner {
  constructor(working, given) {
    const { right, quantities, find } = working;
    Object.assign(this, { working, right, quantities, find, given, accepted: [], blamed: {} });
    this.names = Object.keys(quantities).filter((name) => name in given);
    for (const name of this.names) if (this.isRight(name)) this.accepted.push(name);
  }

  marks() {
    const right = { status: "right", message: say("CORRECT"), cause: null };
    const mark = (name) => this.accepted.includes(name) ? right : this.diagnosis(name);
    return Object.fromEntries(this.names.map((name) => [name, mark(name)]));
  }

  about(name) {
    return { quantity: this.quantities[name], value: this.given[name], right: this.right[name] };
  }

  isRight(name) {
    const { quantity, value, right } = this.about(name);
    if (!this.find.includes(name)) return this.agreesAsAStep(name);
    if (quantity.accepts(value, right)) return !this.isNearerToASlip(name);
    const { index, follows } = this.indexBehind(name);
    const followsRightIndex = this.accepted.includes(index) && follows;
    return followsRightIndex && !quantity.hasOwnTolerance && !this.foreseen(name);
  }

  agreesAsAStep(name) {
    const { quantity, value, right } = this.about(name);
    if (!hasUsualTolerance(quantity)) return quantity.accepts(value, right);
    const byHand = halfUnit(value, Math.max(2, digitsOf(value))) + HAND_ERROR * Math.abs(right);
    return Math.abs(value - right) <= this.working.roundingError[name] + byHand + 1e-12;
  }

  roundingExplains(name) {
    const { value, right } = this.about(name);
    const most = this.working.roundingError[name] + halfUnit(right, Math.max(3, digitsOf(value)));
    return Math.abs(value - right) <= most * (1 + 1e-9) + 1e-12;
  }

  isNearerToASlip(name) {
    const { quantity, value, right } = this.about(name);
    const { lines, foreseen, usual, roundingError } = this.working;
    const error = Math.abs(value - right);
    if (!hasUsualTolerance(quantity) || !lines.length) return false;
    if (error <= 1e-9 * Math.abs(right) || this.roundingExplains(name)) return false;
    const least = Math.max(roundingError[name], NEGLIGIBLE * Math.abs(right));
    return [...foreseen, ...usual.filter((way) => way.isHabit)]
      .map((way) => Math.abs(way.values[name] - right))
      .some((distance) => least < distance && distance < 2 * error);
  }

  diagnosis(name) {
    const direction = this.given[name] > this.right[name] ? "high" : "low";
    return this.carriedForward(name) ??
      this.needsAnotherDigit(name) ??
      this.foreseen(name) ??
      this.swapped(name) ??
      this.generalSlip(name) ??
      this.stoppedEarly(name) ??
      this.roundedToThreeDigits(name) ??
      this.usualSlip(name) ??
      this.roundedFurther(name) ??
      this.lookedUpWrongly(name) ??
      wrong(say("UNEXPLAINED", { direction }));
  }

  needsAnotherDigit(name) {
    const { quantity, value, right } = this.about(name);
    const digits = digitsOf(value);
    if (quantity.kind === "Integer" || value !== significant(right, digits)) return null;
    let needed = digits + 1;
    while (needed < 12 && !quantity.accepts(significant(right, needed), right)) needed++;
    const more = needed === digits + 1 ? "ONE_MORE_DIGIT" : "MORE_DIGITS";
    const request = say(more, { digits: needed });
    const way = this.suspects(name, this.working.foreseen)
      .find((way) => isClose(way.values[name], value));
    if (!way) return wrong(request, "coarse");
    this.blamed[name] = way;
    return wrong(say("COARSE_OR_MISTAKEN", { request, mistake: way.message }), way.cause);
  }

  carriedForward(name) {
    const from = this.sourceOfError(name);
    if (!from) return null;
    const way = this.blamed[from];
    if (way && this.fits(way, name)) return this.blame(name, way);
    const isAnswer = this.find.includes(from);
    const source = isAnswer ? say("NAME", { name: from }) : this.working.labels[from];
    return wrong(say("CARRIED_FORWARD", { source }), "carried forward");
  }

  sourceOfError(name) {
    const earlier = this.working.before(name).filter((line) => line in this.given);
    const own = Object.fromEntries(earlier.map((line) => [line, this.given[line]]));
    for (const source of earlier.filter((line) => !this.accepted.includes(line))) {
      const moved = this.working.redone({ [source]: own[source] })[name];
      if (!isClose(moved, this.right[name], 1e-6)) {
        return this.agrees(name, this.working.redone(own)[name]) ? source : null;
      }
    }
    const { index, follows } = this.indexBehind(name);
    const isEarlier = this.names.indexOf(index) < this.names.indexOf(name);
    return follows && isEarlier && !this.accepted.includes(index) ? index : null;
  }

  agrees(name, other) {
    const { quantity, value } = this.about(name);
    if (!Number.isFinite(other)) return false;
    return quantity.accepts(value, other) || quantity.isWrittenAs(value, other);
  }

  fits(way, name) {
    return this.agrees(name, way.values[name]);
  }

  changes(way, name) {
    return !isClose(way.values[name], this.right[name], 1e-6, 1e-300);
  }

  suspects(name, ways) {
    const spares = (way, other) =>
      this.fits(way, other) || !this.changes(way, other) ||
      (!this.find.includes(other) && Number.isNaN(way.values[other]));
    return ways.filter((way) =>
      this.changes(way, name) && this.fits(way, name) &&
      this.accepted.every((other) => spares(way, other))
    );
  }

  blame(name, way) {
    this.blamed[name] = way;
    return wrong(way.message, way.cause);
  }

  foreseen(name) {
    const { quantity, value } = this.about(name);
    const explained = (way) => this.names.filter((other) => this.fits(way, other)).length;
    const gap = (way) => (Math.abs(way.values[name] - value) / (Math.abs(value) || 1)).toFixed(9);
    const [way] = this.suspects(name, this.working.foreseen)
      .sort((a, b) => explained(b) - explained(a) || gap(a) - gap(b));
    if (!way) return null;
    const isExact = quantity.isWrittenAs(value, way.values[name]);
    if (this.working.lines.length && this.roundingExplains(name)) {
      const byHand = this.working.toThreeDigits[name];
      const isAsByHand = quantity.isWrittenAs(value, byHand) && digitsOf(value) <= 3;
      if (!isClose(value, way.values[name]) && (isAsByHand || !isExact)) {
        return wrong(say("ROUNDED_OR_MISTAKEN", { mistake: way.message }), "near miss");
      }
    }
    const explainsNoOther = explained(way) - this.accepted.length <= 1;
    return (!isExact && explainsNoOther && this.usualSlip(name)) || this.blame(name, way);
  }

  usualSlip(name) {
    const { quantity, value } = this.about(name);
    const way = this.suspects(name, this.working.usual).find((way) =>
      !(way.needsFourDigits && digitsOf(value) < 4) &&
      quantity.isWrittenAs(value, way.values[name], 0.0005) &&
      this.names.every((other) => !this.changes(way, other) || this.fits(way, other))
    );
    return way ? this.blame(name, way) : null;
  }

  swapped(name) {
    const { quantity, value, right } = this.about(name);
    const other = this.find.includes(name) &&
      this.find.find((other) =>
        other !== name && other in this.given &&
        this.quantities[other].accepts(value, this.right[other]) &&
        quantity.accepts(this.given[other], right)
      );
    if (!other) return null;
    const [first, second] = this.find.filter((each) => each === name || each === other);
    return wrong(say("SWAPPED", { first, second }), "swapped");
  }

  generalSlip(name) {
    const { quantity, value, right } = this.about(name);
    const slip = quantity.generalSlip(value, right);
    if (slip) return wrong(generalSlipMessage(slip), slip);
    if (quantity.kind === "Probability" && (value < 0 || value > 1)) {
      return this.usualSlip(name) ?? wrong(say("OUT_OF_RANGE"), "range");
    }
    const isBroken = quantity.kind === "Integer" && !Number.isInteger(value);
    return isBroken ? wrong(say("NOT_WHOLE"), "not whole") : null;
  }

  stoppedEarly(name) {
    const { quantity, value } = this.about(name);
    const earlier = this.working.before(name)
      .findLast((line) => quantity.isWrittenAs(value, this.right[line]));
    if (!earlier || digitsOf(value) < 3 || this.roundingExplains(name)) return null;
    const blanks = { label: this.working.labels[earlier], how: this.working.hows[name] };
    return wrong(say("STOPPED_EARLY", blanks), "stopped early");
  }

  roundedToThreeDigits(name) {
    const { quantity, value, right } = this.about(name);
    if (!this.working.lines.length) {
      const isNear = quantity.accepts(value, right, 4);
      return isNear ? wrong(say("ROUNDED_ON_THE_WAY"), "near miss") : null;
    }
    const isCount = quantity.kind === "Integer" && value < 100;
    if (isCount || !this.roundingExplains(name)) return null;
    return wrong(say("ROUNDED_OR_UNKNOWN"), "near miss");
  }

  roundedFurther(name) {
    const { quantity, value, right } = this.about(name);
    const isRounded = quantity.accepts(value, right, 10) &&
      this.working.coarselyRounded[name].some((x) => quantity.isWrittenAs(value, x, 0.0005));
    return isRounded ? wrong(say("ROUNDED_ON_THE_WAY"), "near miss") : null;
  }

  lookedUpWrongly(name) {
    const { index, follows } = this.indexBehind(name);
    if (!this.accepted.includes(index) || follows) return null;
    return wrong(say("LOOKED_UP_WRONGLY", { index }), "look-up");
  }

  indexBehind(name) {
    const { quantity, value, right } = this.about(name);
    const isIndex = (other) => this.find.includes(other) && this.quantities[other].kind === "Beta";
    for (const index of quantity.kind === "Probability" ? this.names.filter(isIndex) : []) {
      const sign = [-1, 1].find((sign) => isClose(Phi(sign * this.right[index]), right, 1e-6));
      if (sign) {
        const lookedUp = Phi(sign * this.given[index]);
        return { index, follows: new Probability({ relative: 0.02 }).accepts(value, lookedUp) };
      }
    }
    return { index: "", follows: false };
  }
}
