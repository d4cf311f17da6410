// The player's buttons, scrubber and speed.

import { button, icon, iconButton, setSlider } from "../common/controls.js";
import { element, setChildren } from "../common/dom.js";
import { whole } from "../common/format.js";
import { SPEEDS } from "./playback.js";

const SPEED_NAMES = ["Slow", "Steady", "Brisk", "Fast", "Very fast"];

export class Transport {
  constructor(playback) {
    this.playback = playback;
    const mover = (name, label, target) =>
      iconButton(name, label, () => playback.jump(target(playback.step, playback.lanes[0])));
    this.backwards = [
      mover("start", "Go to the start", () => 0),
      mover("farBack", "Back one newcomer", (step, lane) => lane.previousArrival(step)),
      mover("back", "Back one link", (step) => step - 1),
    ];
    this.forwards = [
      mover("forward", "Forward one link", (step) => step + 1),
      mover("farForward", "Forward one newcomer", (step, lane) => lane.nextArrival(step)),
      mover("end", "Go to the end", () => playback.steps),
    ];
    this.play = button("", () => playback.togglePlay(), { class: "primary play" });
    const oninput = () => playback.jump(this.scrubber.valueAsNumber);
    this.scrubber = element("input", { type: "range", min: 0, "aria-label": "History", oninput });
    this.readout = element("span", { class: "readout", "data-value": "size" });
    const onchange = () => (playback.speed = Number(this.speed.value));
    const speeds = SPEEDS.map((value, at) => element("option", { value }, SPEED_NAMES[at]));
    this.speed = element("select", { "aria-label": "Speed", onchange }, speeds);
    this.speed.value = playback.speed;
    this.forget = button("Undo my choices", () => playback.forgetChoices(), { class: "forget" });
    const buttons = element("div", { class: "row" }, this.backwards, this.play, this.forwards);
    const rest = [this.speed, this.scrubber, this.readout, this.forget];
    this.element = element("div", { class: "transport" }, buttons, rest);
  }

  render() {
    const { step, steps, playing, lanes, choices, resultsHidden, alone, choiceStep } =
      this.playback;
    if (this.wasPlaying !== playing) {
      this.wasPlaying = playing;
      setChildren(this.play, icon(playing ? "pause" : "play"), playing ? "Pause" : "Play");
    }
    for (const one of this.backwards) one.disabled = resultsHidden || step === 0;
    for (const one of this.forwards) one.disabled = resultsHidden || step === steps;
    this.play.disabled = this.scrubber.disabled = resultsHidden || steps === 0;
    this.scrubber.max = steps;
    setSlider(this.scrubber, step);
    const [lane] = lanes;
    const people = lane.settled(step) + (lane.arrival(step) < step ? 1 : 0);
    const size = `${whole(people)} people, ${whole(lane.foundingLinks + step)} links`;
    this.readout.textContent = size;
    this.scrubber.setAttribute("aria-valuetext", size);
    // The lesson's file cannot grow a lane again without the past that it was given.
    const given = choiceStep !== undefined && lanes.length > 1;
    const none = choices.every((made) => Object.keys(made).length === 0);
    this.forget.hidden = alone || given || none;
  }
}
