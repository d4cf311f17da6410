// The map's slider for p. Its steps are finest where p is small, and it can sweep by itself.

import { clamp } from "../canvas/geometry.js";
import { button, icon } from "../common/controls.js";
import { element, setChildren, stillness } from "../common/dom.js";
import { Slider } from "../common/slider.js";
import { STEPS_A_KEY, chanceLabel } from "../neighbourhood/chance-slider.js";

const thousandths = (from, to, step) =>
  Array.from({ length: (to - from) / step }, (_, at) => (from + at * step) / 1000);

export const STOPS = [
  ...thousandths(0, 40, 1),
  ...thousandths(40, 100, 2),
  ...thousandths(100, 1000, 10),
  1,
];
const LAST = STOPS.length - 1;
const TICKS = [0, 0.02, 0.1, 0.5, 1];
const SWEEP_MS = 14_000;
const STILL_STOPS = 10;
const KEYS_PAUSE_MS = 350;

export const chanceInWords = (p) => (Number(p.toFixed(2)) === p ? p.toFixed(2) : `${p}`);

export function nearestStop(p) {
  const above = STOPS.findIndex((stop) => stop >= p);
  return above > 0 && p - STOPS[above - 1] < STOPS[above] - p ? above - 1 : above;
}

export class SweepSlider extends Slider {
  /** True from a move until its release. */
  moving = false;
  playing = false;

  /** `moved()` follows each change of `p`, and `released()` the last of a drag or a sweep. */
  constructor(moved, released) {
    super("p", chanceLabel(), { min: 0, max: LAST, step: 1 });
    Object.assign(this, { moved, released });
    const { input } = this;
    input.addEventListener("input", () => this.#stepTo(input.valueAsNumber));
    input.addEventListener("pointerdown", () => {
      this.#halt();
      this.held = true;
    });
    // A drag that ends where it began has no change event.
    for (const type of ["change", "pointerup", "pointercancel"]) {
      input.addEventListener(type, () => this.held && this.release());
    }
    const ticks = TICKS.map((p) =>
      element("span", { style: `--at: ${nearestStop(p) / LAST}`, "aria-hidden": true }, `${p}`),
    );
    const track = element("div", { class: "track" });
    input.replaceWith(track);
    track.append(input, ...ticks);
    this.player = button("", () => this.act("play"), { class: "square" });
    this.element.append(this.player);
    this.element.classList.add("sweep");
    this.#showPlayer();
  }

  set(p) {
    if (p !== this.p) this.paused = false;
    this.p = p;
    this.show(nearestStop(p), chanceInWords(p));
  }

  /** A sweep needs a map that follows it. */
  allowSweep(allowed) {
    this.player.disabled = !allowed;
    if (!allowed && this.playing) this.release();
  }

  /** The keys of presentation mode. */
  act(action) {
    if (this.p === undefined) return;
    if (action !== "play") {
      const steps = action === "forward" ? STEPS_A_KEY : -STEPS_A_KEY;
      this.#stepTo(clamp(nearestStop(this.p) + steps, 0, LAST));
    } else if (this.playing) {
      this.paused = true;
      this.release();
    } else if (!this.player.disabled) this.#play(this.paused ? nearestStop(this.p) : 0);
  }

  release() {
    const { moving } = this;
    this.#halt();
    this.moving = this.held = false;
    if (moving) this.released();
  }

  destroy() {
    this.#halt();
  }

  #moveTo(stop) {
    this.moving = true;
    if (STOPS[stop] === this.p) return;
    this.set(STOPS[stop]);
    this.moved();
  }

  #stepTo(stop) {
    this.#halt();
    this.#moveTo(stop);
    if (!this.held) this.timer = setTimeout(() => this.release(), KEYS_PAUSE_MS);
  }

  #play(from) {
    this.#halt();
    const began = performance.now();
    const advance = () => {
      const stride = stillness.matches ? STILL_STOPS : 1;
      const strides = Math.floor((LAST * (performance.now() - began)) / SWEEP_MS / stride);
      const stop = Math.min(LAST, from + stride * strides);
      this.#moveTo(stop);
      if (stop === LAST) this.release();
      else this.frame = requestAnimationFrame(advance);
    };
    this.playing = true;
    this.#showPlayer();
    advance();
  }

  #halt() {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.frame);
    if (!this.playing) return;
    this.playing = false;
    this.#showPlayer();
  }

  #showPlayer() {
    this.player.title = this.playing ? "Pause the sweep" : "Sweep p from 0 to 1";
    this.player.ariaLabel = this.player.title;
    setChildren(this.player, icon(this.playing ? "pause" : "play"));
  }
}
