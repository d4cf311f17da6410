// Fetches the map's curves over p, unseen. Asking for them also keeps their computation going.

import { MapCurves, arrival } from "../map/curves.js";
import { pageIsQuiet } from "../streamlit/delivery.js";

export class View {
  constructor(root, send) {
    Object.assign(this, { root, send });
  }

  receive({ key, how, knots, progress, refusal, askAfterMs }) {
    if (knots && key !== arrival.curves?.key) arrival.curves = new MapCurves({ key, how, knots });
    arrival.status = { key, progress, refusal };
    clearTimeout(this.timer);
    const ask = () => {
      if (pageIsQuiet()) this.send({ lacks: key });
      else this.timer = setTimeout(ask, askAfterMs);
    };
    if (!refusal && key !== arrival.curves?.key) this.timer = setTimeout(ask, askAfterMs);
    this.root.ariaBusy = false;
    arrival.changed?.();
  }

  destroy() {
    clearTimeout(this.timer);
  }
}
