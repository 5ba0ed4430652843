// Rounding and the normal distribution, as Python has them in exercises/text.py and SciPy.

const DIGITS_COMPARED = 10;
const DIGITS_ROUNDED = 12;
const SERIES_ENDS_AT = 2.5; // beyond it the continued fraction is the more accurate
const TERMS = 120;
const STRIPS = 2000;

export function isClose(a, b, relative = 1e-9, absolute = 0) {
  const allowed = Math.max(relative * Math.max(Math.abs(a), Math.abs(b)), absolute);
  return a === b || (Number.isFinite(allowed) && Math.abs(a - b) <= allowed);
}

function decimal(value, digits) {
  const [mantissa, exponent] = Math.abs(value).toExponential(digits - 1).split("e");
  return { figures: mantissa.replace(".", ""), exponent: Number(exponent) };
}

/** `value` rounded as by hand: a final 5 goes up. */
export function significant(value, digits) {
  if (!value || !Number.isFinite(value)) return value;
  const { figures, exponent } = decimal(value, DIGITS_ROUNDED);
  const kept = Number(figures.slice(0, digits)) + Number(figures[digits] >= "5");
  return Math.sign(value) * Number(`${kept}e${exponent - digits + 1}`);
}

export function digitsOf(value) {
  return decimal(value, DIGITS_COMPARED).figures.replace(/0+$/, "").length || 1;
}

export function halfUnit(value, digits) {
  return value ? Number(`5e${decimal(value, DIGITS_COMPARED).exponent - digits}`) : 0;
}

/** Python's round, in which an exact half goes to the even digit. */
export function round(value, decimals = 0) {
  const isTie = Math.abs(value * 2 ** (decimals + 1)) % 2 === 1;
  if (!isTie) return Number(value.toFixed(decimals));
  return 2 * Math.round(value * 10 ** decimals / 2) / 10 ** decimals;
}

export function phi(z) {
  return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
}

export function Phi(z) {
  if (Math.abs(z) < SERIES_ENDS_AT) {
    let series = 1;
    for (let k = TERMS; k > 0; k--) series = 1 + series * z * z / (2 * k + 1);
    return 0.5 + phi(z) * z * series;
  }
  let fraction = Math.abs(z);
  for (let k = TERMS; k > 0; k--) fraction = Math.abs(z) + k / fraction;
  return z < 0 ? phi(z) / fraction : 1 - phi(z) / fraction;
}

/** Φ₂(−a, −b; ρ). Its derivative by the angle asin ρ is elementary, so that is integrated. */
export function bothFail(a, b, rho) {
  const strip = Math.asin(Math.min(rho, 1)) / STRIPS;
  let sum = 0;
  for (let k = 0.5; k < STRIPS; k++) {
    const sine = Math.sin(k * strip);
    sum += Math.exp(-(a * a + b * b - 2 * a * b * sine) / (2 - 2 * sine * sine));
  }
  return Math.max(0, Phi(-a) * Phi(-b) + sum * strip / (2 * Math.PI));
}

export function PhiInverse(p) {
  if (p > 0.5) return -PhiInverse(1 - p);
  if (p === 0.5) return 0;
  if (!(p > 0)) return p === 0 ? -Infinity : NaN;
  // ln Φ is concave, so Newton's method cannot miss.
  let z = -Math.sqrt(-2 * Math.log(2 * p));
  for (let step = 0; step < 8; step++) {
    const below = Phi(z);
    z -= Math.log(below / p) * below / phi(z);
  }
  return z;
}
