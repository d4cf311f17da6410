// What is on the canvas, and every way to change it. The browser owns the drawing while it is
// edited; Python replaces it by sending a new `epoch`, and answers each message with its `stamp`.

import { typicalGap } from "../canvas/geometry.js";
import { USUAL_GAP } from "../canvas/people.js";
import { packedTable } from "../common/detail-tables.js";
import { whole } from "../common/format.js";
import { STEPS } from "../engine/grid.js";
import { NO_DETAILS, readerOf, setLinkDetail } from "./details.js";
import {
  BLANK,
  Refusal,
  addLink,
  areLinked,
  personById,
  removeLink,
  settlePair,
} from "./drawing.js";
import { History } from "./history.js";
import { Results } from "./results.js";

/** Text that is equal for equal drawings, whichever of a table's columns came along. */
const identity = ({ people, links, details }) =>
  JSON.stringify([people, links, details.table ? [details.table, details.rows] : details]);

export class Scene {
  drawing = BLANK;
  /** Where the drawing came from: its title, a line about it, and the gap between its people. */
  source = { title: "", about: "", gap: USUAL_GAP };
  /** Which details mean strength and groups; see `common/strengths.js`. */
  choice = {};
  actor = null;
  recipient = null;
  step = 0;
  mode = "actor";
  /** A sentence, where only part of a large network is shown; that part cannot be edited. */
  part = null;
  /** The person {id} or the link {link} that was last clicked. */
  picked = null;
  /** The chosen pair's curve before the last change to the links. */
  before = null;
  refusal = "";
  /** What may not be changed: any of "drawing", "people", "pair", "p", "advice" and "tidy". */
  locks = [];
  /** The lesson hides the numbers, and allows no change, until the visitor has made a prediction. */
  resultsHidden = false;
  /** Which ranking of links is shown, "gains" or "losses"; Python's `advice` holds both. */
  advising = null;
  advice = null;
  pointedAdvice = null;
  /** The groups that are pointed at in their matrix. */
  pointedGroups = null;
  /** What the camera last fitted, and where it stood when its view was closed. */
  framing = { source: null, camera: null };
  /** The step of p that a whole network's colours are fitted to; null if they span every p. */
  fittedAt = 0;
  percentKept = 100;
  /** The seed of the layout that has been asked for, and how many were before it. */
  tidying = null;
  tidied = 0;
  /** The key of the table of details that Python is known to hold. */
  heldTable = null;
  history = new History();
  results = new Results();

  get p() {
    return this.step / STEPS;
  }

  /** True while Python has yet to answer the last message. */
  get waiting() {
    return this.stamp !== this.answered;
  }

  get editable() {
    return !this.part && this.allows("drawing");
  }

  /** An exported file lacks advice and layouts, but leaves the drawing as free as the app does. */
  get unrestricted() {
    return this.locks.every((lock) => lock === "advice" || lock === "tidy");
  }

  get adviceIsFresh() {
    return !this.waiting && this.advice?.p === this.p;
  }

  allows(change) {
    return !this.resultsHidden && !this.locks.includes(change);
  }

  nameOf(id) {
    return personById(this.drawing, id)?.name ?? "";
  }

  connect(send, changed) {
    Object.assign(this, { send, changed });
  }

  receive(data) {
    Object.assign(this, {
      limits: data.limits,
      locks: data.locks,
      resultsHidden: data.resultsHidden,
    });
    const replaced = data.epoch !== this.epoch;
    // A restarted server offers its opening example; what the user drew matters more.
    const serverForgot = replaced && data.untouched && this.epoch !== undefined && !this.part;
    this.epoch = data.epoch;
    if (replaced || data.stamp === this.stamp) this.heldTable = data.table;
    if (serverForgot) return this.tell();
    if (replaced) this.#adopt(data);
    if (data.stamp !== this.stamp) return this.changed();
    if (!this.results.absorb(data.results)) return this.tell();
    if (data.partial) return this.changed();
    Object.assign(this, { answered: data.stamp, advice: data.advice, pointedAdvice: null });
    if (this.tidying !== null) this.#moveTo(data.tidied);
    return this.changed();
  }

  /** All that fixes the view, in the form of Python's `Scene.state`. */
  state() {
    const { actor, recipient, p, mode, advising, percentKept, part, drawing, source } = this;
    const { title, about, aboutFile } = source;
    const chosen = { actor, recipient, p, mode, advising, percentKept, details: this.choice };
    return { drawing: part ? null : { ...drawing, title, about, aboutFile }, ...chosen };
  }

  /** Sends the whole scene, so that a lost message loses nothing. */
  tell() {
    this.stamp = `${Math.random()}`;
    const known = [this.epoch, ...this.results.blocks.keys()];
    // Python lets go of a table as soon as its drawing has another.
    const { table = null } = this.drawing.details;
    if (table !== this.heldTable) this.heldTable = null;
    this.send({
      ...this.state(),
      epoch: this.epoch,
      stamp: this.stamp,
      known,
      table: this.heldTable ? undefined : packedTable(table),
      tidying: this.tidying,
    });
    this.changed();
  }

  /** Applies `change` to the drawing as one step of undo. Returns whether it was allowed. */
  edit(change, source = this.source) {
    try {
      if (this.part) throw new Refusal("This network is too large to edit here.");
      if (this.resultsHidden) throw new Refusal("Make your prediction first.");
      if (!this.editable) throw new Refusal("This drawing cannot be edited here.");
      const before = this.#snapshot();
      const drawing = change(this.drawing);
      if (drawing === this.drawing) return true;
      this.#checkSize(drawing);
      this.#checkLocks(drawing);
      this.history.remember(before);
      this.#show({ ...this.#snapshot(), drawing, source });
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refusal = error.message;
      this.changed();
      return false;
    }
  }

  /** `typed` is in the chosen column's own terms. The first one makes a column, and turns it on. */
  setStrength(row, typed) {
    const { drawing, choice } = this;
    let { strength } = choice;
    for (let name = "strength"; !strength; name += "′") {
      if (!readerOf(drawing, "links", name)) strength = name;
    }
    const value = typed.trim() === "" ? null : Number(typed.replace(",", "."));
    return this.edit(() => {
      if (value !== null && !(value >= 0 && Number.isFinite(value))) {
        const pair = drawing.links[row].map((id) => this.nameOf(id)).join(" – ");
        throw new Refusal(`The strength of ${pair} must be a finite number, 0 or more.`);
      }
      const units = { [strength]: 1, ...choice.units };
      this.choice = { ...choice, strength, units, weighted: true };
      return setLinkDetail(drawing, row, strength, value);
    });
  }

  setWeighted(weighted) {
    if (weighted === Boolean(this.choice.weighted)) return;
    Object.assign(this, { choice: { ...this.choice, weighted }, before: null });
    this.tell();
  }

  clear() {
    if (this.part) this.#show({ drawing: BLANK, source: this.#blankSource() });
    else this.edit(() => BLANK, this.#blankSource());
  }

  tidy() {
    this.tidying = this.tidied++;
    this.tell();
  }

  /** Nothing but the picture changes. */
  look(changes) {
    Object.assign(this, changes);
    this.changed();
  }

  undo() {
    if (this.history.past.length) this.#show(this.history.undo(this.#snapshot()));
  }

  redo() {
    if (this.history.future.length) this.#show(this.history.redo(this.#snapshot()));
  }

  choose(actor, recipient) {
    const pair = settlePair(this.drawing, actor, recipient);
    const same = pair.actor === this.actor && pair.recipient === this.recipient;
    this.refusal = "";
    if (same || !this.allows("pair")) return this.changed();
    Object.assign(this, pair, { before: null });
    return this.tell();
  }

  /** The former actor becomes the recipient, if the two are friends. */
  makeActor(id) {
    const stays = id === this.actor || !areLinked(this.drawing, id, this.actor);
    this.choose(id, stays ? this.recipient : this.actor);
  }

  pick(picked) {
    Object.assign(this, { picked, refusal: "" });
    this.changed();
  }

  slideTo(p) {
    this.step = Math.round(p * STEPS);
    this.changed();
  }

  setMode(mode) {
    this.mode = mode;
    if (this.fittedAt !== null) this.fittedAt = this.step;
    this.tell();
  }

  setAdvising(advising) {
    Object.assign(this, { advising, pointedAdvice: null });
    this.tell();
  }

  pointAtAdvice(row) {
    this.pointedAdvice = row;
    this.changed();
  }

  takeAdvice({ link }) {
    const apply = this.advising === "gains" ? addLink : removeLink;
    if (this.adviceIsFresh) this.edit((drawing) => apply(drawing, ...link));
  }

  #moveTo(points) {
    this.tidying = null;
    const people = this.drawing.people.map((one, at) => ({
      ...one,
      x: points[at][0],
      y: points[at][1],
    }));
    this.edit((drawing) => ({ ...drawing, people }), {
      ...this.source,
      gap: typicalGap(people, USUAL_GAP),
    });
  }

  #blankSource() {
    return { title: "Your drawing", about: "", gap: USUAL_GAP };
  }

  #snapshot() {
    const { drawing, source, actor, recipient, choice } = this;
    return this.part ? null : { drawing, source, actor, recipient, choice };
  }

  #show({ drawing, source, actor, recipient, choice }) {
    const pair = settlePair(drawing, actor, recipient);
    const samePair = pair.actor === this.actor && pair.recipient === this.recipient;
    const sameLinks =
      drawing.links === this.drawing.links && drawing.details.links === this.drawing.details.links;
    if (source !== this.source && !sameLinks) {
      this.results.forget();
      this.choice = drawing === BLANK ? {} : choice;
    }
    // A column of strengths may come or go with a step, and the choice of it must too.
    const has = (one, { strength }) => Boolean(readerOf(one, "links", strength));
    const lost = has(this.drawing, this.choice) && !has(drawing, this.choice);
    if (lost || (has(drawing, choice ?? {}) && !has(this.drawing, choice)))
      this.choice = choice ?? {};
    if (!samePair || source !== this.source) this.before = null;
    else if (!sameLinks) {
      this.before = this.results.curve(this.actor, this.recipient);
    }
    const { id, link } = this.picked ?? {};
    if (!(link ? areLinked(drawing, ...link) : personById(drawing, id))) this.picked = null;
    Object.assign(this, pair, { drawing, source, part: null, refusal: "" });
    this.tell();
  }

  #adopt(data) {
    const { actor, recipient, p, mode, advising, percentKept = 100, part, stamp } = data;
    const { people, links, title, about, aboutFile, details = NO_DETAILS } = data.drawing;
    // Python may hand back the very drawing, which must not move or enter the history.
    const drawing = { people, links, details };
    if (title !== this.source.title || identity(drawing) !== identity(this.drawing)) {
      if (!this.part && this.drawing.people.length) this.history.remember(this.#snapshot());
      this.source = { title, about, aboutFile, gap: typicalGap(people, USUAL_GAP) };
    }
    this.drawing = drawing;
    this.step = Math.round(p * STEPS);
    this.results.forget();
    Object.assign(this, { actor, recipient, mode, advising, part, stamp, advice: null });
    Object.assign(this, { picked: null, before: null, refusal: "", tidying: null });
    Object.assign(this, { percentKept, fittedAt: this.step, choice: data.details ?? {} });
  }

  #checkLocks(drawing) {
    const names = ({ people }) => JSON.stringify(people.map(({ name }) => name));
    if (this.locks.includes("people") && names(drawing) !== names(this.drawing)) {
      throw new Refusal("The people stay as they are here. Only links can change.");
    }
    if (this.locks.includes("pair") && !areLinked(drawing, this.actor, this.recipient)) {
      throw new Refusal("The actor and the recipient have to stay friends.");
    }
  }

  #checkSize(drawing) {
    for (const kind of ["people", "links"]) {
      if (drawing[kind].length > this.limits[kind]) {
        throw new Refusal(`The canvas holds at most ${whole(this.limits[kind])} ${kind}.`);
      }
    }
  }
}
