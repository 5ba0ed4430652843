// An explorer: each move shows a frame that publish/frames.py has drawn for exactly those values.

import { loadParcel, NOT_LOADED, whenNearlyInView } from "./parcels.js";
import { addGhosts } from "./pinning.js";

const WIDEST_PHONE = 600; // as in widgets.css

export class Explorer {
  constructor(element) {
    this.element = element;
    this.setup = JSON.parse(element.dataset.setup);
    this.picture = element.querySelector(".picture");
    this.inputs = [...element.querySelectorAll(".control :is(input, select)")];
    this.tools = Object.fromEntries(
      [...element.querySelectorAll("[name]")].map((e) => [e.name, e]),
    );
    this.isHidden = this.setup.opensHidden;
    this.pinned = null;
    this.parcels = new Map(); // by address: the frames, or null while they are on their way

    const { preset, reset, pin, hide } = this.tools;
    element.querySelector(".controls").addEventListener("input", () => this.moveTo(this.places()));
    preset?.addEventListener("change", () => {
      const chosen = preset.selectedIndex;
      if (chosen) this.moveTo(this.setup.presets[chosen - 1], chosen);
    });
    reset.addEventListener("click", () => {
      this.pinned = null;
      this.moveTo(this.setup.start);
    });
    pin.addEventListener("click", () => {
      this.pinned = this.pinned ? null : { frame: this.frame(), wasSeen: false };
      this.show();
    });
    hide.addEventListener("click", () => {
      this.isHidden = !this.isHidden;
      this.show();
    });
    // A slider may have been moved while this script was on its way.
    if (String(this.places()) !== String(this.setup.start)) this.moveTo(this.places());
    whenNearlyInView(element, () => {
      this.load();
      addEventListener("resize", () => this.address() !== this.shownFrom && this.draw());
    });
  }

  places() {
    return this.inputs.map((input) => Number(input.value));
  }

  frame() {
    return this.places().reduce((frame, place, i) => frame * this.setup.stops[i].length + place, 0);
  }

  address() {
    return this.setup.frames[this.element.clientWidth <= WIDEST_PHONE ? "narrow" : "wide"];
  }

  async load() {
    const address = this.address();
    if (this.parcels.has(address)) return;
    this.parcels.set(address, null);
    try {
      this.parcels.set(address, JSON.parse(await loadParcel(address)));
      if (this.picture.dataset.waiting) this.show();
      else this.draw();
    } catch {
      this.parcels.delete(address);
      this.picture.dataset.waiting &&= NOT_LOADED;
    }
  }

  moveTo(places, preset = 0) {
    this.inputs.forEach((input, i) => {
      input.value = places[i];
      if (input.type !== "range") return;
      input.parentNode.nextElementSibling.textContent = this.setup.stops[i][places[i]];
      input.setAttribute("aria-valuetext", this.setup.stops[i][places[i]]);
    });
    if (this.tools.preset) this.tools.preset.selectedIndex = preset;
    this.show();
  }

  /** Draw, and tell a screen reader the new numbers. */
  show() {
    this.draw();
    const said = this.picture.querySelectorAll(".readouts b, .message");
    const status = this.element.querySelector("[role=status]");
    const isReady = !this.picture.dataset.waiting;
    status.textContent = isReady ? [...said].map((each) => each.textContent).join(", ") : "";
  }

  html(frame, isHidden) {
    const { frames, layers, pieces } = this.parcels.get(this.address());
    const drawn = frames[2 * frame + Number(isHidden)].flatMap((layer) => layers[layer]);
    return drawn.map((piece) => pieces[piece]).join("");
  }

  draw() {
    const { picture, pinned } = this;
    this.tools.hide.textContent = this.isHidden ? "Show answer" : "Hide answer";
    this.tools.pin.setAttribute("aria-pressed", Boolean(pinned));
    if (!this.parcels.get(this.address())) {
      picture.dataset.waiting = "Loading…"; // which covers the picture of the earlier values
      this.load();
      return;
    }
    // A shorter frame must not pull the slider from under the hand.
    const isSameLayout = this.shownFrom && this.shownAt === this.element.clientWidth;
    picture.style.minHeight = isSameLayout ? `${picture.getBoundingClientRect().height}px` : "";
    picture.innerHTML = this.html(this.frame(), this.isHidden);
    delete picture.dataset.waiting;
    [this.shownFrom, this.shownAt] = [this.address(), this.element.clientWidth];
    if (pinned) {
      // A reader guesses the new answer from a pinned one that they have already seen.
      pinned.wasSeen ||= !this.isHidden;
      const isRevealed = !this.isHidden || (pinned.wasSeen && pinned.frame !== this.frame());
      const earlier = document.createElement("div");
      earlier.innerHTML = this.html(pinned.frame, !isRevealed);
      addGhosts(picture, earlier);
    }
  }
}
