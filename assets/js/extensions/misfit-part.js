// The approximation: a real neighbourhood beside its random stand-in, and the error everywhere.

import { typicalGap } from "../canvas/geometry.js";
import { button } from "../common/controls.js";
import { element, setText } from "../common/dom.js";
import { count, how, number, shorten, whole } from "../common/format.js";
import { STEPS } from "../engine/grid.js";
import { NeighbourhoodPicture } from "./neighbourhood-picture.js";
import { MisfitChart } from "./misfit-chart.js";
import { PairChooser, Shortlist, readCurve } from "./widgets.js";

const OUTLIERS = 4;
// An error below this shows as 0.00.
const NEGLIGIBLE = 0.005;

const signed = (error) => `${error < 0 ? "−" : "+"}${number(Math.abs(error))}`;

function pairsOf(links) {
  return (links?.actor ?? []).map((actor, at) => ({
    actor,
    recipient: links.recipient[at],
    n_ij: links.n_ij[at],
    stderr: links.stderr[at],
    method: links.sampled[at] ? "sampled" : "exact",
    approximation: links.approximation[at],
    error: links.approximation[at] - links.n_ij[at],
  }));
}

/** Each actor's worst pair, so that one hub does not fill the list. */
function outliersOf(pairs) {
  const worst = new Map();
  for (const pair of pairs.toSorted((a, b) => Math.abs(b.error) - Math.abs(a.error))) {
    if (!worst.has(pair.actor) && Math.abs(pair.error) >= NEGLIGIBLE) worst.set(pair.actor, pair);
  }
  return [...worst.values()].slice(0, OUTLIERS);
}

export class MisfitPart {
  constructor(model) {
    this.model = model;
    const choose = ({ actor, recipient }) => model.tell({ actor, recipient });
    this.real = new NeighbourhoodPicture(model, "real", "The real neighbourhood");
    this.standIn = new NeighbourhoodPicture(model, "stand-in", "Its random stand-in");
    this.pictures = [this.real, this.standIn].map((side) => side.picture);
    this.exhibit = element("div", { class: "twins" }, this.real.element, this.standIn.element);
    this.again = button("Shuffle again", () => model.drawAgain());
    this.chooser = new PairChooser(model);
    this.chart = new MisfitChart(choose, (pair) => `${this.#title(pair)}: ${signed(pair.error)}`);
    this.summary = element("p", { class: "reasons" });
    this.outliers = new Shortlist("Where the formula is furthest off", OUTLIERS, choose);
    this.outliers.element.classList.add("lags");
    this.panels = [
      element("section", { class: "card" }, this.chooser.element),
      element("section", { class: "card curve lags" }, this.chart.chart.element, this.summary),
      this.outliers.element,
    ];
  }

  get about() {
    return "The formula forgets who knows whom: it links people at random, as densely as here, and takes the average.";
  }

  get sentence() {
    const { found, formula, model } = this;
    if (!found) return "";
    const error = formula.value - found.value;
    const verdict =
      Math.abs(error) < NEGLIGIBLE
        ? "and so does the formula"
        : `and the formula gives ${number(formula.value)}: ${number(Math.abs(error))} too ${error > 0 ? "many" : "few"}`;
    return `${this.#title(model.answered)}. The real links give an audience of ${number(found.value)}, ${verdict}.`;
  }

  render(theme) {
    const { results, step } = this.model;
    if (results !== this.results || theme !== this.theme) this.#adopt(results, theme);
    const { pair } = results ?? {};
    const { people, gap, hearing } = this;
    const { others = 0, mutual, other_links: rest, links = [] } = pair?.standIn ?? {};
    this.found = readCurve(pair, step);
    this.formula = pair ? { value: pair.approximation[step], method: "approximate" } : undefined;
    const possible = (others * (others - 1)) / 2;
    const counts = `j knows ${whole(mutual)} of ${whole(others)}; the rest have ${whole(rest)} of ${count(possible, "link")}`;
    this.real.show({
      people,
      gap,
      theme,
      links: this.links,
      hearing: (id) => hearing.get(id)[step],
      found: this.found,
      counts: pair ? counts : "",
    });
    this.standIn.show({
      people,
      gap,
      theme,
      links,
      hearing: () => this.formula.value / others,
      found: this.formula,
      counts: pair ? "One shuffle is drawn; the numbers average them all" : "",
    });
    this.again.hidden = !pair;
    this.chooser.render();
  }

  #adopt(results, theme) {
    const { drawing, friends, answered, gap } = this.model;
    const pair = results?.pair;
    Object.assign(this, { results, theme, names: new Map(results?.names) });
    this.people = pair ? drawing.people.filter(({ id }) => friends.has(id)) : [];
    this.links = pair ? drawing.links.filter((link) => link.every((id) => friends.has(id))) : [];
    this.gap = Math.min(1.6 * gap, typicalGap(this.people, gap));
    this.hearing = new Map(pair?.hearing);
    const pairs = pairsOf(results?.links);
    const isChosen = ({ actor, recipient }) =>
      actor === answered.actor && recipient === answered.recipient;
    const step = Math.round(answered.p * STEPS);
    const unlisted = pair && { n_ij: pair.n_ij[step], approximation: pair.approximation[step] };
    this.chart.render(pairs, pairs.find(isChosen) ?? unlisted, theme);
    const outliers = outliersOf(pairs);
    this.outliers.show(
      outliers.map((one) => ({
        ...one,
        words: this.#title(one),
        figure: signed(one.error),
        note: how(one),
        chosen: isChosen(one),
      })),
    );
    setText(this.summary, pairs.length ? this.#summarise(pairs, outliers) : "");
  }

  #summarise(pairs, outliers) {
    const mean = (read) => pairs.reduce((total, pair) => total + read(pair), 0) / pairs.length;
    const { of } = this.results;
    const which =
      pairs.length < of
        ? `${whole(pairs.length)} random pairs of ${whole(of)}`
        : `all ${whole(of)} pairs`;
    if (outliers.length === 0) return `The formula is right for ${which}, to two decimal places.`;
    const [error, audience] = [mean((one) => Math.abs(one.error)), mean((one) => one.n_ij)];
    return `Over ${which}, the mean audience is ${number(audience)} and the formula misses by ${number(error)}. Click a point to see its neighbourhood.`;
  }

  #title({ actor, recipient }) {
    const name = (id) => shorten(this.names.get(id) ?? this.model.nameOf(id), 16);
    return `${name(actor)} helps ${name(recipient)}`;
  }
}
