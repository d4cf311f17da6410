// A stage with people on it, who can be pointed at, clicked and named.

import { distance, nearest } from "../canvas/geometry.js";
import { writePlaced } from "../canvas/labels.js";
import { ROOM_FOR_A_NUMBER, placeNames, radiusFor } from "../canvas/people.js";
import { Stage } from "../canvas/stage.js";

const LABELS_IN_A_CROWD = 10;
const LEAST_REACH = 14;

export class Picture {
  people = [];

  /** `paint(canvas)` gets the context, frame, places by id and radius of a mark. */
  constructor({ label, padding, paint, choose, saving }) {
    this.stage = new Stage({
      label,
      paint: (context, frame) => {
        const places = new Map(this.people.map((person) => [person.id, frame.place(person)]));
        const ends = (link) => link.map((id) => places.get(id));
        if (this.gap)
          paint({ context, frame, places, ends, radius: this.#radius(), picture: this });
      },
      fitting: () => ({ points: this.people, gap: this.gap ?? 1, padding }),
      saving,
    });
    this.element = this.stage.element;
    this.stage.onClick((pixel) => {
      const id = this.#personAt(pixel);
      if (id !== undefined) choose(id);
    });
    const { surface } = this.stage;
    surface.onpointermove = (event) => this.#pointAt(this.#personAt(this.stage.pixelOf(event)));
    surface.onpointerleave = () => this.#pointAt(undefined);
  }

  /** The camera moves only for other people or other places. */
  show(people, gap) {
    const layout = people === this.people ? this.layout : JSON.stringify(people);
    const moved = layout !== this.layout;
    Object.assign(this, { people, gap, layout });
    if (moved) this.stage.fit();
    this.stage.redraw();
  }

  /** Those `chosen` come first and in bold, then any that are not `quiet`. */
  writeNames(canvas, { chosen, crowd = 42, ...options }) {
    const bold = (id) => chosen.includes(id) || (id === this.pointedAt && !canvas.frame.saving);
    const rank = (id) => (bold(id) ? 0 : options.quiet?.(id) ? 2 : 1);
    const crowded = canvas.radius < ROOM_FOR_A_NUMBER && this.people.length > crowd;
    const most = crowded ? LABELS_IN_A_CROWD : undefined;
    const placed = placeNames(canvas, { named: this.people, most, rank, bold, ...options });
    writePlaced(canvas.context, canvas.theme, placed);
  }

  #radius() {
    return radiusFor(this.stage.frame, this.gap);
  }

  #personAt(pixel) {
    const { place } = this.stage.frame;
    const reach = Math.max(LEAST_REACH, this.#radius() + 3);
    return nearest(this.people, (person) => distance(place(person), pixel), reach)?.id;
  }

  #pointAt(id) {
    if (id === this.pointedAt) return;
    this.pointedAt = id;
    this.element.dataset.cursor = id === undefined ? "" : "pointer";
    this.stage.redraw();
  }
}
