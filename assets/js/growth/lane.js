// One rule's picture, sentence and chances.

import { between, bounds, clamp, distance, nearest } from "../canvas/geometry.js";
import { Stage, easing } from "../canvas/stage.js";
import { keyEntry } from "../common/chart.js";
import { element, patchChildren, setText, stillness } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { Chances } from "./chances.js";
import { GROW_MS, markRadius, paintGrowth } from "./picture.js";
import { describe } from "./sentence.js";

// Closer than this share of a gap, somebody has arrived.
const ARRIVED = 0.01;

export class Lane {
  pointedAt = null;
  /** Where people are on their way to their places. */
  places = [];

  constructor(playback, index, changed) {
    Object.assign(this, { playback, index, changed });
    this.stage = new Stage({
      label: "The growing network. The list of chances makes a choice by keyboard.",
      paint: (context, frame) => this.state && paintGrowth(context, frame, this.state),
      fitting: () => this.#fitting(),
      saving: () => ({ name: "growth", theme: this.state.theme, caption: this.#caption() }),
    });
    this.chances = new Chances(
      (person) => playback.choose(index, person),
      (person) => this.#pointAt(person),
    );
    this.stage.onClick((pixel) => {
      const person = this.#personAt(pixel);
      if (person !== null && this.state.options) playback.choose(index, person);
      else this.#pointAt(person);
    });
    const { surface } = this.stage;
    surface.addEventListener("pointermove", (event) =>
      this.#pointAt(this.#personAt(this.stage.pixelOf(event))),
    );
    surface.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "touch" || this.#pointAt(null),
    );
    this.title = element("h2", { class: "key title" });
    this.sentence = element("p", { class: "sentence" });
    const parts = [this.title, this.stage.element, this.sentence, this.chances.element];
    this.element = element("div", { class: "lane" }, parts);
  }

  get timeline() {
    return this.playback.lanes[this.index];
  }

  render(theme, scales) {
    const { step, showsOptions, showsTrust, advancedAt, playing, speed } = this.playback;
    const lane = this.timeline;
    const duration = playing ? Math.min(GROW_MS, 600 / speed) : GROW_MS;
    const elapsed = stillness.matches
      ? 1
      : clamp((performance.now() - advancedAt) / duration, 0, 1);
    const options = showsOptions ? lane.optionsAt(step) : undefined;
    if (step !== this.state?.step) this.pointedAt = null;
    const share = 1 - (1 - elapsed) ** 3;
    const { pointedAt } = this;
    const walking = this.#walk();
    this.state = {
      lane,
      step,
      options: share > 0.9 ? options : undefined,
      share,
      pointedAt,
      theme,
      scale: showsTrust ? scales.trust : scales.options,
      showsTrust,
      playing,
      places: this.places,
    };
    const { following, size } = this.stage;
    const panning = following && size.width > 0 && this.stage.approach(this.stage.fittedCamera());
    const gliding = walking || panning;
    const chooses = pointedAt !== null && options && !this.playback.recorded;
    this.stage.element.dataset.cursor = chooses ? "pointer" : "move";
    this.stage.element.toggleAttribute("data-gliding", gliding);
    this.stage.redraw();
    patchChildren(
      this.title,
      keyEntry({ label: lane.label, ...lane.mark }),
      lane.start && element("small", {}, `from ${shorten(lane.start, 40)}`),
      lane.hasLinkDetails && element("small", {}, "· growth cannot use strengths"),
    );
    this.sentence.setAttribute("aria-live", playing ? "off" : "polite");
    const sentence =
      !playing || showsOptions || step === lane.steps
        ? describe(lane, step, options)
        : `Each newcomer picks ${lane.choice}.`;
    setText(this.sentence, sentence);
    if (step === lane.steps && showsTrust) this.chances.showResult(lane, scales.trust);
    else this.chances.show(options, this.#whyNoOptions(), scales.options, this.playback.recorded);
    if (elapsed < 1 || gliding) this.changed();
  }

  destroy() {
    this.stage.destroy();
    this.element.remove();
  }

  #whyNoOptions() {
    const { step, steps, resultsHidden, showsOptions, recorded } = this.playback;
    if (step === steps) return "Everyone has arrived. Step back to see a choice.";
    if (resultsHidden) return "Make your prediction to see the chances.";
    if (!showsOptions) return "Pause or slow down to see each choice.";
    return recorded ? "This file had no room for this step’s chances." : "Working them out…";
  }

  #fitting() {
    const { timeline: lane, playback } = this;
    if (!lane) return { points: [], gap: 1 };
    const points = lane.placesAt(playback.step);
    if (playback.step < lane.steps) points.push(this.#doorway());
    return { points, gap: 2 * lane.gap, padding: 22 };
  }

  /** Where a newcomer stands before meeting anyone: in a corner beside the others. */
  #doorway() {
    const { timeline: lane, playback } = this;
    const { left, top } = bounds(lane.placesAt(lane.arrival(playback.step)));
    return { x: left - lane.gap, y: top - lane.gap / 2 };
  }

  /** Eases everyone towards their places at this step. True while anybody moves. */
  #walk() {
    const { timeline: lane, playback } = this;
    const goals = lane.placesAt(playback.step);
    const rushing = playback.playing && !playback.showsOptions;
    const waits = playback.step < lane.steps && goals.length === lane.settled(playback.step);
    if (waits && !rushing) goals.push(this.#doorway());
    const share = easing(this);
    let moving = false;
    this.places = goals.map((goal, person) => {
      const from = this.places[person] ?? goal;
      if (share === 1 || distance(from, goal) < ARRIVED * lane.gap) return goal;
      moving = true;
      return between(from, goal, share);
    });
    return moving;
  }

  /** One of the options; or anybody, where there are none. */
  #personAt(pixel) {
    const { lane, step, options, showsTrust } = this.state ?? {};
    if (!options && !showsTrust) return null;
    const people = options?.map(({ person }) => person) ?? Array(lane.settled(step)).keys();
    const { frame } = this.stage;
    const reach = Math.max(14, 1.5 * markRadius(frame, lane));
    return (
      nearest(people, (person) => distance(frame.place(this.places[person]), pixel), reach) ?? null
    );
  }

  #pointAt(person) {
    if (person === this.pointedAt) return;
    this.pointedAt = person;
    this.changed();
  }

  #caption() {
    const { lane, step } = this.state;
    return `${lane.label} · ${lane.settled(step)} people · ${lane.parameters}`;
  }
}
