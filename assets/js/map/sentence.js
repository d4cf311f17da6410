// Under the map: what it shows, how that was obtained, and whether it can follow the slider.

import { element, setText, symbol } from "../common/dom.js";
import { percent } from "../common/format.js";
import { chanceInWords } from "./sweep-slider.js";

export class MapSentence {
  constructor() {
    [this.p, this.share, this.how, this.note] = ["span", "b", "span", "span"].map((tag) =>
      element(tag),
    );
    this.share.dataset.value = "reached";
    this.bar = element("progress", { "aria-label": "Preparing the map to follow the slider" });
    const lead = ["At ", symbol("p"), " = ", this.p, ", news of a good deed reaches "];
    this.words = element("p", {}, lead, this.share, " of the actor’s other friends.");
    const small = element("small", {}, this.how, " ", this.note, this.bar);
    this.element = element("div", { class: "map-sentence" }, this.words, small);
  }

  /** `status` is that of curves that have not arrived, and null once they have. */
  render({ p, reached, how, estimated }, status) {
    this.words.ariaLive = estimated ? "off" : "polite";
    setText(this.p, chanceInWords(p));
    setText(this.share, `${estimated ? "about " : ""}${percent(reached)}`);
    setText(this.how, how);
    setText(this.note, status ? (status.refusal ?? "Preparing to follow the slider") : "");
    this.bar.hidden = !status || Boolean(status.refusal);
    if (status) this.bar.value = status.progress ?? 0;
  }
}
