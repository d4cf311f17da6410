// Who the chosen pair are, and their numbers.

import { iconButton } from "../common/controls.js";
import {
  changeWatcher,
  element,
  maths,
  patchChildren,
  setChildren,
  setText,
} from "../common/dom.js";
import { how, number, shorten, whole } from "../common/format.js";
import { friendsOf } from "./drawing.js";

const byName = new Intl.Collator("en", { numeric: true }).compare;

export function chooser(role, label, onchoose) {
  const onchange = () => onchoose(Number(select.value));
  const select = element("select", { "aria-label": label, onchange });
  const caption = element("span", {}, element("i", { class: `swatch ${role}` }), label);
  return { select, element: element("label", { class: "chooser" }, caption, select) };
}

export function fillChooser({ select }, people, chosen) {
  const sorted = people.toSorted((a, b) => byName(a.name, b.name));
  const options = sorted.map(({ id, name }) => element("option", { value: id }, shorten(name, 40)));
  setChildren(select, options);
  select.value = chosen;
  select.disabled = people.length === 0;
}

export function methodNote({ results, step }, actor, recipient) {
  const stderr = results.errorCurve(actor, recipient)?.[step];
  return how({ stderr, method: results.method(actor) });
}

/** One direction's audience. It changes on every frame of a drag, so its parts stay in place. */
class Tile {
  constructor(symbol, label) {
    [this.colour, this.note, this.extra] = ["i", "small", "span"].map((tag) => element(tag));
    this.figure = element("strong", { "data-value": symbol });
    const parts = [this.colour, element("span", {}, maths(label))];
    const reading = element("div", {}, this.figure, this.extra);
    this.element = element("div", { class: "tile" }, parts, reading, this.note);
  }

  render(scene, actor, recipient, scale, extra) {
    const { results, step, resultsHidden } = scene;
    const value = results.audience(actor, recipient, step);
    const known = value !== undefined;
    const trials = known && results.byActor.get(actor).trials;
    this.colour.style.backgroundColor = known ? scale.colour(value) : "";
    setText(this.figure, resultsHidden ? "?" : number(value));
    setText(this.note, known ? methodNote(scene, actor, recipient) : "\u00a0");
    const title = trials ? `Standard error over ${whole(trials)} trials` : "";
    if (this.note.title !== title) this.note.title = title;
    if (extra || this.extra.firstChild) patchChildren(this.extra, extra);
  }
}

export class PairPanel {
  differs = changeWatcher();

  constructor(scene) {
    this.scene = scene;
    this.actor = chooser("actor", "Actor, i", (id) => scene.makeActor(id));
    this.recipient = chooser("recipient", "Recipient, j", (id) => scene.choose(scene.actor, id));
    this.swap = iconButton("swap", "Swap actor and recipient", () =>
      scene.makeActor(scene.recipient),
    );
    this.there = new Tile("n_ij", "Audience, n_ij");
    this.back = new Tile("n_ji", "Roles swapped, n_ji");
    const tiles = element("div", { class: "tiles" }, this.there.element, this.back.element);
    this.facts = element("dl", { class: "facts" });
    const pair = element(
      "div",
      { class: "pair" },
      this.actor.element,
      this.swap,
      this.recipient.element,
    );
    this.element = element("section", { class: "card" }, pair, tiles, this.facts);
  }

  render(scale) {
    const { drawing, actor, recipient, results, step } = this.scene;
    const locked = !this.scene.allows("pair");
    if (this.differs(drawing, actor, recipient, locked)) {
      const friends = new Set(friendsOf(drawing, actor));
      fillChooser(this.actor, drawing.people, actor);
      fillChooser(
        this.recipient,
        drawing.people.filter(({ id }) => friends.has(id)),
        recipient,
      );
      this.swap.disabled = locked || recipient === null;
      if (locked) this.actor.select.disabled = this.recipient.select.disabled = true;
    }
    this.there.render(this.scene, actor, recipient, scale, this.#change());
    this.back.render(this.scene, recipient, actor, scale);
    const pair = results.about(actor, recipient);
    const facts = [
      ["k_i", "friends", pair ? whole(pair.friends.length) : "–"],
      ["c_i", "clustering", number(pair?.clustering)],
      ["m_ij", "mutual", pair ? whole(pair.mutual) : "–"],
      ["n_i*", "mean", number(results.meanAudience(actor, step))],
    ];
    const fact = ([symbol, label, value]) => [
      element("dt", {}, maths(`${label}, ${symbol}`)),
      element("dd", { "data-value": symbol }, value),
    ];
    if (this.facts.firstChild) {
      facts.forEach(([, , value], at) => setText(this.facts.children[2 * at + 1], value));
    } else setChildren(this.facts, facts.map(fact));
  }

  #change() {
    const { before, results, actor, recipient, step, waiting } = this.scene;
    const now = results.curve(actor, recipient);
    if (!before || !now || (waiting && now.buffer === before.buffer)) return null;
    const change = now[step] - before[step];
    const size = Math.abs(change);
    const amount = size < 0.005 ? size.toPrecision(1) : number(size);
    const words = size < 1e-5 ? "no change" : `${change > 0 ? "+" : "−"}${amount}`;
    const attributes = { class: "change", title: `${number(before[step])} before your last edit` };
    return element(
      "span",
      attributes,
      element("b", { "data-value": "change" }, words),
      "by the edit",
    );
  }
}
