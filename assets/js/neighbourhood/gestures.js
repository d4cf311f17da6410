// Mouse, touch and keys on the canvas.

import { distance, distanceToLink, nearest } from "../canvas/geometry.js";
import { visitNext } from "../canvas/people.js";
import { roomForArrows } from "../canvas/whole-network.js";
import { adviceAt, adviceMarks } from "./advice.js";
import * as edits from "./drawing.js";
import { markRadius } from "./picture.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Gestures {
  tool = "draw";
  /** While a person is dragged: {id, moving, point, onto}. */
  drag = null;
  /** What the mouse is over: {id}, {link} or {advice}. */
  hover = null;

  constructor(stage, scene, changed) {
    Object.assign(this, { stage, scene, changed });
    const listen = (type, handler) =>
      stage.surface.addEventListener(type, handler.bind(this), { capture: true });
    listen("pointerdown", this.#press);
    listen("pointermove", this.#travel);
    listen("pointerup", this.#release);
    listen("pointercancel", this.#cancel);
    listen("pointerleave", () => this.#hoverOver(null));
    listen("keydown", this.#key);
    listen("blur", () => this.#hoverOver(null));
  }

  /** The tool in effect: a drawing that cannot be edited can only be chosen from. */
  get action() {
    return this.scene.editable ? this.tool : "choose";
  }

  remove({ id, link }) {
    this.scene.edit((drawing) =>
      link ? edits.removeLink(drawing, ...link) : edits.removePerson(drawing, id),
    );
  }

  #targetOf(event) {
    const { frame } = this.stage;
    const { people, links } = this.scene.drawing;
    const pixel = this.stage.pixelOf(event);
    const finger = event.pointerType === "touch";
    const radius = markRadius(frame, this.scene);
    const advice = adviceAt(adviceMarks(frame, this.scene, radius), pixel);
    if (advice) return { advice };
    const reach = Math.max(radius + 4, finger ? 20 : 8);
    const person = nearest(people, (one) => distance(frame.place(one), pixel), reach);
    if (person) return { id: person.id };
    const places = new Map(people.map((one) => [one.id, frame.place(one)]));
    const apart = ([u, v]) => distanceToLink(pixel, places.get(u), places.get(v));
    const link = nearest(links, apart, finger ? 10 : 6);
    if (!link) return null;
    // Each direction's arrow keeps to its own side of the link, or else to its own half.
    const [a, b] = link.map((id) => places.get(id));
    const side = !roomForArrows(radius, links)
      ? distance(pixel, b) - distance(pixel, a)
      : (b.x - a.x) * (pixel.y - a.y) - (b.y - a.y) * (pixel.x - a.x);
    const { mode, actor } = this.scene;
    const forwards = mode === "actor" && link.includes(actor) ? link[0] === actor : side >= 0;
    return { link: forwards ? link : link.toReversed() };
  }

  #press(event) {
    if (!event.isPrimary || event.button !== 0) return this.#cancel();
    const target = this.#targetOf(event);
    const grabbed = target?.id !== undefined && ["draw", "move"].includes(this.action);
    this.press = { target, grabbed, pixel: this.stage.pixelOf(event), travelled: false };
    if (!grabbed) return undefined;
    // Keep the press from vis-network, which would pan.
    event.stopPropagation();
    return this.stage.surface.setPointerCapture(event.pointerId);
  }

  #travel(event) {
    const { press } = this;
    if (press && event.pointerType === "mouse" && !event.buttons) this.#cancel();
    if (!this.press) {
      if (event.pointerType !== "touch") this.#hoverOver(this.#targetOf(event));
      return;
    }
    const pixel = this.stage.pixelOf(event);
    press.travelled ||= distance(pixel, press.pixel) > (event.pointerType === "touch" ? 10 : 5);
    if (!press.travelled || !press.grabbed) return;
    const { width, height } = this.stage.size;
    this.hover = null;
    this.drag = {
      id: press.target.id,
      moving: this.tool === "move" || event.shiftKey,
      point: this.stage.pointAt(pixel),
      onto: this.#targetOf(event)?.id,
      outside: pixel.x < 0 || pixel.y < 0 || pixel.x > width || pixel.y > height,
    };
    this.changed();
  }

  #release(event) {
    const { press, drag } = this;
    this.#cancel();
    if (drag) this.#drop(drag);
    else if (press && !press.travelled) this.#click(press.target, this.stage.pixelOf(event));
  }

  #cancel() {
    this.press = this.drag = this.hover = null;
    this.changed();
  }

  #drop({ id, moving, point, onto, outside }) {
    if (outside || (!moving && onto === id)) return;
    this.scene.edit((drawing) => {
      if (moving) return edits.move(drawing, id, point);
      if (onto !== undefined) return edits.addLink(drawing, id, onto);
      const larger = edits.addPerson(drawing, point);
      return edits.addLink(larger, id, larger.people.at(-1).id);
    });
  }

  #click(target, pixel) {
    const { scene } = this;
    if (!target) {
      scene.pick(null);
      if (this.action !== "draw" || scene.locks.includes("people")) return;
      scene.edit((drawing) => edits.addPerson(drawing, this.stage.pointAt(pixel)));
    } else if (target.advice) {
      scene.takeAdvice(target.advice);
    } else if (this.action === "erase") {
      this.remove(target);
    } else if (target.link) {
      scene.pick(target);
      if (scene.mode === "network" || target.link[0] === scene.actor) scene.choose(...target.link);
    } else {
      const again = scene.picked?.id === target.id && scene.recipient === target.id;
      const friend = edits.areLinked(scene.drawing, scene.actor, target.id);
      scene.pick(target);
      if (friend && !again) scene.choose(scene.actor, target.id);
      else scene.makeActor(target.id);
    }
  }

  #hoverOver(target) {
    if (JSON.stringify(target) === JSON.stringify(this.hover)) return;
    this.hover = target;
    this.scene.pointedAdvice = target?.advice ?? null;
    this.changed();
  }

  #key(event) {
    const { picked, source } = this.scene;
    if (event.key === "Escape") {
      this.#cancel();
      this.scene.pick(null);
    } else if (picked?.id === undefined && event.key in ARROWS) {
      event.preventDefault();
      const ids = this.scene.drawing.people.map(({ id }) => id);
      if (ids.length) this.#hoverOver({ id: visitNext(ids, this.hover?.id, event.key) });
    } else if (event.key === "Enter" && this.hover?.id !== undefined) {
      this.#click(this.hover);
    } else if (!this.scene.editable) {
      return;
    } else if (picked && ["Delete", "Backspace"].includes(event.key)) {
      this.remove(picked);
    } else if (picked?.id !== undefined && event.key in ARROWS) {
      event.preventDefault();
      const [right, down] = ARROWS[event.key].map((way) => (way * source.gap) / 6);
      const { x, y } = edits.personById(this.scene.drawing, picked.id);
      this.scene.edit((drawing) => edits.move(drawing, picked.id, { x: x + right, y: y + down }));
    }
  }
}
