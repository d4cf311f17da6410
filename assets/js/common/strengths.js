// The choice between links of different strengths and the paper's model.
//
// A `choice` is Python's `DetailChoice`, without the fields that are not set.

import { segmented } from "./controls.js";
import { shorten } from "./format.js";

export const isWeighted = (choice) => Boolean(choice?.weighted && choice.strength);

/** The value in the chosen column that counts as strength 1. */
export const unitOf = ({ strength, units = {} }) =>
  Object.hasOwn(units, strength) ? units[strength] : 1;

/** For the caption of a saved picture. */
export const modelNote = (choice) => isWeighted(choice) && `strengths from “${choice.strength}”`;

/** It shows only where a column has been chosen. `choose` gets true or false. */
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
