// The line above the canvas: a hint, a refusal, or what can be done with the thing just clicked.

import { button, iconButton } from "../common/controls.js";
import { changeWatcher, element, setChildren, setText } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { ModelSwitch } from "../common/strengths.js";
import { rename, rowOfLink } from "./drawing.js";
import { describeTarget } from "./sentence.js";
import { strengthField } from "./strength-field.js";

const HINTS = {
  draw: "Click empty space to add a person. Drag between people to link them. Click someone for recipient, twice for actor.",
  choose:
    "Click a friend of the actor to make them the recipient, and again to make them the actor.",
  move: "Drag a person to move them, or the background to pan.",
  erase: "Click a person or a link to remove it.",
};

export class PromptLine {
  differs = changeWatcher();

  constructor(scene, gestures) {
    Object.assign(this, { scene, gestures });
    this.actions = element("div", { class: "row" });
    this.words = element("p");
    this.refusal = element("p", { class: "refusal", role: "alert" });
    this.model = new ModelSwitch((weighted) => scene.setWeighted(weighted));
    const parts = [this.actions, this.refusal, this.words, this.model.element];
    this.element = element("div", { class: "prompt" }, parts);
  }

  render() {
    const { scene, gestures } = this;
    const { picked, drawing, actor, part, refusal, editable } = scene;
    if (this.differs(picked, drawing, actor, editable, scene.choice)) {
      setChildren(this.actions, picked && this.#actionsFor(picked));
      this.model.render(scene.choice, !scene.unrestricted);
    }
    const target = gestures.hover ?? picked;
    const words = (target && describeTarget(scene, target)) || part || this.#hint();
    setText(this.words, refusal ? "" : words);
    setText(this.refusal, refusal);
  }

  #hint() {
    const { locks } = this.scene;
    const { action } = this.gestures;
    if (action === "choose" && !this.scene.allows("pair")) return "";
    if (action !== "draw" || this.scene.unrestricted) return HINTS[action];
    const linking = "Drag from one person to another to link them.";
    return locks.includes("people") ? linking : `${linking} Click empty space to add a person.`;
  }

  #actionsFor(picked) {
    const { scene, gestures } = this;
    const { id, link } = picked;
    const remove = (label) => scene.editable && button(label, () => gestures.remove(picked));
    const close = iconButton("close", "Deselect", () => scene.pick(null));
    if (link) {
      const name = shorten(scene.choice.strength ?? "Strength", 12);
      const field = strengthField(scene, rowOfLink(scene.drawing, ...link), "Strength");
      const free = scene.editable && scene.unrestricted;
      return [
        free && element("label", { class: "row" }, name, field),
        remove("Remove link"),
        close,
      ];
    }
    const onchange = () => {
      if (!scene.edit((drawing) => rename(drawing, id, name.value))) name.value = scene.nameOf(id);
    };
    const name = element("input", { "aria-label": "Name", value: scene.nameOf(id), onchange });
    const fixed = !scene.editable || scene.locks.includes("people");
    const canAct = id !== scene.actor && scene.allows("pair");
    return [
      fixed ? element("b", {}, shorten(scene.nameOf(id))) : name,
      canAct && button("Make actor", () => scene.makeActor(id)),
      !fixed && remove("Delete"),
      close,
    ];
  }
}
