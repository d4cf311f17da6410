// The lesson: a few sentences beside the real canvas. This only shows, and reports to a judge.

import { element, setChildren } from "../common/dom.js";
import { readTheme } from "../common/theme.js";
import { letPythonCatchUp } from "../streamlit/catch-up.js";
import { memory } from "../streamlit/memory.js";
import { EXHIBITS } from "./exhibits.js";
import { Story } from "./story.js";

export class View {
  constructor(root, send) {
    Object.assign(this, { root, send });
    this.story = new Story({
      move: (move) => this.#move(move),
      answer: (answer) => this.#tell({ answer }),
    });
    this.screen = element("div", { class: "screen lesson" }, this.story.element);
    setChildren(root, this.screen);
  }

  /** The present drawing's scene and stage, as the Neighbourhood page has them. */
  get scene() {
    return this.exhibit.scene;
  }

  get stage() {
    return this.exhibit.stage;
  }

  receive(data) {
    const { at, exhibit, shows } = data;
    if (data.move === this.pending?.id) this.pending = null;
    if (at !== this.data?.at) this.#open(at, exhibit.kind, shows);
    // Starting afresh, or following a link, replaces what was predicted and told.
    if (exhibit.epoch !== this.data?.exhibit.epoch)
      Object.assign(this, { replies: {}, asked: undefined });
    if (data.stamp === this.asked) this.asked = undefined;
    this.data = data;
    this.exhibit.receive(exhibit, readTheme(this.root));
    this.story.show(data);
    this.#showWait();
  }

  act(action) {
    if (action === "play") this.exhibit.play();
    else this.story.turn(action === "forward" ? 1 : -1);
  }

  destroy() {
    this.exhibit?.destroy();
  }

  #open(at, kind, shows) {
    this.exhibit?.destroy();
    this.exhibit?.element.remove();
    this.exhibit = new EXHIBITS[kind](at, shows, {
      send: (exhibit) => this.#tell({ exhibit }),
      told: () => this.data.told || this.replies.told || this.#tell({ told: true }),
      rendered: () => this.#showWait(),
    });
    this.screen.append(this.exhibit.element);
  }

  #move(move) {
    // No need to wait: the message below repeats this one.
    if (move.page) letPythonCatchUp();
    this.pending = { ...move, id: `${Math.random()}` };
    this.#tell({});
  }

  /** Streamlit keeps only the latest message, so each repeats what the others said. */
  #tell(news) {
    const { at, keep } = this.data;
    this.replies = { ...this.replies, ...news };
    this.asked = `${Math.random()}`;
    this.send({ ...this.replies, at, stamp: this.asked, move: this.pending });
    if (keep && news.exhibit?.drawing)
      memory.keep({ lesson: { ...keep.lesson, exhibit: this.scene.state() } });
    this.#showWait();
  }

  #showWait() {
    const busy = `${this.exhibit.busy || this.asked !== undefined}`;
    if (this.root.ariaBusy !== busy) this.root.ariaBusy = busy;
  }
}
