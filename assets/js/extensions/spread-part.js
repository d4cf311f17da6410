// Global spread: gossip may leave the actor's circle of friends and come back.

import { button } from "../common/controls.js";
import { element, maths, patchChildren, symbol } from "../common/dom.js";
import { count, number, shorten, whole } from "../common/format.js";
import { isWeighted } from "../common/strengths.js";
import { follow, globalTrial } from "../common/trials.js";
import { STEPS } from "../engine/grid.js";
import { strengthsOf } from "../neighbourhood/details.js";
import { SpreadChart } from "./spread-chart.js";
import { paintSpread } from "./spread-picture.js";
import { describeCeiling, describeThreshold } from "./spread-words.js";
import { ModelSlider, PairChooser, readCurve, tile } from "./widgets.js";

export class SpreadPart {
  fileName = "global-spread";

  constructor(model) {
    this.model = model;
    this.slider = new ModelSlider(model, "p_outside", ["And elsewhere, ", symbol("p", "2")]);
    this.again = button("Tell it again", () => model.drawAgain());
    this.chooser = new PairChooser(model);
    this.tiles = element("div", { class: "tiles three" });
    this.chart = new SpreadChart();
    this.reasons = element("p", { class: "reasons" });
    this.panels = [
      element("section", { class: "card" }, this.chooser.element, this.tiles),
      element("section", { class: "card curve lags" }, this.chart.chart.element, this.reasons),
    ];
  }

  get about() {
    const { trial, model } = this;
    if (!trial) return "";
    const heard = [...model.friends].filter((id) => trial.heard.has(id)).length - 1;
    return `In the one random telling above, ${whole(heard)} heard. Click a friend to make them the recipient.`;
  }

  get caption() {
    return `p₂ = ${this.model.chosen.p_outside.toFixed(2)}${this.trial ? " · one telling" : ""}`;
  }

  get sentence() {
    const { found, local, model } = this;
    if (!found) return "";
    const [actor, recipient] = this.#names();
    return (
      `${actor} helps ${recipient}. On average ${number(found.value)} of ` +
      `${count(model.results.curve.others, "other friend")} hear, against ` +
      `${number(local.value)} if only friends gossip.`
    );
  }

  choose(id) {
    if (this.model.friends.has(id)) this.model.tell({ recipient: id });
    else this.model.makeActor(id);
  }

  paint(canvas) {
    paintSpread(canvas, this);
  }

  render(theme) {
    const { chosen, answered } = this.model;
    const results = this.model.results ?? {};
    const step = Math.round(chosen.p_outside * STEPS);
    this.theme = theme;
    this.found = readCurve(results.curve, step);
    this.local = readCurve(results.local, Math.round(answered.p * STEPS));
    this.#tell();
    this.chooser.render();
    const { threshold } = results;
    const critical = threshold && { ...threshold, value: threshold.p_c, method: "sampled" };
    patchChildren(
      this.tiles,
      tile("n_ij", "Audience, n_ij", this.found, theme.accent),
      tile("local", "Local, p₂ = 0", this.local),
      tile("p_c", "Threshold, p_c", critical ?? undefined, undefined, 3),
    );
    this.chart.render(results, this.local, { p: answered.p, step }, theme);
    patchChildren(
      this.reasons,
      results.curve && `${describeCeiling(results.curve, ...this.#names())} `,
      this.model.results && maths(describeThreshold(results)),
      isWeighted(this.model.choice) && " The threshold treats all links alike.",
    );
  }

  /** Where only part of the network is drawn, a trial on that part would mislead. */
  #tell() {
    const { drawing, friends, chosen, answered, whole: inPart } = this.model;
    const { actor, recipient } = answered;
    const among = (link) => link.every((id) => friends.has(id));
    const strengthOf = strengthsOf(drawing, this.model.choice);
    const strengths = new Map(drawing.links.map((link, row) => [link, strengthOf(row)]));
    const carrying = drawing.links.filter((link) => !link.includes(actor));
    this.links = {
      inside: carrying.filter(among),
      outside: carrying.filter((one) => !among(one)),
      strengths,
    };
    const possible = recipient !== null && !inPart;
    const reachable = possible ? follow(carrying, recipient, () => true).heard : friends;
    this.trial = possible ? globalTrial(this.links, recipient, chosen) : null;
    this.cutOff = new Set([...friends].filter((id) => !reachable.has(id)));
    this.again.hidden = !possible;
  }

  #names() {
    const { actor, recipient } = this.model.answered;
    return [actor, recipient].map((id) => shorten(this.model.nameOf(id)));
  }
}
