// Stands in for `tba_ui/session/player.py`, with the growths that `tba_ui/lesson/file.py` recorded.

import { inflated } from "../standalone/deflate.js";
import { insist } from "./checks.js";

const sameChoices = (a, b) => Object.keys({ ...a, ...b }).every((step) => a[step] === b[step]);

/** A branch has only what follows its choice, and shares the rest with its lane. */
const branchOf = (lane, branch) => ({
  ...branch,
  options: { ...lane.options, ...branch.options },
  audiences: { ...lane.audiences, ...branch.audiences },
});

export class GrowthServer {
  epoch = `${Math.random()}`;
  stamp = "";
  resultsHidden = false;

  /** `state` has a `step`, and for each lane its `choices` by hand. */
  constructor(recording, state = recording.state) {
    const { choiceStep, candidates, steps } = recording;
    const isRecorded = (first, lane) => {
      const { [choiceStep]: chosen, ...others } = state.choices[lane];
      return sameChoices(first, others) && [undefined, ...candidates[lane]].includes(chosen);
    };
    insist(
      recording.state.choices.every(isRecorded),
      "This view has choices for newcomers that were not recorded here. It needs the full app.",
    );
    insist(Number.isInteger(state.step) && state.step >= 0, "The step must be a whole number.");
    this.recording = recording;
    this.state = { step: Math.min(state.step, steps), choices: state.choices };
  }

  take({ epoch, stamp, step, choices }) {
    this.stamp = stamp;
    if (epoch === this.epoch) this.state = { step, choices };
  }

  *answer() {
    const { recording, epoch, resultsHidden } = this;
    const { name, scaleTop, choiceStep, packed } = recording;
    const lanes = (yield (recording.unpacked ??= inflated(packed))).map((lane, at) => {
      const branch = lane.branches[this.state.choices[at][choiceStep]];
      return branch ? branchOf(lane, branch) : lane;
    });
    const { stamp, state } = this;
    return {
      epoch,
      run: name,
      stamp,
      step: state.step,
      scaleTop,
      choiceStep,
      lanes,
      resultsHidden,
    };
  }
}
