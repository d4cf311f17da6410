// The bar chart of a newcomer's options. Each bar is a button that makes that choice.
// Once everyone has arrived, it shows who became best known.

import { button, iconButton } from "../common/controls.js";
import { changeWatcher, element, maths, setChildren } from "../common/dom.js";
import { downloadRows } from "../common/download.js";
import { number, percent } from "../common/format.js";

const MOST_LISTED = 50;

export class Chances {
  resultDiffers = changeWatcher();

  constructor(choose, pointAt) {
    Object.assign(this, { choose, pointAt });
    this.bars = element("div", { class: "bars", onpointerleave: () => pointAt(null) });
    this.method = element("span", { class: "method" });
    this.save = iconButton("download", "Download data: chances", () => this.#download());
    this.heading = element("h2");
    this.columns = element("div", { class: "columns" });
    this.element = element(
      "figure",
      { class: "chart chances" },
      element("figcaption", {}, this.heading, this.method, this.save),
      this.columns,
      this.bars,
    );
  }

  /** `note` stands in for options that are absent. In a `recorded` growth nobody can choose. */
  show(options, note, scale, recorded) {
    const focus = this.bars.contains(this.bars.getRootNode().activeElement);
    const signature = JSON.stringify([options, note]);
    if (signature === this.signature && scale.shade(0.5) === this.shade) return;
    Object.assign(this, { options, signature, shade: scale.shade(0.5), people: null });
    const heading = recorded ? "Who is next?" : "Click to choose yourself";
    this.#entitle(heading, ["who", "chance of being chosen", "n_ij"], "chances");
    this.save.disabled = !options;
    const sampled = options?.some(({ method }) => method === "sampled");
    this.method.textContent = options ? (sampled ? "~ sampled" : "exact") : "";
    const bar = (option) => this.#bar(option, options[0].chance, scale);
    setChildren(this.bars, options ? options.map(bar) : element("p", {}, note));
    this.element.toggleAttribute(
      "data-named",
      Boolean(options?.some(({ name }) => name.length > 3)),
    );
    this.bars.scrollTop = 0;
    if (focus) this.bars.querySelector("button")?.focus({ preventScroll: true });
  }

  /** Lists the finished network's people by their friends, in the colours of the picture. */
  showResult(lane, scale) {
    const network = lane.networkAt(lane.steps);
    if (!this.resultDiffers(network, scale.top) && this.people) return;
    const people = lane
      .degrees(lane.steps)
      .map((friends, person) => ({ person, name: lane.names[person], friends }))
      .sort((a, b) => b.friends - a.friends);
    Object.assign(this, { people, signature: null, options: undefined });
    this.#entitle("Who became best known?", ["who", "colour: mean n_i*", "friends"], "friends");
    this.save.disabled = false;
    this.method.textContent = "";
    const listed = people.slice(0, MOST_LISTED);
    const row = ({ person, name, friends }) => {
      const colour = scale.colour(network.mean(person) || 0);
      const style = `width: ${(96 * friends) / people[0].friends}%; background: ${colour}`;
      return element(
        "div",
        { onpointerenter: () => this.pointAt(person) },
        element("b", {}, name),
        element("span", {}, element("i", { style })),
        element("span", {}, `${friends}`),
      );
    };
    setChildren(this.bars, listed.map(row));
    this.element.toggleAttribute(
      "data-named",
      listed.some(({ name }) => name.length > 3),
    );
    this.bars.scrollTop = 0;
  }

  #entitle(heading, columns, data) {
    if (heading === this.heading.textContent) return;
    this.heading.textContent = heading;
    this.save.title = this.save.ariaLabel = `Download data: ${data}`;
    setChildren(
      this.columns,
      columns.map((words) => element("span", {}, maths(words))),
    );
  }

  #download() {
    if (this.people) {
      const rows = this.people.map(({ name, friends }) => [name, friends]);
      return downloadRows("friends.csv", [["person", "k_i"], ...rows]);
    }
    return downloadRows("chances.csv", [
      ["person", "chance", "n_ij", "m_ij", "method"],
      ...this.options.map((o) => [o.name, o.chance, o.audience, o.mutual, o.method]),
    ]);
  }

  #bar({ person, name, chance, audience, method }, best, scale) {
    const style = `width: ${(78 * chance) / best}%; background: ${scale.colour(audience)}`;
    const value = `${method === "sampled" ? "~" : ""}${number(audience)}`;
    return button(
      [
        element("b", {}, name),
        element("span", {}, element("i", { style }), percent(chance)),
        element("span", {}, value),
      ],
      () => this.choose(person),
      {
        "aria-label": `Choose ${name}: chance ${percent(chance)}, audience ${value}`,
        onpointerenter: () => this.pointAt(person),
        onfocus: () => this.pointAt(person),
        onblur: () => this.pointAt(null),
      },
    );
  }
}
