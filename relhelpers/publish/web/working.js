// One set of an exercise's numbers, from publish/cards.py, and its working redone with other values.

import { bothFail, Phi, phi, PhiInverse } from "./numbers.js";
import { quantityFrom } from "./quantities.js";
import { say } from "./wording.js";

const NEAR = 0.05; // as far as rounding to two digits moves a value
const ELEMENTWISE = {
  Add: (a, b) => a + b,
  Sub: (a, b) => a - b,
  Mult: (a, b) => a * b,
  Div: (a, b) => a / b,
  Pow: (a, b) => a ** b,
  USub: (a) => -a,
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  abs: Math.abs,
  ceil: Math.ceil,
  floor: Math.floor,
  phi,
  Phi,
  Phi_inv: PhiInverse,
  both_fail: bothFail,
  either_fails: (a, b, rho) => Phi(-a) + Phi(-b) - bothFail(a, b, rho),
};
const OF_ALL = {
  min: Math.min,
  max: Math.max,
  partner_of_min: (...pairs) => {
    const firsts = pairs.filter((_, i) => i % 2 === 0);
    return pairs[2 * firsts.indexOf(Math.min(...firsts)) + 1];
  },
  sum: (...terms) => terms.reduce((total, term) => total + term, 0),
};

function interpolated([values, results], x) {
  const after = values.findIndex((value) => value > x);
  if (after < 1) return NaN;
  const share = (x - values[after - 1]) / (values[after] - values[after - 1]);
  return results[after - 1] + share * (results[after] - results[after - 1]);
}

/** A line that needs Python. The first of the exact results is the right one. */
function lookedUp([isLogarithm, columns, exact], known) {
  const names = Object.keys(columns);
  const gap = ([values]) => Math.max(...names.map((n, i) => Math.abs(known[n] / values[i] - 1)));
  const [nearest] = exact.filter((each) => gap(each) < NEAR).sort((a, b) => gap(a) - gap(b));
  let [values, result] = nearest ?? exact[0];
  names.forEach((name, i) => {
    const change = interpolated(columns[name], known[name]) -
      interpolated(columns[name], values[i]);
    result += nearest ? change || 0 : change; // a slip may lie beyond the table's ends
  });
  return isLogarithm ? Math.exp(result) : result;
}

function evaluate([operation, ...parts], known) {
  if (operation === "value") return parts[0];
  if (operation === "line") return known[parts[0]];
  if (operation === "table") return lookedUp(parts, known);
  const values = parts.map((part) => evaluate(part, known));
  if (operation in OF_ALL) return OF_ALL[operation](...values.flat());
  const list = values.find(Array.isArray);
  if (!list) return ELEMENTWISE[operation](...values);
  return list.map((_, i) => ELEMENTWISE[operation](...values.map((value) => value[i] ?? value)));
}

export class Working {
  constructor(card, set) {
    Object.assign(this, set);
    this.find = card.find;
    this.needs = card.needs;
    this.lines = Object.keys(card.needs);
    this.quantities = {};
    for (const [name, description] of Object.entries(card.quantities)) {
      this.quantities[name] = quantityFrom(description);
    }
    const whole = (way) => ({
      ...way,
      values: { ...set.right, ...way.moved },
      message: way.message ?? this.usualMessage(way),
    });
    this.foreseen = set.foreseen.map(whole);
    this.usual = set.usual.map(whole);
  }

  usualMessage({ lines, whatHappens }) {
    const label = this.labels[lines[0]];
    const where = lines.length > 1 ? say("AND_LIKE_LINES", { label }) : label;
    return say("USUAL_SLIP", { where, what_happens: whatHappens, how: this.hows[lines[0]] });
  }

  before(name) {
    return this.lines.slice(0, Math.max(0, this.lines.indexOf(name)));
  }

  /** Every line, once some have been given other values. */
  redone(changes) {
    const known = { ...this.right, ...changes };
    const changed = new Set(Object.keys(changes));
    for (const name of this.lines) {
      if (!changed.has(name) && this.needs[name].some((used) => changed.has(used))) {
        known[name] = evaluate(this.formulas[name], known);
        changed.add(name);
      }
    }
    return known;
  }
}
