// n_ij against p₂, between the local value and its ceiling, with the network's threshold.

import { Chart, curveLayers } from "../common/chart.js";
import { HUNDREDTHS } from "./widgets.js";

export class SpreadChart {
  chart = new Chart("", "global-spread.csv", "Audience against the chance elsewhere");

  render({ curve, threshold }, local, { p, step }, theme) {
    const top = Math.max(1, curve?.others ?? 0) * 1.05;
    const x = { domain: [0, 1], label: "chance of passing it on elsewhere, p₂" };
    const y = { domain: [0, top], label: "audience, n_ij" };
    if (!curve) return this.chart.draw({ x, y, layers: [], note: "No pair is chosen" });
    const points = HUNDREDTHS.map((chance, at) => [chance, curve.n_ij[at]]);
    const level = (value, style) => ({
      kind: "line",
      points: [0, 1].map((at) => [at, value]),
      ...style,
    });
    const layers = [
      ...curveLayers(points, curve.method, curve.stderr, theme.accent),
      level(local.value, { colour: theme.muted, dash: "1.5 3", label: "local" }),
      level(curve.others, { colour: theme.ink, width: 1.2, label: "k − 1" }),
      curve.connected < curve.others &&
        level(curve.connected, { colour: theme.warning, dash: "9 3 2 3", label: "ceiling" }),
      threshold && {
        kind: "line",
        points: [0, top].map((height) => [threshold.p_c, height]),
        colour: theme.ink,
        width: 1.5,
        dash: "5 4",
        label: "p_c",
      },
      { kind: "points", points: [points[step]], colour: theme.recipient },
    ];
    const fixed = {
      p,
      local_n_ij: local.value,
      k_minus_1: curve.others,
      ceiling: curve.connected,
      p_c: threshold?.p_c ?? "",
      p_c_stderr: threshold?.stderr ?? "",
    };
    const rows = () => [
      ["p_outside", "n_ij", "stderr", "method", ...Object.keys(fixed)],
      ...points.map((point, at) => [
        ...point,
        curve.stderr[at],
        curve.method,
        ...Object.values(fixed),
      ]),
    ];
    return this.chart.draw({ x, y, layers: layers.filter(Boolean), rows });
  }
}
