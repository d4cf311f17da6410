// One scene on the canvas, with its tools, slider and sentence. Pages add their own panels.

import { ShareSlider, spanControl } from "../canvas/looks.js";
import { colourScale } from "../canvas/scale.js";
import { Stage } from "../canvas/stage.js";
import { changeWatcher, element, oncePerFrame, setText } from "../common/dom.js";
import { number } from "../common/format.js";
import { modelNote } from "../common/strengths.js";
import { STEPS } from "../engine/grid.js";
import { ChanceSlider, STEPS_A_KEY } from "./chance-slider.js";
import { Gestures } from "./gestures.js";
import { methodNote } from "./pair-panel.js";
import { paintScene } from "./picture.js";
import { PromptLine } from "./prompt-line.js";
import { Rumour } from "./rumour.js";
import { describe } from "./sentence.js";
import { Tables } from "./tables.js";
import { Toolbar } from "./toolbar.js";

export class Board {
  scaleDiffers = changeWatcher();

  /** `render` is called once in each frame in which something changed, and must call ours. */
  constructor(scene, send, render) {
    // Streamlit sends from a timer; letting it go first has Python work while we paint.
    let sending = false;
    const changed = oncePerFrame(() => {
      if (sending) changed();
      else if (this.theme) render();
    });
    const sendFirst = (message) => {
      send(message);
      sending = true;
      setTimeout(() => (sending = false));
    };
    Object.assign(this, { scene, rumour: new Rumour(changed) });
    scene.connect(sendFirst, changed);
    this.stage = new Stage({
      label: "The network. Arrow keys visit its people; the lists beside it also edit it.",
      paint: (context, frame) => this.scale && paintScene(context, frame, this),
      fitting: () => ({
        points: scene.drawing.people,
        gap: scene.source.gap,
        padding: scene.drawing.people.length > 20 ? 20 : undefined,
      }),
      saving: () => ({ name: "neighbourhood", theme: this.theme, caption: this.#caption() }),
    });
    const { camera } = scene.framing;
    if (camera) Object.assign(this.stage, { camera, following: false });
    this.gestures = new Gestures(this.stage, scene, changed);
    this.toolbar = new Toolbar(scene, this.gestures);
    this.prompt = new PromptLine(scene, this.gestures);
    this.slider = new ChanceSlider(scene);
    this.tables = new Tables(scene, () => this.stage.camera.position);
    this.sentence = element("p", { class: "sentence", "aria-live": "polite" });
    this.span = spanControl((span) =>
      scene.look({ fittedAt: span === "fitted" ? scene.step : null }),
    );
    this.share = new ShareSlider(
      "Top links",
      (percentKept) => scene.look({ percentKept }),
      () => scene.tell(),
    );
    this.looks = element("div", { class: "looks" }, this.span, this.share.element);
    const parts = [this.toolbar, this.prompt, this.stage].map((part) => part.element);
    const below = [this.looks, this.slider.element, this.sentence];
    this.element = element("section", { class: "card board" }, parts, below);
  }

  receive(data, theme) {
    Object.assign(this, { theme });
    this.scene.receive(data);
  }

  /** vis-network measures its canvas to paint it; with `renderPanels` first, one layout does. */
  render(renderPanels) {
    const { scene, stage, gestures, rumour } = this;
    const { results, actor, recipient, source, framing } = scene;
    this.#renderLooks();
    rumour.follow(results.about(actor, recipient), scene.p);
    stage.element.dataset.cursor = gestures.hover ? "pointer" : gestures.action;
    for (const part of [this.toolbar, this.prompt, this.slider, this.tables]) part.render();
    setText(this.sentence, describe(scene, rumour.moment));
    renderPanels?.();
    if (framing.source !== source) stage.fit();
    framing.source = source;
    stage.redraw();
  }

  spread() {
    if (!this.rumour.pair) return;
    if (this.scene.mode !== "actor") this.scene.setMode("actor");
    this.rumour.spreadOnce();
  }

  /** The keys of presentation mode. */
  act(action) {
    if (action === "play") return this.spread();
    if (!this.scene.allows("p")) return undefined;
    const step = this.scene.step + (action === "forward" ? STEPS_A_KEY : -STEPS_A_KEY);
    this.scene.slideTo(Math.min(1, Math.max(0, step / STEPS)));
    return this.scene.tell();
  }

  undoKeys = (event) => {
    const typing = event.target.matches("input:not([type=range])");
    const key = event.key.toLowerCase();
    if (typing || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) this.scene.redo();
    else this.scene.undo();
  };

  destroy() {
    this.theme = this.scale = null;
    this.scene.framing.camera = this.stage.paintedCamera;
    this.rumour.stop();
    this.stage.destroy();
  }

  #renderLooks() {
    const { results, mode, fittedAt, percentKept, resultsHidden } = this.scene;
    if (!this.scaleDiffers(this.theme, results.byActor, mode, fittedAt, percentKept, resultsHidden))
      return;
    const fitted = mode === "network" && fittedAt !== null;
    this.scale = colourScale(this.theme, fitted ? results.fittedTop(fittedAt) : results.top);
    this.looks.hidden = mode !== "network" || resultsHidden;
    this.span.show(fitted ? "fitted" : "every");
    this.share.render(percentKept);
  }

  #caption() {
    const { scene } = this;
    const { source, actor, recipient, results, step } = scene;
    const value = results.audience(actor, recipient, step);
    const pair = `${scene.nameOf(actor)} helps ${scene.nameOf(recipient)}`;
    const result = `${pair}: audience ${number(value)} (${methodNote(scene, actor, recipient)})`;
    const parts = [source.title, scene.part && "shown in part", `p = ${scene.p.toFixed(2)}`];
    return [...parts, modelNote(scene.choice), value !== undefined && result]
      .filter(Boolean)
      .join(" · ");
  }
}
