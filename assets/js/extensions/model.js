// What the visitor has chosen, and Python's latest answer to it.

import { typicalGap } from "../canvas/geometry.js";
import { USUAL_GAP } from "../canvas/people.js";
import { STEPS } from "../engine/grid.js";
import { NO_DETAILS } from "../neighbourhood/details.js";
import { friendsOf, personById } from "../neighbourhood/drawing.js";
import { Surfaces } from "./surfaces.js";

export class Model {
  /** The part, actor, recipient, p, q, p_outside and draw. `answered` is what the results are for. */
  chosen = {};
  surfaces = new Surfaces();

  constructor(send, changed) {
    Object.assign(this, { send, changed });
  }

  /** True while Python has yet to answer the last message. */
  get waiting() {
    return this.stamp !== this.answeredStamp;
  }

  get step() {
    return Math.round(this.chosen.p * STEPS);
  }

  /** True while a result that Python computes for one p is still that of another. */
  get lagging() {
    return this.chosen.p !== this.answered.p;
  }

  nameOf(id) {
    return personById(this.drawing, id)?.name ?? "";
  }

  receive({ stamp, visit, chosen, drawing: sent, whole, qs, results, details, equalLinks }) {
    if (visit !== this.visit) Object.assign(this, { visit, stamp }); // a new session
    if (stamp !== this.stamp) return;
    if (chosen.part === "public" && !this.surfaces.absorb(results, qs)) return void this.tell();
    const drawing = { people: sent.people, links: sent.links, details: sent.details ?? NO_DETAILS };
    if (JSON.stringify(drawing) !== JSON.stringify(this.drawing)) {
      Object.assign(this, { drawing, gap: typicalGap(drawing.people, USUAL_GAP) });
    }
    const friends = new Set(friendsOf(this.drawing, chosen.actor));
    Object.assign(this, { title: sent.title, whole, qs, results, friends, choice: details });
    Object.assign(this, { answered: chosen, answeredStamp: stamp, equalLinks });
    this.chosen = { ...chosen, ...this.sliding };
    this.changed();
  }

  /** Moving a slider only repaints; Python hears of it on release. */
  slide(changes) {
    this.sliding = { ...this.sliding, ...changes };
    Object.assign(this.chosen, changes);
    this.changed();
  }

  /** A drag that ends where it began fires no change, so the end of any gesture comes here. */
  release() {
    if (Object.keys(this.sliding ?? {}).length > 0) this.tell();
  }

  /** Sends all that is chosen, so that a lost message loses nothing. */
  tell(changes = {}, more = {}) {
    Object.assign(this, { sliding: {}, stamp: `${Math.random()}` });
    Object.assign(this.chosen, changes);
    this.send({
      chosen: { ...this.chosen },
      stamp: this.stamp,
      known: this.surfaces.keys,
      ...more,
    });
    this.changed();
  }

  /** The former actor becomes the recipient, if the two are friends. */
  makeActor(actor) {
    if (actor === this.chosen.actor) return;
    this.tell({ actor, recipient: this.friends.has(actor) ? this.answered.actor : null });
  }

  drawAgain() {
    this.tell({ draw: (this.chosen.draw % 1e9) + 1 });
  }
}
