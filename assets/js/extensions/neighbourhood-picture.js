// One side of the comparison: the actor's friends, without the actor, by their chance of hearing.

import { clamp } from "../canvas/geometry.js";
import { paintKey } from "../canvas/key.js";
import { ROOM_FOR_A_NUMBER, paintListener, paintRole } from "../canvas/people.js";
import { disc, lines } from "../canvas/shapes.js";
import { element, patchChildren, setText } from "../common/dom.js";
import { how, number, percent } from "../common/format.js";
import { Picture } from "./picture.js";

const NARROW = 860;

export class NeighbourhoodPicture {
  constructor(model, name, title) {
    Object.assign(this, { model, name });
    this.picture = new Picture({
      label: `${title}. The lists beside it do the same by keyboard.`,
      padding: globalThis.innerWidth <= NARROW ? 46 : 26,
      paint: (canvas) => this.links && this.#paint(canvas),
      choose: (recipient) => model.tell({ recipient }),
      saving: () => {
        const result = this.found && `${number(this.found.value)} (${how(this.found)})`;
        const parts = [title, `p = ${model.chosen.p.toFixed(2)}`, result && `audience ${result}`];
        return { name, theme: this.theme, caption: parts.filter(Boolean).join(" · ") };
      },
    });
    this.counts = element("p");
    this.result = element("div", { class: "result" });
    const words = element("div", {}, element("h2", {}, title), this.counts);
    const header = element("header", {}, words, this.result);
    this.element = element("div", { class: "twin" }, header, this.picture.element);
  }

  show({ people, gap, links, hearing, found, counts, theme }) {
    Object.assign(this, { links, hearing, found, theme });
    setText(this.counts, counts);
    patchChildren(
      this.result,
      element("strong", { "data-value": this.name }, number(found?.value)),
      element("small", { "data-method": this.name }, found && how(found)),
    );
    this.picture.show(people, gap);
  }

  #paint(canvas) {
    const { context, frame, places, ends, radius, picture } = canvas;
    const { theme, links, hearing } = this;
    const { recipient } = this.model.answered;
    const weight = clamp(radius / 9, 0.7, 2.4);
    lines(context, links.map(ends), radius < 9 ? theme.line : theme.muted, weight * 0.8);
    const own = links.filter((link) => link.includes(recipient));
    lines(context, own.map(ends), theme.recipient, weight * 1.2 + 0.5);
    const themed = { ...canvas, theme };
    for (const [id, place] of places) {
      if (id !== recipient) paintListener(themed, place, hearing(id), percent(hearing(id)));
    }
    if (!places.has(recipient)) return;
    paintRole({ ...themed, radius: Math.max(radius, 9) }, places.get(recipient), "recipient");
    const unread = (id, bold) => bold && id !== recipient && radius < ROOM_FOR_A_NUMBER;
    picture.writeNames(themed, {
      links,
      chosen: [recipient],
      crowd: 20,
      words: (id, bold) => (unread(id, bold) ? `: ${percent(hearing(id))}` : ""),
    });
    paintKey(context, frame, theme, [
      ["recipient j", (at) => disc(context, at, 5.5, theme.recipient)],
      ["chance of hearing", (at) => disc(context, at, 5.5, theme.hearing)],
    ]);
  }
}
