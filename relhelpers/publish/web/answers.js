// Reading a typed number, as `from_text` in exercises/answers.py does.

import { escaped, say } from "./wording.js";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const LOWERED = "0123456789-+";
const OTHER_SIGNS = "−–—٫٬٪×·⋅x'’";
const USUAL_SIGNS = "---. %****  ";
const LONGEST_TEXT = 60;

function translated(text, from, to) {
  return [...text].map((sign) => to[from.indexOf(sign)] ?? sign).join("");
}

/** Unicode keeps the digits of each script in a run from 0 to 9. */
function latinDigit(digit) {
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0) - before - 1))) before++;
  return String(before % 10);
}

function plain(text) {
  const lowered = (power) => "^" + translated(power, RAISED, LOWERED);
  const flat = text.replace(/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, lowered).normalize("NFKC").toLowerCase();
  const latin = flat.replaceAll("**", "^").replace(/\p{Nd}/gu, latinDigit);
  return translated(latin, OTHER_SIGNS, USUAL_SIGNS).trim();
}

function partition(text, sign) {
  const at = text.indexOf(sign);
  return at < 0 ? [text, "", ""] : [text.slice(0, at), sign, text.slice(at + 1)];
}

function readings(text) {
  const parts = text.trim()
    .replace(/^([-+]?)(?=10 *\^)/, (sign) => `${sign}1*`)
    .replace(/ *(?:\* *10 *(?:\^|(?=-))|e) *[({]? *([-+]?) *(\d+) *[)}]?$/, "e$1$2")
    .match(/^([-+]?) *([\d., ]*\d[.,]?)(e[-+]?\d+)?$/);
  if (!parts) return [];
  const [, sign, digits, power = ""] = parts;
  const found = [];
  for (const [point, thousands] of [[".", "[, ]"], [",", "[. ]"]]) {
    const [whole, , decimals] = partition(digits, point);
    const wholePart = new RegExp(`^(\\d*|[1-9]\\d{0,2}(${thousands}\\d{3})+)$`);
    if (wholePart.test(whole) && /^(\d{3} )*\d*$/.test(decimals)) {
      const bare = [whole, decimals].map((part) => part.replace(/\D/g, "")).join(".");
      found.push(Number(sign + bare + power));
    }
  }
  return digits.includes(",") ? found : found.slice(0, 1);
}

/** The number that was typed, or else a mark that says why there is none. */
export function fromText(text, unit, expected) {
  if (!text.trim()) return { status: "unanswered", message: say("NOT_ANSWERED"), cause: null };
  const writtenUnit = plain(unit).replace(/[^\w ]/g, "\\$&").replaceAll("\\^", "\\^?");
  const bare = plain(text).replace(new RegExp(`${writtenUnit}$`), "").replace(/^[=≈ ]+/, "");
  const [number, percent, rest] = partition(bare.trim(), "%");
  const [top, fraction, bottom] = partition(number, "/");
  const divisors = (fraction ? readings(bottom) : [1]).filter(Boolean);
  const found = readings(top).flatMap((a) =>
    divisors.map((b) => Number((a / b / (percent ? 100 : 1)).toPrecision(15)))
  );
  if (!found.length || rest || [...text].length > LONGEST_TEXT) {
    const message = say("UNREADABLE", { in_unit: unit && `, in ${escaped(unit)}` });
    return { status: "unreadable", message, cause: null };
  }
  const distance = (x) => Math.abs(x - expected) / (Math.abs(x) + 1e-300);
  const value = found.reduce((best, x) => distance(x) < distance(best) ? x : best);
  if (Number.isFinite(value)) return value;
  return { status: "unreadable", message: say("INFINITE"), cause: null };
}
