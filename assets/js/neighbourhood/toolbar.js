import { button, iconButton, segmented } from "../common/controls.js";
import { changeWatcher, element, setText } from "../common/dom.js";

const TOOLS = [
  ["draw", "Draw", "draw"],
  ["move", "Move", "move"],
  ["erase", "Erase", "erase"],
];
const MODES = [
  ["actor", "One actor"],
  ["network", "Whole network"],
];

export class Toolbar {
  differs = changeWatcher();

  constructor(scene, gestures) {
    Object.assign(this, { scene, gestures });
    this.tools = segmented("Tool", TOOLS, (tool) => {
      gestures.tool = tool;
      scene.pick(null);
    });
    this.modes = segmented("View", MODES, (mode) => scene.setMode(mode));
    this.undo = iconButton("undo", "Undo", () => scene.undo());
    this.redo = iconButton("redo", "Redo", () => scene.redo());
    this.clear = iconButton("bin", "Clear the canvas", () => scene.clear());
    this.tidy = button("Tidy", () => scene.tidy(), { title: "Lay the drawing out afresh" });
    this.title = element("h2", { class: "title" });
    this.edits = element("div", { class: "row" }, this.undo, this.redo, this.clear, this.tidy);
    this.element = element(
      "div",
      { class: "toolbar" },
      this.tools,
      this.edits,
      this.title,
      this.modes,
    );
  }

  render() {
    const { history, drawing, mode, part, source, locks } = this.scene;
    const { past, future } = history;
    const { action } = this.gestures;
    if (!this.differs(past.length, future.length, drawing, mode, part, source, locks, action))
      return;
    this.tools.hidden = this.edits.hidden = locks.includes("drawing");
    this.clear.hidden = !this.scene.unrestricted;
    this.tidy.hidden = locks.length > 0;
    this.tools.show(this.gestures.action);
    this.modes.show(mode);
    for (const one of this.tools.children) one.disabled = !this.scene.editable;
    this.modes.lastChild.disabled = Boolean(part);
    this.undo.disabled = history.past.length === 0;
    this.redo.disabled = history.future.length === 0;
    this.clear.disabled = drawing.people.length === 0;
    this.tidy.disabled = !this.scene.editable || drawing.people.length < 2;
    setText(this.title, source.title);
  }
}
