// What each kind of quantity accepts. exercises/quantities.py explains the rules.

import { digitsOf, halfUnit, isClose, Phi, PhiInverse, round, significant } from "./numbers.js";

const isShare = (p) => 0 <= p && p <= 1;

class Quantity {
  constructor({ kind = "", unit = "", tolerance = null, relative = null } = {}) {
    Object.assign(this, { kind, unit, tolerance, relative });
    this.hasOwnTolerance = tolerance !== null || relative !== null;
  }

  accepts(given, right, slack = 1) {
    const allowed = this.hasOwnTolerance
      ? Math.max(this.tolerance ?? 0, (this.relative ?? 0) * this.size(right))
      : this.defaultTolerance(right);
    return Math.abs(given - right) <= slack * allowed * (1 + 1e-9);
  }

  generalSlip(given, right) {
    if (this.accepts(-given, right)) return "sign";
    const power = this.powerOfTen(given, right);
    if (power === 2 && !this.unit && Math.abs(right) < 1) return "percentage";
    return power ? "power of ten" : null;
  }

  isWrittenAs(given, value, slack = 0.001) {
    const size = this.size(given);
    return Math.abs(given - value) <= halfUnit(size, Math.max(3, digitsOf(size))) + slack * size;
  }

  size(right) {
    return Math.abs(right);
  }

  defaultTolerance(right) {
    return Math.abs(right) > 1e-12 ? 0.01 * Math.abs(right) : 1e-9;
  }

  powerOfTen(given, right) {
    if (given * right <= 0 || this.accepts(0, right)) return 0;
    const power = round(Math.log10(Math.abs(given)) - Math.log10(Math.abs(right)));
    return Math.abs(power) <= 15 && this.accepts(given / 10 ** power, right) ? power : 0;
  }
}

class Integer extends Quantity {
  isWrittenAs(given, value) {
    return Math.abs(given - value) < 1 && Math.abs(given) >= 100;
  }

  defaultTolerance() {
    return 1e-9;
  }
}

class Beta extends Quantity {
  generalSlip(given, right) {
    if (this.accepts(-given, right)) return "sign of beta";
    if (given > 0 && new Probability().accepts(given, Phi(-right))) return "pf for beta";
    return this.powerOfTen(given, right) ? "power of ten" : null;
  }

  defaultTolerance(right) {
    return Math.max(0.015, 0.005 * Math.abs(right));
  }
}

export class Probability extends Quantity {
  accepts(given, right, slack = 1) {
    if (!isShare(right)) return isClose(given, right, 0.01 * slack) && !isShare(given);
    if (!isShare(given)) return false;
    if (super.accepts(given, right, slack)) return true;
    if (this.hasOwnTolerance) return false;
    const tail = this.size(right);
    if (isClose(right <= 0.5 ? given : 1 - given, significant(tail, 2), 1e-6)) return true;
    const isFromTable = Math.abs(given - round(given, 4)) < 1e-12;
    const allowed = Math.min(0.15 * tail, this.defaultTolerance(right) + 0.5e-4);
    return isFromTable && Math.abs(given - right) <= allowed;
  }

  generalSlip(given, right) {
    const decimals = Array.from({ length: 18 }, (_, i) => i + 2);
    const isRounded = (p) => decimals.some((places) => isClose(given, round(p, places)));
    if (isRounded(right)) return "coarse";
    if (this.accepts(given, 1 - right) || isRounded(1 - right)) return "complement";
    if (this.accepts(given / 100, right)) return "percentage";
    if (given > 1 && this.accepts(given / 100, 1 - right)) return "percentage";
    if (this.powerOfTen(given, right)) return "exponent";
    const isIndex = new Beta().accepts(Math.abs(given), Math.abs(PhiInverse(right)));
    if (!isShare(given) && 0 < right && right < 1 && isIndex) return "beta for pf";
    return this.accepts(-given, right) ? "sign" : null;
  }

  isWrittenAs(given, value, slack = 0.001) {
    if (!(0 < value && value < 1 && 0 < given && given < 1)) {
      return !isShare(given) && new Quantity().isWrittenAs(given, value, slack);
    }
    const fromTable = Phi(round(PhiInverse(value), 2));
    return super.isWrittenAs(given, value, slack) || super.isWrittenAs(given, fromTable, 0);
  }

  size(right) {
    return Math.max(0, Math.min(right, 1 - right));
  }

  defaultTolerance(right) {
    const tail = this.size(right);
    return Math.max(0.02 * tail, Phi(PhiInverse(tail) + 0.01) - tail);
  }
}

export function quantityFrom(description) {
  return new ({ Beta, Integer, Probability }[description.kind] ?? Quantity)(description);
}
