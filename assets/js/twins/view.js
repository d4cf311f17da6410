// A real community beside its TBA twin, on one colour scale.

import { colourScale, scaleTop } from "../canvas/scale.js";
import { element, setChildren } from "../common/dom.js";
import { Slider } from "../common/slider.js";
import { readTheme } from "../common/theme.js";
import { Side } from "./side.js";

export class View {
  constructor(root, send) {
    this.root = root;
    this.sides = [0, 1].map((open) => new Side(() => send({ open, stamp: Math.random() })));
    this.slider = new Slider("share", "Keep the most trusted links: the top", {
      min: 1,
      max: 100,
      oninput: ({ target }) => this.#filter(target.valueAsNumber),
      onchange: ({ target }) => {
        this.unanswered = target.valueAsNumber;
        send({ percentKept: this.unanswered, stamp: Math.random() });
      },
    });
    setChildren(
      root,
      element(
        "section",
        { class: "card board" },
        element(
          "div",
          { class: "twins" },
          this.sides.map((side) => side.element),
        ),
        this.slider.element,
      ),
    );
  }

  receive({ sides, p, percentKept }) {
    const theme = readTheme(this.root);
    // No audience exceeds the actor's other friends, at any p.
    const mostFriends = sides.flatMap(({ people, arrows }) =>
      people.map((_, person) => arrows.filter(([actor]) => actor === person).length),
    );
    const scale = colourScale(theme, scaleTop(Math.max(...mostFriends) - 1));
    const content = JSON.stringify([sides, theme, p]);
    if (content !== this.content) {
      this.sides.forEach((side, at) => side.show(sides[at], { theme, scale, p }));
    }
    this.content = content;
    // An answer to something earlier must not move the slider back.
    if (percentKept === this.unanswered) this.unanswered = undefined;
    const { input } = this.slider;
    const ahead = this.unanswered !== undefined || input.matches(":active");
    this.#filter(ahead ? input.valueAsNumber : percentKept);
    this.root.setAttribute("aria-busy", false);
  }

  destroy() {
    for (const side of this.sides) side.stage.destroy();
  }

  #filter(percentKept) {
    this.slider.show(percentKept, `${percentKept}%`);
    for (const side of this.sides) side.keep(percentKept / 100);
  }
}
