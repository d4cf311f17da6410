// Where the player stands in the history, and what it tells Python.

import { clamp } from "../canvas/geometry.js";
import { Timeline } from "./timeline.js";

export const SPEEDS = [0.5, 1.5, 5, 20, 100]; // links a second
const FASTEST_WITH_OPTIONS = 5;
const LOOK_AHEAD = 8;
const SETTLE_MS = 120;
const COLOURS_EVERY_MS = 300;
const HISTORIES_KEPT = 6;

// Python leaves out a history that was sent before, perhaps to another step of the lesson.
const timelines = new Map();

function timelineOf(lane) {
  const timeline = timelines.get(lane.key) ?? new Timeline({ ...lane.history, key: lane.key });
  timelines.delete(lane.key);
  timelines.set(lane.key, timeline);
  if (timelines.size > HISTORIES_KEPT) timelines.delete(timelines.keys().next().value);
  timeline.absorb(lane);
  return timeline;
}

export class Playback {
  lanes = [];
  step = 0;
  playing = false;
  speed = SPEEDS[1];
  /** When the latest single link was made, so that it can be seen to grow. */
  advancedAt = 0;
  toldAt = 0;
  /** The lesson hides the options until the visitor has made a prediction. */
  resultsHidden = false;
  /** An exported growth has nobody to ask, so no more options can come and no choice be made. */
  alone = false;
  /** The lesson's file has recorded the choices of one step, or of none (null). */
  choiceStep = undefined;
  /** The step at which a choice was last tried that the file had not recorded. */
  refusedAt = null;
  /** The stamp of the message that Python has yet to answer. */
  asked = undefined;

  get steps() {
    return this.lanes[0]?.steps ?? 0;
  }

  get showsOptions() {
    const rushing = this.playing && this.speed > FASTEST_WITH_OPTIONS;
    return this.step < this.steps && !rushing && !this.resultsHidden;
  }

  /** Between two newcomers there is nothing to weigh, but slow play should not flicker. */
  get showsTrust() {
    const between = !this.playing && this.lanes[0].arrival(this.step) === this.step;
    return !this.resultsHidden && (between || !this.showsOptions);
  }

  /** Whether this step's choice is already made, and cannot be made by hand. */
  get recorded() {
    return this.alone || (this.choiceStep !== undefined && this.step !== this.choiceStep);
  }

  get waiting() {
    if (this.alone) return false;
    return this.asked !== undefined || (this.showsOptions && !this.#hasOptions(this.step));
  }

  connect(send, changed) {
    Object.assign(this, { send, changed });
  }

  receive(data) {
    const { epoch, run, lanes, step, stamp, scaleTop, choiceStep } = data;
    const { resultsHidden = false, recorded: alone = false } = data;
    if (!lanes.every((lane) => lane.history || timelines.has(lane.key))) {
      this.asked = `${Math.random()}`;
      this.send({ stamp: this.asked, known: [] });
      return;
    }
    // A change of settings keeps the player's place, which may be ahead of Python's.
    if (epoch !== this.epoch) Object.assign(this, { step, playing: false, advanceTo: undefined });
    if (epoch !== this.epoch || run !== this.run) {
      Object.assign(this, { epoch, run, asked: undefined, choosing: false });
    }
    if (stamp === this.asked) this.asked = undefined;
    if (this.choosing && this.asked) return;
    Object.assign(this, { scaleTop, resultsHidden, alone, choiceStep });
    this.lanes = lanes.map(timelineOf);
    this.choices = this.lanes.map((lane) => lane.byHand);
    if (this.choosing) Object.assign(this, { choosing: false, advancedAt: performance.now() });
    if (this.advanceTo !== undefined) [this.step, this.advanceTo] = [this.advanceTo, undefined];
    this.step = Math.min(this.step, this.steps);
    if (!this.asked && !this.playing && this.step !== step) this.#tell();
    else this.#fetchAhead();
    if (!this.asked) this.whenAnswered?.();
    this.changed();
  }

  goTo(wanted) {
    if (this.choosing) return;
    const step = clamp(wanted, 0, this.steps);
    this.advancedAt = step === this.step + 1 ? performance.now() : 0;
    this.step = step;
    if (step === this.steps) this.playing = false;
    clearTimeout(this.settling);
    if (this.playing) this.#fetchAhead();
    else this.settling = setTimeout(() => this.#tell(), SETTLE_MS);
    this.changed();
  }

  /** A move by hand, which also pauses. */
  jump(step) {
    this.playing = false;
    this.goTo(step);
  }

  togglePlay() {
    if (this.playing) return this.jump(this.step);
    this.playing = true;
    this.goTo(this.step === this.steps ? 0 : this.step);
    cancelAnimationFrame(this.frame);
    let [last, due] = [performance.now(), 0.7];
    const tick = (now) => {
      if (!this.playing) return;
      due += (clamp(now - last, 0, 100) / 1000) * this.speed;
      last = now;
      if (due >= 1) this.goTo(this.step + Math.floor(due));
      due %= 1;
      this.frame = requestAnimationFrame(tick);
    };
    return tick(last);
  }

  /** The user picks for the newcomer. Later choices by hand belong to a future that is gone. */
  choose(lane, person) {
    if (this.recorded) {
      this.refusedAt = this.step;
      this.changed();
    }
    if (this.choosing || this.recorded) return;
    const earlier = Object.entries(this.choices[lane]).filter(([step]) => step < this.step);
    this.choices = this.choices.with(lane, { ...Object.fromEntries(earlier), [this.step]: person });
    this.#regrow(this.step + 1);
  }

  forgetChoices() {
    this.choices = this.choices.map(() => ({}));
    this.#regrow(this.step);
  }

  stop() {
    this.playing = false;
    clearTimeout(this.settling);
  }

  /** Pauses, and resolves once Python knows this step. */
  hold() {
    if (this.alone || !this.lanes.length) return Promise.resolve();
    this.stop();
    this.#tell();
    return new Promise((resolve) => (this.whenAnswered = resolve));
  }

  #regrow(step) {
    this.stop();
    Object.assign(this, { choosing: true, advanceTo: step });
    this.#tell();
  }

  #hasOptions(step) {
    return step >= this.steps || this.lanes.every((lane) => step in lane.options);
  }

  #fetchAhead() {
    if (this.asked) return;
    if (!this.showsOptions) {
      if (this.playing && performance.now() > this.toldAt + COLOURS_EVERY_MS) this.#tell();
      return;
    }
    const ahead = Array.from({ length: LOOK_AHEAD }, (_, steps) => this.step + steps);
    if (!ahead.every((step) => this.#hasOptions(step))) this.#tell();
  }

  #tell() {
    if (this.alone) return;
    const stamp = (this.asked = `${Math.random()}`);
    this.toldAt = performance.now();
    const { epoch, run, choices } = this;
    const known = this.lanes.map(({ key }) => key);
    this.send({ epoch, run, stamp, choices, known, step: this.advanceTo ?? this.step });
    this.changed();
  }
}
