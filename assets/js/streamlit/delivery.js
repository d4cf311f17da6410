// Repeats a view's latest message until Python has heard it. Streamlit can drop one that is sent
// at the same moment as another part of the page speaks.

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 8000;
// A click may be on its way to another page, long before Streamlit shows that a script runs.
const QUIET_AFTER_INPUT_MS = 1500;

const scriptIs = (state) => document.querySelector(`[data-test-script-state="${state}"]`) !== null;
const unheard = new Set();
let inputAt = -Infinity;

for (const type of ["click", "pointerup", "keydown"]) {
  globalThis.addEventListener?.(type, () => (inputAt = performance.now()), true);
}

/** Whether a view can speak unprompted, without displacing a run that is about to begin. */
export const pageIsQuiet = () =>
  performance.now() > inputAt + QUIET_AFTER_INPUT_MS && !unheard.size && scriptIs("notRunning");

export class Delivery {
  /** While a script runs, the answer may be on its way, and a repeat would start its work afresh. */
  constructor(post, isBusy = () => scriptIs("running")) {
    Object.assign(this, { post, isBusy });
  }

  send(message) {
    const id = (this.id = `${Math.random()}`);
    // Python hears only of a changed message, so each repeat has a number.
    const post = (repeat) => {
      this.post({ ...message, delivery: { id, repeat } });
      const wait = Math.min(FIRST_WAIT_MS * 2 ** repeat, LONGEST_WAIT_MS);
      const check = (wasBusy) => {
        const busy = this.isBusy();
        // A run that has only just ended gets one more wait for its answer to be drawn.
        if (busy || wasBusy) this.timer = setTimeout(check, FIRST_WAIT_MS, busy);
        else post(repeat + 1);
      };
      this.timer = setTimeout(check, wait, false);
    };
    this.stop();
    unheard.add(this);
    post(0);
  }

  /** `id` is that of the last message that Python heard. */
  confirm(id) {
    if (id === this.id) this.stop();
  }

  stop() {
    unheard.delete(this);
    clearTimeout(this.timer);
  }
}
