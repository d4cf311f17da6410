// The Extensions page: one board and one column of panels, which its three parts take turns to fill.

import { clamp } from "../canvas/geometry.js";
import { segmented } from "../common/controls.js";
import { element, oncePerFrame, setChildren, setText } from "../common/dom.js";
import { count, shorten, whole } from "../common/format.js";
import { EqualLinksNote, ModelSwitch, isWeighted, modelNote } from "../common/strengths.js";
import { readTheme } from "../common/theme.js";
import { STEPS_A_KEY, chanceLabel } from "../neighbourhood/chance-slider.js";
import { MisfitPart } from "./misfit-part.js";
import { Model } from "./model.js";
import { Picture } from "./picture.js";
import { PublicPart } from "./public-part.js";
import { SpreadPart } from "./spread-part.js";
import { ModelSlider } from "./widgets.js";

const PARTS = {
  public: ["Public deeds", PublicPart],
  spread: ["Global spread", SpreadPart],
  misfit: ["The approximation", MisfitPart],
};

const NO_STRENGTHS = "The formula cannot use strengths, so this part shows the paper’s model.";

// This outlives the view, so that the zoom survives a visit to another page.
let framing = {};

export class View {
  parts = {};

  constructor(root, send) {
    const render = oncePerFrame(() => this.theme && this.model.answered && this.#render());
    const model = new Model(send, render);
    Object.assign(this, { root, model });
    this.network = new Picture({
      label: "The network. The lists beside it do the same by keyboard.",
      paint: (canvas) => this.part?.paint?.(canvas),
      choose: (id) => this.part.choose(id),
      saving: () => ({ name: this.part.fileName, theme: this.theme, caption: this.#caption() }),
    });
    if (framing.camera) {
      this.network.layout = framing.layout;
      Object.assign(this.network.stage, { camera: framing.camera, following: framing.following });
    }
    const options = Object.entries(PARTS).map(([name, [label]]) => [name, label]);
    this.tabs = segmented("Extension", options, (part) => model.tell({ part }));
    this.switch = new ModelSwitch((weighted) => model.tell({}, { weighted }));
    this.slider = new ModelSlider(model, "p", chanceLabel());
    this.title = element("h2", { class: "title" });
    this.action = element("div", { class: "row" });
    this.exhibit = element("div", { class: "exhibit" }, this.network.element);
    this.sliders = element("div", { class: "sliders" });
    this.sentence = element("p", { class: "sentence", "aria-live": "polite" });
    this.equalLinks = new EqualLinksNote();
    this.about = element("p", { class: "about" });
    this.side = element("div", { class: "side" });
    const toolbar = element(
      "div",
      { class: "toolbar" },
      this.tabs,
      this.title,
      this.switch.element,
      this.action,
    );
    const words = [this.sentence, this.equalLinks.element, this.about];
    const board = [toolbar, this.exhibit, this.sliders, ...words];
    this.screen = element(
      "div",
      { class: "screen neighbourhood extensions" },
      element("section", { class: "card board" }, board),
      this.side,
    );
    setChildren(root, this.screen);
  }

  receive(data) {
    this.theme = readTheme(this.root);
    this.model.receive(data);
  }

  /** The keys of presentation mode. */
  act(action) {
    if (action === "play") return this.model.drawAgain();
    const { name, stops } = this.model.chosen.part === "spread" ? this.part.slider : this.slider;
    const shift = action === "forward" ? STEPS_A_KEY : -STEPS_A_KEY;
    const stop = clamp(stops.indexOf(this.model.chosen[name]) + shift, 0, stops.length - 1);
    return this.model.tell({ [name]: stops[stop] });
  }

  destroy() {
    const { stage, layout } = this.network;
    framing = { layout, camera: stage.paintedCamera, following: stage.following };
    this.theme = this.part = null;
    const others = Object.values(this.parts).flatMap((part) => part.pictures ?? []);
    for (const picture of [this.network, ...others]) picture.stage.destroy();
  }

  #render() {
    const { model } = this;
    const name = model.answered.part;
    const part = (this.parts[name] ??= new PARTS[name][1](model));
    if (part !== this.part) this.#arrange(name, part);
    part.render(this.theme);
    for (const slider of [this.slider, part.slider]) slider?.render();
    if (!part.exhibit) this.network.show(model.drawing.people, model.gap);
    this.tabs.show(model.chosen.part);
    this.screen.toggleAttribute("data-lagging", model.lagging);
    setText(this.title, model.title);
    setText(this.sentence, part.sentence || this.#whyNothing());
    const unused = name === "misfit" && isWeighted(model.choice);
    const about = model.whole ? this.#inPart() : part.sentence && part.about;
    setText(this.about, unused ? NO_STRENGTHS : about);
    this.equalLinks.render(name !== "misfit" && model.equalLinks, model.step);
    this.switch.render(name === "misfit" ? {} : model.choice);
    if (this.root.ariaBusy !== `${model.waiting}`) this.root.ariaBusy = model.waiting;
  }

  #arrange(name, part) {
    this.part = part;
    this.screen.dataset.part = name;
    setChildren(this.exhibit, part.exhibit ?? this.network.element);
    setChildren(this.action, part.again);
    setChildren(this.sliders, this.slider.element, part.slider?.element);
    setChildren(this.side, part.panels);
  }

  #whyNothing() {
    const { drawing, answered, friends } = this.model;
    if (drawing.people.length === 0) {
      return "There is nobody here yet. Choose an example, open a file, or draw on the Neighbourhood page.";
    }
    if (answered.actor === null) return "Choose an actor.";
    const actor = shorten(this.model.nameOf(answered.actor));
    if (friends.size === 0) return `${actor} has no friends to help. Choose another actor.`;
    return answered.recipient === null
      ? "Choose a recipient."
      : "The message above says why there is no result.";
  }

  #inPart() {
    const { friends, whole: people } = this.model;
    return `Shown in part: ${count(friends.size, "friend")} of the actor, in a network of ${whole(people)} people. The numbers are those of the whole.`;
  }

  #caption() {
    const { title, whole: inPart, chosen } = this.model;
    const parts = [title, inPart && "shown in part", `p = ${chosen.p.toFixed(2)}`];
    const model = chosen.part !== "misfit" && modelNote(this.model.choice);
    return [...parts, model, this.part.caption].filter(Boolean).join(" · ");
  }
}
