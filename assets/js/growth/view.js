// The Growth page: the player beside its trends.

import { element, setChildren } from "../common/dom.js";
import { readTheme } from "../common/theme.js";
import { Playback } from "./playback.js";
import { Player } from "./player.js";

// This outlives the view, so that the step and the speed survive a visit to another page.
const playback = new Playback();

// That menu offers the network "as shown now", and opens without a word to Python.
function holdForMenu({ target }) {
  if (target.closest?.(".st-key-take_away")) playback.hold();
}

export class View {
  constructor(root, send) {
    const player = new Player(playback, send, () => this.render());
    Object.assign(this, { root, playback, player, lanes: player.lanes });
    const parts = [player.element, player.trends.element];
    setChildren(root, element("div", { class: "screen growth" }, parts));
    addEventListener("click", holdForMenu, true);
  }

  receive(data) {
    this.player.receive(data, readTheme(this.root));
  }

  render() {
    this.root.ariaBusy = this.player.busy;
    this.root.toggleAttribute("data-choosing", playback.showsOptions);
    this.player.render();
  }

  act(action, far) {
    this.player.act(action, far);
  }

  destroy() {
    removeEventListener("click", holdForMenu, true);
    this.player.destroy();
  }
}
