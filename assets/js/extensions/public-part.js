// Public deeds: who sees or hears of a deed that is done for nobody in particular.

import { colourScale } from "../canvas/scale.js";
import { Chart, curveLayers } from "../common/chart.js";
import { element, patchChildren, setText, symbol } from "../common/dom.js";
import { POSITION_NOT_CHARACTER, count, how, number, shorten, whole } from "../common/format.js";
import { isWeighted } from "../common/strengths.js";
import { paintPublic } from "./public-picture.js";
import { HUNDREDTHS, PairChooser, Shortlist, ModelSlider, fact, tile } from "./widgets.js";

const LEADERS = 4;

export class PublicPart {
  fileName = "public-deeds";

  constructor(model) {
    this.model = model;
    this.slider = new ModelSlider(model, "q", ["Chance of seeing it, ", symbol("q")], model.qs);
    this.chooser = new PairChooser(model);
    this.tiles = element("div", { class: "tiles" });
    this.facts = element("dl", { class: "facts" });
    this.chart = new Chart("", "public-audience-against-p.csv", "Public audience against p");
    this.leaders = new Shortlist("Largest audiences", LEADERS, ({ id }) => model.makeActor(id));
    this.leaders.title.after(element("p", { class: "caveat" }, POSITION_NOT_CHARACTER));
    this.panels = [
      element("section", { class: "card" }, this.chooser.actor.element, this.tiles, this.facts),
      element("section", { class: "card curve" }, this.chart.element),
      this.leaders.element,
    ];
  }

  get about() {
    if (isWeighted(this.model.choice)) {
      return "Each friend may see the deed (dashed), then pass it on (solid). The formula cannot use strengths.";
    }
    return "Each friend may see the deed (dashed), then pass it on to other friends (solid). Click anyone.";
  }

  get caption() {
    const { surfaces, chosen } = this.model;
    const methods = new Set([...surfaces.byPerson.values()].map(({ method }) => method));
    return `q = ${chosen.q.toFixed(2)} · ${[...methods].join(" or ")}`;
  }

  get sentence() {
    const { surfaces, chosen, answered } = this.model;
    const [block, name] = [
      surfaces.byPerson.get(answered.actor),
      this.model.nameOf(answered.actor),
    ];
    if (!block) return "";
    if (block.friends === 0) return `${shorten(name)} has no friends, so nobody sees the deed.`;
    const { value } = surfaces.read(block, chosen);
    const seeing = block.friends * chosen.q;
    return (
      `${shorten(name)} does a good deed in public. On average ${number(value)} of ` +
      `${count(block.friends, "friend")} learn of it: ${number(seeing)} by seeing it and ` +
      `${number(Math.max(0, value - seeing))} by gossip.`
    );
  }

  choose(id) {
    this.model.makeActor(id);
  }

  paint(canvas) {
    paintPublic(canvas, this);
  }

  render(theme) {
    const { surfaces, chosen, answered } = this.model;
    if (theme !== this.theme || surfaces.top !== this.scale.top) {
      Object.assign(this, { theme, scale: colourScale(theme, surfaces.top) });
    }
    const block = surfaces.byPerson.get(answered.actor);
    const found = surfaces.read(block, chosen);
    this.chooser.render();
    patchChildren(
      this.tiles,
      tile("n_i", "Audience, n_i", found, found && this.scale.colour(found.value)),
      tile("formula", "The formula", surfaces.read(surfaces.formula, chosen)),
    );
    patchChildren(
      this.facts,
      fact("k_i", "friends, k_i", block ? whole(block.friends) : "–"),
      fact("c_i", "clustering, c_i", number(block?.mutual / Math.max(1, block?.friends - 1))),
      fact("m_i", "mean mutual, m_i", number(block?.mutual)),
    );
    this.#drawChart(block, found);
    this.#rank();
  }

  #drawChart(block, found) {
    const { theme, model } = this;
    const { p, q } = model.chosen;
    const x = { domain: [0, 1], label: "chance of passing it on, p" };
    const y = { domain: [0, Math.max(1, block?.friends ?? 0) * 1.04], label: "audience, n_i" };
    if (!block) return this.chart.draw({ x, y, layers: [], note: "Nobody is chosen" });
    const overP = (one) => one && HUNDREDTHS.map((at) => model.surfaces.read(one, { p: at, q }));
    const [curve, formula] = [overP(block), overP(model.surfaces.formula)];
    const line = (readings, style) => ({
      kind: "line",
      points: readings.map(({ value }, at) => [HUNDREDTHS[at], value]),
      ...style,
    });
    const seeing = HUNDREDTHS.map(() => ({ value: q * block.friends }));
    const errors = curve.map(({ stderr }) => stderr);
    const layers = [
      ...curveLayers(line(curve).points, block.method, errors, theme.accent),
      formula && line(formula, { colour: theme.ink, dash: "5 4", width: 1.5, label: "formula" }),
      line(seeing, { colour: theme.muted, dash: "1.5 3", label: "no gossip" }),
      { kind: "points", points: [[p, found.value]], colour: theme.actor },
    ];
    const rows = () => [
      ["p", "q", "n_i", "stderr", "method", "approximate"],
      ...curve.map(({ value, stderr, method }, at) => {
        return [HUNDREDTHS[at], q, value, stderr, method, formula?.[at].value ?? ""];
      }),
    ];
    return this.chart.draw({ x, y, layers: layers.filter(Boolean), rows });
  }

  #rank() {
    const { surfaces, chosen, answered } = this.model;
    const leaders = [...surfaces.byPerson.keys()]
      .map((id) => ({ id, ...surfaces.of(id, chosen) }))
      .sort((a, b) => b.value - a.value)
      .slice(0, LEADERS);
    setText(this.leaders.title, `Largest audiences${this.model.whole ? " of those shown" : ""}`);
    this.leaders.show(
      leaders.map((leader) => ({
        id: leader.id,
        words: this.model.nameOf(leader.id),
        figure: number(leader.value),
        note: how(leader),
        chosen: leader.id === answered.actor,
      })),
    );
  }
}
