// n_ij against p for the chosen pair, beside its two approximations.

import { Chart, curveLayers } from "../common/chart.js";
import { changeWatcher, element } from "../common/dom.js";
import { chanceAt } from "../common/trials.js";
import { STEPS } from "../engine/grid.js";

const overP = (curve) => Array.from(curve, (value, step) => [step / STEPS, value]);

export class CurveChart {
  differs = changeWatcher();

  chart = new Chart("", "audience-against-p.csv", "Audience against p");
  element = element("section", { class: "card curve" }, this.chart.element);

  render({ results, actor, recipient, step, before }, theme) {
    if (this.differs(results.byActor, actor, recipient, before, theme)) {
      this.curve = results.curve(actor, recipient);
      this.content = contentFor(results, actor, recipient, before, theme);
    }
    if (!this.curve) return this.chart.draw(this.content);
    const now = [step / STEPS, this.curve[step]];
    const layers = [
      { kind: "line", points: [[now[0], 0], now], colour: theme.line, width: 1 },
      ...this.content.layers,
      { kind: "points", points: [now], colour: theme.recipient },
    ];
    return this.chart.draw({ ...this.content, layers });
  }
}

/** All that stays as it is while p moves. */
function contentFor(results, actor, recipient, before, theme) {
  const curve = results.curve(actor, recipient);
  const pair = results.about(actor, recipient);
  const x = { domain: [0, 1], label: "chance of passing it on, p" };
  const y = { domain: [0, 1], label: "audience, n_ij" };
  if (!curve) return { x, y, layers: [], note: "No pair is chosen yet" };
  const [method, errors] = [results.method(actor), results.errorCurve(actor, recipient)];
  const top = Math.max(1, curve[STEPS], pair?.approximation?.[STEPS] ?? 0, before?.[STEPS] ?? 0);
  y.domain = [0, top * 1.04];
  const source = pair?.localIndex.get(recipient);
  const own = pair?.strengths?.filter((_, slot) => pair.links[2 * slot] === source);
  const firstOrder = curve.map((_, at) =>
    own
      ? own.reduce((sum, strength) => sum + chanceAt(at / STEPS, strength), 0)
      : (at / STEPS) * (pair?.mutual ?? 0),
  );
  const line = (values, style) => ({ kind: "line", points: overP(values), ...style });
  const layers = [
    ...curveLayers(overP(curve), method, errors, theme.accent),
    pair?.approximation &&
      line(pair.approximation, {
        colour: theme.ink,
        dash: "5 4",
        width: 1.5,
        label: "approximation",
      }),
    pair &&
      line(firstOrder, {
        colour: theme.muted,
        dash: "1.5 3",
        label: own ? "told directly" : "p·m_ij",
      }),
    before && line(before, { colour: theme.line, width: 1.2, label: "before" }),
  ];
  const rows = () => [
    ["p", "n_ij", "stderr", "method", "approximate", "first_order"],
    ...overP(curve).map((point, at) => [
      ...point,
      errors?.[at] ?? 0,
      method,
      pair.approximation?.[at] ?? "",
      firstOrder[at],
    ]),
  ];
  return { x, y, layers: layers.filter(Boolean), rows: pair && rows };
}
