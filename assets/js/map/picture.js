// The map itself: painting it, pointing at people, and flying to one.

import { clamp } from "../canvas/geometry.js";
import { centresOf, nameGroups } from "../canvas/groups.js";
import { writeLabels } from "../canvas/labels.js";
import { paintLegend } from "../canvas/legend.js";
import { disc, square, text } from "../canvas/shapes.js";
import { Stage } from "../canvas/stage.js";
import {
  FOCUS_LEGEND,
  networkLegend,
  paintWholeNetwork,
  sizesByDegree,
  writeAudiences,
} from "../canvas/whole-network.js";
import { oncePerFrame } from "../common/dom.js";
import { count, number, shorten } from "../common/format.js";
import { Backdrop } from "./backdrop.js";
import { Keyframes } from "./keyframes.js";

// Up to this many, links are stroked as on the canvas.
const MOST_STROKED = 1_500;
const FEWEST_NAMES = 10;
const MOST_NAMES = 120;
const PIXELS_A_NAME = 2_600;

export class MapPicture {
  /** The p that is shown from the scene's curves in place of its colours, or null. */
  estimated = null;

  /** `choose` gets a person, or undefined for a click on nobody. */
  constructor(choose, caption) {
    this.changed = oncePerFrame(() => this.#render());
    this.backdrop = new Backdrop(this.changed);
    this.keyframes = new Keyframes(this.changed);
    this.stage = new Stage({
      label: "A map of the network. The search and the list beside it choose a person by keyboard.",
      paint: (context, frame) => this.scene && this.#paint(context, frame),
      fitting: () => ({
        points: this.scene?.network.corners ?? [],
        gap: 2 * (this.scene?.network.gap ?? 1),
        padding: 10,
      }),
      saving: () => ({ name: "map", theme: this.scene.theme, caption: caption() }),
      bitmap: true,
    });
    const { surface } = this.stage;
    this.stage.onClick((pixel) => choose(this.#personAt(pixel)));
    surface.addEventListener("pointermove", (event) =>
      this.#pointAt(event.buttons ? undefined : this.#personAt(this.stage.pixelOf(event))),
    );
    surface.addEventListener("pointerleave", () => this.#pointAt(undefined));
    for (const type of ["pointerdown", "wheel"]) {
      this.stage.element.addEventListener(type, () => (this.goal = null), {
        capture: true,
        passive: true,
      });
    }
  }

  /** `scene` has the network, its colours at `p`, any curves, the theme, scale and `chosen`. */
  show(scene) {
    const { network, colours, chosen } = scene;
    const fresh = network !== this.scene?.network;
    const { groups } = colours;
    const pointedGroups = groups ? scene.pointedGroups : null;
    let lit = chosen === undefined ? null : new Uint8Array(network.names.length);
    if (lit) for (const member of network.neighbourhoodOf(chosen)) lit[member] = 1;
    if (pointedGroups) lit = Uint8Array.from(groups.of, (group) => pointedGroups.includes(group));
    if (colours !== this.scene?.colours) {
      this.centres = groups ? centresOf(groups, (person) => network.at(person)) : [];
    }
    const small = Math.max(network.links.length / 2, network.names.length) <= MOST_STROKED;
    const openEnded = colours.links.some(scene.scale.exceeds);
    this.scene = { ...scene, lit, openEnded, stroked: small && network.withColours(colours) };
    if (fresh) {
      this.goal = this.pointedAt = undefined;
      this.stage.fit();
    }
    this.changed();
  }

  /** Shows the scene's curves at this p; for null, its own colours again. */
  estimate(p) {
    if (p === this.estimated) return;
    this.estimated = p;
    this.changed();
  }

  /** As `GroupMatrix` gives them. */
  pointAtGroups(pointedGroups) {
    if (this.scene) this.show({ ...this.scene, pointedGroups });
  }

  flyTo(person) {
    const { network } = this.scene;
    const points = [
      network.at(person),
      ...network.cornersOf(network.neighbourhoodOf(person), 0.03),
    ];
    this.goal = this.stage.fittedCamera({ points, gap: 3 * network.gap, padding: 50 });
    this.stage.following = false;
    this.changed();
  }

  destroy() {
    this.scene = null;
    this.backdrop.stop();
    this.keyframes.stop();
    this.stage.destroy();
  }

  #render() {
    if (!this.scene) return;
    if (this.goal && !this.stage.approach(this.goal)) this.goal = null;
    this.stage.redraw();
    if (this.goal) this.changed();
  }

  #personAt(pixel) {
    return this.scene?.network.personAt(this.stage.pointAt(pixel), this.stage.frame.scale, 8);
  }

  #pointAt(person) {
    if (person === this.pointedAt) return;
    this.pointedAt = person;
    this.stage.element.dataset.cursor = person === undefined ? "" : "pointer";
    this.changed();
  }

  #paint(context, frame) {
    const { network, theme, scale, chosen, curves, pointedGroups } = this.scene;
    const { estimated } = this;
    let { stroked, openEnded } = this.scene;
    if (estimated !== null) {
      stroked &&= network.withColours(this.#estimatedColours());
      openEnded = scale.exceeds(curves.figure("largest", estimated));
    }
    const pointedAt = frame.saving ? undefined : this.pointedAt;
    const place = (person) => frame.place(network.at(person));
    let sizeOf = (person) => network.radius(person, frame.scale);
    let numbered = false;
    if (stroked) {
      const places = new Map(network.names.map((_, person) => [person, place(person)]));
      const radius = clamp(0.25 * frame.scale * network.gap, 2.5, 8.9);
      const picture = { context, frame, theme, scale, places, radius };
      sizeOf = sizesByDegree(picture, stroked.links);
      const look = {
        sizeOf,
        focus: pointedGroups ? undefined : (pointedAt ?? chosen),
        groups: pointedGroups,
      };
      const lit = paintWholeNetwork(picture, stroked, look);
      if (lit) writeAudiences(picture, stroked, { ...look, lit });
      numbered = Boolean(lit);
    } else this.#paintRaster(context, frame);
    if (chosen !== undefined)
      square(context, place(chosen), sizeOf(chosen) + 4, null, theme.actor, 3);
    if (pointedAt !== undefined)
      disc(context, place(pointedAt), sizeOf(pointedAt) + 2, null, theme.ink, 2);
    if (!numbered) {
      const [labels, centres] = [this.scene.colours.groups?.labels, this.centres.map(frame.place)];
      const people = stroked && labels ? network.names.map((_, person) => place(person)) : [];
      const covered = nameGroups(context, theme, { labels, centres, only: pointedGroups, people });
      this.#writeNames(context, frame, sizeOf, pointedAt, covered);
    }
    const details = network.details[pointedAt];
    if (details) {
      const words = shorten(`${network.names[pointedAt]} · ${details}`, frame.width / 7);
      text(context, words, { x: frame.width / 2, y: 14 }, theme.font(13.5), theme.ink, theme.paper);
    }
    const meaning = numbered ? FOCUS_LEGEND : networkLegend(false);
    const title = estimated === null ? meaning : `${meaning} · estimated`;
    const keys = chosen === undefined ? [] : [{ label: "chosen", fill: theme.actor, square: true }];
    paintLegend(context, frame, theme, { scale, title, openEnded, keys });
    const moving = Boolean(this.goal) || (!stroked && this.backdrop.working);
    this.stage.element.toggleAttribute("data-gliding", moving);
  }

  #estimatedColours() {
    const { network, colours, curves } = this.scene;
    return { ...colours, ...curves.colours(this.estimated, network.degrees) };
  }

  #paintRaster(context, frame) {
    const { scene, backdrop, keyframes, estimated } = this;
    const fitted = () => this.stage.frameOf(this.stage.fittedCamera());
    if (frame.saving) {
      const colours = estimated === null ? scene.colours : this.#estimatedColours();
      backdrop.paint(context, frame, { ...scene, colours }, fitted);
    } else if (estimated !== null) {
      keyframes.prepare(frame, scene, estimated, true);
      if (!keyframes.paint(context, frame, scene.curves, estimated))
        backdrop.repaint(context, frame);
    } else {
      backdrop.paint(context, frame, scene, fitted);
      // The estimate stays up until the raster of the full trials is drawn.
      if (!backdrop.working) keyframes.rewind();
      else if (keyframes.painted) keyframes.paint(context, frame, scene.curves, scene.p);
      if (backdrop.working || !scene.curves) keyframes.stop();
      else keyframes.prepare(frame, scene, scene.p, false);
    }
  }

  /** The best-linked people in view, and more of them the fewer are in view. */
  #writeNames(context, frame, sizeOf, pointedAt, covered) {
    const { network, colours, theme, lit, chosen } = this.scene;
    const { x: left, y: top } = frame.place({ x: 0, y: 0 });
    const inView = network.byDegree.filter((person) => {
      const x = left + frame.scale * network.points[2 * person];
      const y = top + frame.scale * network.points[2 * person + 1];
      return (!lit || lit[person]) && x > 0 && x < frame.width && y > 0 && y < frame.height;
    });
    const room = (frame.width * frame.height) / PIXELS_A_NAME;
    const apart = Math.min(1, (frame.scale * network.gap) / 45);
    const most = clamp(
      Math.round(room * apart * Math.min(1, room / inView.length)),
      FEWEST_NAMES,
      MOST_NAMES,
    );
    const mean = (person) =>
      this.estimated === null || !network.degrees[person]
        ? number(colours.people[person])
        : `about ${number(this.scene.curves.meanAudience(person, this.estimated))}`;
    const facts = (person) =>
      `: ${count(network.degrees[person], network.part ? "friend drawn" : "friend", network.part ? "friends drawn" : undefined)}, mean audience ${mean(person)}`;
    const named = new Set([pointedAt, chosen, ...inView.slice(-most).reverse()]);
    named.delete(undefined);
    const labels = [...named].map((person) => ({
      ...frame.place(network.at(person)),
      radius: sizeOf(person) + 3 * (person === chosen),
      words: shorten(network.names[person]) + (person === pointedAt ? facts(person) : ""),
      colour: theme.ink,
      bold: person === pointedAt || person === chosen,
    }));
    writeLabels(context, theme, { labels, marks: [...labels, ...covered], size: 12.5, frame });
  }
}
