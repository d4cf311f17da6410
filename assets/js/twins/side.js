// One of the two networks: links by n_ij, people by n_i*.

import { clamp, distance, nearest, typicalGap } from "../canvas/geometry.js";
import { paintLegend } from "../canvas/legend.js";
import { visitNext } from "../canvas/people.js";
import { Stage } from "../canvas/stage.js";
import { leastInTop } from "../canvas/top-share.js";
import {
  FOCUS_LEGEND,
  networkLegend,
  paintWholeNetwork,
  roomForArrows,
  sizesByDegree,
  writeAudiences,
} from "../canvas/whole-network.js";
import { button } from "../common/controls.js";
import { element } from "../common/dom.js";
import { count, number, whole } from "../common/format.js";

export class Side {
  constructor(open) {
    this.stage = new Stage({
      label: "A small network, coloured by audience. Arrow keys visit its people.",
      paint: (context, frame) => this.scale && this.#paint(context, frame),
      fitting: () => ({ points: this.people ?? [], gap: this.gap ?? 1, padding: 20 }),
      saving: () => ({
        name: "community",
        theme: this.theme,
        caption: `${this.title.textContent} · p = ${this.p} · ${this.facts.textContent}`,
      }),
    });
    const { surface } = this.stage;
    surface.addEventListener("pointermove", (event) => this.#pointAt(this.stage.pixelOf(event)));
    surface.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "touch" || this.#focus(),
    );
    surface.addEventListener("focusout", () => this.#focus());
    surface.addEventListener("keydown", (event) => {
      if (!event.key.startsWith("Arrow")) return;
      event.preventDefault();
      this.#focus(visitNext([...this.people.keys()], this.focus, event.key));
    });
    this.stage.onClick((pixel) => this.#pointAt(pixel));
    this.title = element("h2");
    this.facts = element("p");
    const heading = element(
      "header",
      {},
      element("div", {}, this.title, this.facts),
      button("Open on the canvas", open),
    );
    this.element = element("div", { class: "twin" }, heading, this.stage.element);
  }

  /** `arrows` are [actor, recipient, n_ij]. */
  show({ title, people, arrows, clustering, methods }) {
    const moved = JSON.stringify(people) !== JSON.stringify(this.people);
    const own = people.map(() => new Map());
    for (const [i, j, value] of arrows) own[i].set(j, value);
    this.values = arrows.map(([, , value]) => value);
    this.mostFriends = Math.max(...own.map(({ size }) => size));
    this.network = {
      links: arrows.filter(([i, j]) => i < j).map(([i, j]) => [i, j]),
      audience: (i, j) => own[i].get(j),
      mean: (i) => [...own[i].values()].reduce((total, value) => total + value, 0) / own[i].size,
      name: (i) => people[i].name,
    };
    Object.assign(this, { people, clustering, methods, gap: typicalGap(people, 100) });
    this.title.textContent = title;
    if (moved) this.stage.fit();
  }

  /** `look` has the theme, scale, p and the `share` of audiences to keep. */
  render(look) {
    const { people, values, clustering, methods, share } = Object.assign(this, look);
    const least = leastInTop(values, share);
    const kept = values.filter((value) => value >= least).length;
    this.facts.textContent = [
      count(people.length, "person", "people"),
      `k = ${(values.length / people.length).toFixed(1)}`,
      `clustering ${number(clustering)}`,
      `${whole(kept)} of ${whole(values.length)} audiences, ${methods.join(" or ")}`,
    ].join(" · ");
    this.stage.redraw();
  }

  #pointAt(pixel) {
    const { people = [], stage } = this;
    const { place } = stage.frame;
    this.#focus(nearest(people.keys(), (at) => distance(place(people[at]), pixel), 16));
  }

  #focus(person) {
    if (person === this.focus) return;
    this.focus = person;
    this.stage.redraw();
  }

  #paint(context, frame) {
    const { theme, scale, people, network, share, focus } = this;
    const places = new Map(people.map(frame.place).entries());
    const radius = clamp(0.25 * frame.scale * this.gap, 3, 16);
    const picture = { context, frame, theme, scale, places, radius };
    const [sizeOf, arrows] = [
      sizesByDegree(picture, network.links),
      roomForArrows(radius, network.links),
    ];
    const lit = paintWholeNetwork(picture, network, { sizeOf, arrows, share, focus });
    if (lit) writeAudiences(picture, network, { focus, lit, sizeOf });
    const title = lit ? FOCUS_LEGEND : networkLegend(arrows);
    paintLegend(context, frame, theme, {
      scale,
      title,
      openEnded: this.values.some(scale.exceeds),
    });
  }
}
