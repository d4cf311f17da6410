// The controls of how a whole network is shown: the span of its colours, and the links kept.

import { segmented } from "../common/controls.js";
import { element } from "../common/dom.js";
import { Slider } from "../common/slider.js";

const SPANS = [
  ["fitted", "Fit to this p"],
  ["every", "Every p"],
];

/** `choose(span)` is called on every press, so that pressing "fitted" again fits again. */
export function spanControl(choose) {
  const buttons = segmented("Colour scale", SPANS, choose);
  const control = element("div", { class: "row span" }, element("span", {}, "Colours"), buttons);
  return Object.assign(control, { show: buttons.show });
}

/** `slide` and `release` get the percentage. */
export class ShareSlider extends Slider {
  constructor(label, slide, release) {
    super("share", label, {
      min: 1,
      max: 100,
      oninput: ({ target }) => slide(target.valueAsNumber),
      onchange: ({ target }) => release(target.valueAsNumber),
    });
  }

  render(percent) {
    this.show(percent, `${percent}%`);
  }
}

/** The top of a scale for values that come from Python: it holds still until it is fitted again. */
export class SteadyTop {
  span = "fitted";

  constructor(changed) {
    this.element = spanControl((span) => {
      Object.assign(this, { span, subject: undefined });
      changed();
    });
  }

  /** A new `subject`, which is any key of the network, is fitted afresh. */
  of(subject, fit, atEveryP) {
    if (subject !== this.subject) Object.assign(this, { subject, fitted: fit() });
    this.element.show(this.span);
    return this.span === "fitted" ? this.fitted : atEveryP;
  }
}
