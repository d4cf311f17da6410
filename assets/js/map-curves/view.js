// Fetches the map's curves over p, unseen. Asking for them also keeps their computation going.

import { MapCurves, arrival } from "../map/curves.js";
import { anyUnheard } from "../streamlit/delivery.js";

const IDLE = '[data-test-script-state="notRunning"]';
// A click may be on its way to another page, long before Streamlit shows that a script runs.
const QUIET_AFTER_INPUT_MS = 1500;
const INPUTS = ["click", "pointerup", "keydown"];

export class View {
  inputAt = -Infinity;
  noteInput = () => (this.inputAt = performance.now());

  constructor(root, send) {
    Object.assign(this, { root, send });
    for (const type of INPUTS) addEventListener(type, this.noteInput, true);
  }

  receive({ key, how, knots, progress, refusal, askAfterMs }) {
    if (knots && key !== arrival.curves?.key) arrival.curves = new MapCurves({ key, how, knots });
    arrival.status = { key, progress, refusal };
    clearTimeout(this.timer);
    // A question could displace a run of the page that is about to begin, so it waits for quiet.
    const ask = () => {
      const quiet = performance.now() > this.inputAt + QUIET_AFTER_INPUT_MS && !anyUnheard();
      if (quiet && document.querySelector(IDLE)) this.send({ lacks: key });
      else this.timer = setTimeout(ask, askAfterMs);
    };
    if (!refusal && key !== arrival.curves?.key) this.timer = setTimeout(ask, askAfterMs);
    this.root.ariaBusy = false;
    arrival.changed?.();
  }

  destroy() {
    for (const type of INPUTS) removeEventListener(type, this.noteInput, true);
    clearTimeout(this.timer);
  }
}
