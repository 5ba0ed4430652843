// The card's sentences, from exercises/messages.py. They are HTML, with {blanks}.

export function say(name, blanks = {}) {
  return globalThis.courseWording[name].replace(/\{(\w+)\}/g, (all, key) => blanks[key] ?? all);
}

export function generalSlipMessage(slip) {
  return globalThis.courseWording.GENERAL_SLIPS[slip];
}

export function escaped(text) {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
