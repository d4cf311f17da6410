// The controls and read-outs that the three parts share.

import { button, iconButton } from "../common/controls.js";
import { element, maths, patchChildren } from "../common/dom.js";
import { how, number, whole } from "../common/format.js";
import { Slider } from "../common/slider.js";
import { STEPS } from "../engine/grid.js";
import { chooser, fillChooser } from "../neighbourhood/pair-panel.js";

export const HUNDREDTHS = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);

/** A slider for the chosen chance of this `name`, which takes one of its `stops`. */
export class ModelSlider extends Slider {
  constructor(model, name, label, stops = HUNDREDTHS) {
    super(name, label, {
      min: 0,
      max: stops.length - 1,
      oninput: ({ target }) => model.slide({ [name]: stops[target.valueAsNumber] }),
      onchange: () => model.release(),
      onpointerup: () => model.release(),
      onblur: () => model.release(),
    });
    Object.assign(this, { model, name, stops });
  }

  render() {
    const value = this.model.chosen[this.name];
    this.show(this.stops.indexOf(value), value.toFixed(2));
  }
}

export class PairChooser {
  constructor(model) {
    this.model = model;
    this.actor = chooser("actor", "Actor, i", (id) => model.makeActor(id));
    this.recipient = chooser("recipient", "Recipient, j", (recipient) => model.tell({ recipient }));
    this.swap = iconButton("swap", "Swap actor and recipient", () =>
      model.makeActor(model.answered.recipient),
    );
    const parts = [this.actor.element, this.swap, this.recipient.element];
    this.element = element("div", { class: "pair" }, parts);
  }

  render() {
    const { drawing, friends, answered } = this.model;
    if (answered === this.listed) return;
    this.listed = answered;
    fillChooser(this.actor, drawing.people, answered.actor);
    const known = drawing.people.filter(({ id }) => friends.has(id));
    fillChooser(this.recipient, known, answered.recipient);
    this.swap.disabled = answered.recipient === null;
  }
}

/** A few buttons, each with a name and a figure. They stay put, and so does the keyboard. */
export class Shortlist {
  constructor(title, length, choose) {
    this.buttons = Array.from({ length }, (_, at) => button("", () => choose(this.entries[at])));
    const items = this.buttons.map((one) => element("li", {}, one));
    this.title = element("h2", {}, title);
    const list = element("ol", { "aria-label": title }, items);
    this.element = element("section", { class: "card shortlist" }, this.title, list);
  }

  /** Each entry has `words`, a `figure`, a `note` and perhaps is `chosen`. */
  show(entries) {
    this.entries = entries;
    this.element.hidden = entries.length === 0;
    this.buttons.forEach((one, at) => {
      const entry = entries[at];
      one.parentElement.hidden = !entry;
      if (!entry) return;
      one.ariaPressed = Boolean(entry.chosen);
      const { words, note, figure } = entry;
      const parts = [element("span", {}, words), element("small", {}, note)];
      patchChildren(one, parts, element("b", {}, figure));
    });
  }
}

/** One step of a curve that has n_ij, stderr, method and trials. */
export function readCurve(curve, step) {
  if (!curve) return undefined;
  const { n_ij, stderr, method, trials } = curve;
  return { value: n_ij[step], stderr: stderr[step], method, trials };
}

export function tile(name, label, found, colour, digits) {
  const figure = found && digits ? found.value.toFixed(digits) : number(found?.value);
  const title = found?.method === "sampled" && `Standard error over ${whole(found.trials)} trials`;
  return element(
    "div",
    { class: "tile" },
    element("i", { style: Boolean(found && colour) && `background: ${colour}` }),
    element("span", {}, maths(label)),
    element("strong", { "data-value": name }, figure),
    element("small", { title, "data-method": name }, found ? how(found) : "\u00a0"),
  );
}

export function fact(name, label, value) {
  return [element("dt", {}, maths(label)), element("dd", { "data-value": name }, value)];
}
