// A real community beside its TBA twin, on one colour scale.

import { ShareSlider, SteadyTop } from "../canvas/looks.js";
import { colourScale, fittedTop, scaleTop } from "../canvas/scale.js";
import { element, setChildren } from "../common/dom.js";
import { readTheme } from "../common/theme.js";
import { Side } from "./side.js";

export class View {
  constructor(root, send) {
    this.root = root;
    this.sides = [0, 1].map((open) => new Side(() => send({ open, stamp: Math.random() })));
    this.top = new SteadyTop(() => this.#render());
    this.slider = new ShareSlider(
      "Keep the most trusted links: the top",
      (percent) => this.#render(percent),
      (percent) => {
        this.unanswered = percent;
        send({ percentKept: percent, stamp: Math.random() });
      },
    );
    this.slider.element.append(this.top.element);
    const twins = element(
      "div",
      { class: "twins" },
      this.sides.map((side) => side.element),
    );
    setChildren(root, element("section", { class: "card board" }, twins, this.slider.element));
  }

  receive({ sides, p, percentKept }) {
    this.sides.forEach((side, at) => side.show(sides[at]));
    Object.assign(this, {
      p,
      theme: readTheme(this.root),
      community: JSON.stringify(sides[0].people),
    });
    // An answer to something earlier must not move the slider back.
    if (percentKept === this.unanswered) this.unanswered = undefined;
    const ahead = this.unanswered !== undefined || this.slider.input.matches(":active");
    this.#render(ahead ? undefined : percentKept);
    this.root.setAttribute("aria-busy", false);
  }

  destroy() {
    for (const side of this.sides) side.stage.destroy();
  }

  #render(percent = this.slider.input.valueAsNumber) {
    const { sides, theme, p } = this;
    const fit = () => fittedTop(sides.flatMap(({ values }) => values));
    // No audience exceeds the actor's other friends, at any p.
    const atEveryP = scaleTop(Math.max(...sides.map(({ mostFriends }) => mostFriends)) - 1);
    const scale = colourScale(theme, this.top.of(this.community, fit, atEveryP));
    this.slider.render(percent);
    for (const side of sides) side.render({ theme, scale, p, share: percent / 100 });
  }
}
