// The bar chart of a newcomer's options. Each bar is a button that makes that choice.

import { button, iconButton } from "../common/controls.js";
import { element, maths, setChildren } from "../common/dom.js";
import { downloadRows } from "../common/download.js";
import { number, percent } from "../common/format.js";

export class Chances {
  constructor(choose, pointAt) {
    Object.assign(this, { choose, pointAt });
    this.bars = element("div", { class: "bars", onpointerleave: () => pointAt(null) });
    this.method = element("span", { class: "method" });
    this.save = iconButton("download", "Download data: chances", () =>
      downloadRows("chances.csv", [
        ["person", "chance", "n_ij", "m_ij", "method"],
        ...this.options.map((o) => [o.name, o.chance, o.audience, o.mutual, o.method]),
      ]),
    );
    this.heading = element("h2");
    const columns = ["who", "chance of being chosen", "n_ij"];
    this.element = element(
      "figure",
      { class: "chart chances" },
      element("figcaption", {}, this.heading, this.method, this.save),
      element(
        "div",
        { class: "columns" },
        columns.map((words) => element("span", {}, maths(words))),
      ),
      this.bars,
    );
  }

  /** `note` stands in for options that are absent. In a `recorded` growth nobody can choose. */
  show(options, note, scale, recorded) {
    const focus = this.bars.contains(this.bars.getRootNode().activeElement);
    const signature = JSON.stringify([options, note]);
    if (signature === this.signature && scale.shade(0.5) === this.shade) return;
    Object.assign(this, { options, signature, shade: scale.shade(0.5) });
    this.heading.textContent = recorded ? "Who is next?" : "Click to choose yourself";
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
