// The choice between links of different strengths and the paper's model.
//
// A `choice` is Python's `DetailChoice`, without the fields that are not set.

import { segmented } from "./controls.js";
import { element, maths, patchChildren } from "./dom.js";
import { number, shorten } from "./format.js";

export const isWeighted = (choice) => Boolean(choice?.weighted && choice.strength);

/** The value in the chosen column that counts as strength 1. */
export const unitOf = ({ strength, units = {} }) =>
  Object.hasOwn(units, strength) ? units[strength] : 1;

/** Names the strengths in use, for the caption of a saved picture. */
export const modelNote = (choice) => isWeighted(choice) && `strengths from “${choice.strength}”`;

/**
 * Says how much of an audience with strengths is only a different mean chance on a link.
 * Python gives that `chance`, the mean audience (`own`), and the `paper`'s at that chance.
 */
export class EqualLinksNote {
  element = element("p", { class: "equal-links", hidden: true });

  /** Each of the `figures` is a number, or a curve over p from which `step` picks one. */
  render(figures, step) {
    this.element.hidden = !figures;
    if (!figures) return;
    const at = (name) => figures[name][step] ?? figures[name];
    const chance = at("chance").toFixed(at("chance") > 0 && at("chance") < 0.1 ? 3 : 2);
    const where = figures.oneActor ? " among this actor’s friends" : "";
    const words =
      `With strengths${where}, a link’s mean chance is ${chance} and the mean audience n_ij is ` +
      `${number(at("own"))}. The paper’s model at p = ${chance} gives about ${number(at("paper"))}.`;
    patchChildren(this.element, maths(words));
  }
}

/** The switch between the two models, where a column is chosen. `choose` gets true or false. */
export class ModelSwitch {
  constructor(choose) {
    const options = [
      ["paper", "Paper’s model"],
      ["strengths", "Strengths"],
    ];
    this.element = segmented("Model", options, (model) => choose(model === "strengths"));
    this.element.classList.add("model");
  }

  /** A `fixed` switch only says which model is on. */
  render(choice, fixed = false) {
    const [paper, strengths] = this.element.children;
    const { strength = "" } = choice ?? {};
    this.element.hidden = !strength || (fixed && !choice.weighted);
    this.element.show(isWeighted(choice) ? "strengths" : "paper");
    paper.hidden = fixed;
    strengths.firstChild.textContent =
      strength === "strength" ? "Strengths" : `Strengths: ${shorten(strength, 14)}`;
    strengths.title = `Each link’s strength is its “${strength}” ÷ ${unitOf(choice ?? {})}`;
  }
}
