// The growth player: its buttons, a lane for each rule, and the trends.

import { colourScale, fittedTop } from "../canvas/scale.js";
import { button } from "../common/controls.js";
import { element, oncePerFrame } from "../common/dom.js";
import { runningAhead } from "../streamlit/catch-up.js";
import { Lane } from "./lane.js";
import { Transport } from "./transport.js";
import { Trends } from "./trends.js";

export class Player {
  lanes = [];
  trends = new Trends();

  /** `render` is called once in each frame in which something changed, and must call ours. */
  constructor(playback, send, render) {
    this.playback = playback;
    this.changed = oncePerFrame(() => this.lanes.length && render());
    playback.connect(send, this.changed);
    runningAhead.add(playback);
    this.transport = new Transport(playback);
    this.track = element("div", { class: "lanes" });
    this.toChoice = button("Go to the recorded choice", () => playback.jump(playback.choiceStep));
    const words = element("p", { role: "alert" }, "Choosing at this step needs the full app.");
    this.refusal = element("div", { class: "row unrecorded", hidden: "" }, words, this.toChoice);
    const board = { class: "card board", onkeydown: (event) => this.#key(event) };
    this.element = element("section", board, this.transport.element, this.refusal, this.track);
  }

  get busy() {
    return this.playback.waiting && !this.playback.playing;
  }

  receive(data, theme) {
    const { playback } = this;
    playback.receive(data);
    if (playback.lanes.length === 0) return;
    // Fitted to the finished networks, so that it is the same for both lanes and at every step.
    const finished = playback.lanes.flatMap((lane) => [...lane.audiences.get(lane.people)]);
    const [options, trust] = [data.scaleTop, fittedTop(finished)].map((top) =>
      colourScale(theme, top),
    );
    Object.assign(this, { theme, scales: { options, trust } });
    while (this.lanes.length > playback.lanes.length) this.lanes.pop().destroy();
    while (this.lanes.length < playback.lanes.length) {
      this.lanes.push(new Lane(playback, this.lanes.length, this.changed));
      this.track.append(this.lanes.at(-1).element);
    }
    this.element.dataset.lanes = this.lanes.length;
  }

  render() {
    const { refusedAt, step, recorded, choiceStep } = this.playback;
    this.refusal.hidden = !recorded || refusedAt !== step;
    this.toChoice.hidden = !Number.isInteger(choiceStep);
    this.transport.render();
    this.trends.render(this.playback);
    for (const lane of this.lanes) lane.render(this.theme, this.scales);
  }

  /** A step is one link, or with `far` one newcomer. */
  act(action, far) {
    const { playback } = this;
    const { step, lanes } = playback;
    if (playback.resultsHidden) return;
    if (action === "play") playback.togglePlay();
    else if (action === "forward") playback.jump(far ? lanes[0].nextArrival(step) : step + 1);
    else playback.jump(far ? lanes[0].previousArrival(step) : step - 1);
  }

  destroy() {
    runningAhead.delete(this.playback);
    this.playback.stop();
    for (const lane of this.lanes.splice(0)) lane.destroy();
  }

  #key(event) {
    const { target, key, ctrlKey, metaKey, altKey, shiftKey } = event;
    const action = { ArrowRight: "forward", ArrowLeft: "back", " ": "play" }[key];
    const taken = target.matches(key === " " ? "input, select, button" : "input, select");
    if (!action || taken || ctrlKey || metaKey || altKey) return;
    event.preventDefault();
    this.act(action, shiftKey);
  }
}
