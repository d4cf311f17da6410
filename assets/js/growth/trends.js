// Clustering, path length and degrees, growing beside the network. All are exact.

import { Chart } from "../common/chart.js";
import { element } from "../common/dom.js";
import { number } from "../common/format.js";

/** [k, the share of people with k or more friends], for each k that somebody has. */
function cumulative(degrees) {
  const sorted = degrees.toSorted((a, b) => a - b);
  return sorted.flatMap((k, rank) =>
    k === 0 || k === sorted[rank - 1] ? [] : [[k, 1 - rank / sorted.length]],
  );
}

export class Trends {
  clustering = new Chart("Clustering", "clustering.csv");
  paths = new Chart("Path length", "path-length.csv");
  degrees = new Chart("Degrees", "degrees.csv");
  element = element(
    "section",
    { class: "card side trends" },
    [this.clustering, this.paths, this.degrees].map((chart) => chart.element),
  );

  render({ lanes, step }) {
    if (lanes === this.lanes && lanes[0].settled(step) === this.people) return;
    Object.assign(this, { lanes, people: lanes[0].settled(step) });
    const longest = Math.max(2, ...lanes.flatMap((lane) => lane.pathLength));
    this.#overTime(this.clustering, "clustering", "clustering", "friends linked", [0, 1]);
    this.#overTime(this.paths, "pathLength", "path_length", "mean steps apart", [
      Math.min(1, ...lanes.map((lane) => lane.pathLength[0])),
      longest * 1.05,
    ]);
    const series = lanes.map((lane) => cumulative(lane.degrees(step)));
    const finals = lanes.flatMap((lane) => lane.degrees(lane.steps)).filter(Boolean);
    const domain = [
      lanes[0].start ? 0.9 : Math.min(...finals) * 0.9,
      Math.max(1, ...finals) * 1.15,
    ];
    this.degrees.draw({
      x: { domain, log: true, label: "friends, k (log scale)" },
      y: { domain: [0.7 / lanes[0].people, 1.2], log: true, label: "share with ≥ k" },
      layers: lanes.map(({ mark }, at) => ({
        kind: "points",
        points: series[at],
        ...mark,
        label: `most ${series[at].at(-1)?.[0] ?? 0}`,
      })),
      rows: () => this.#rows(["degree", "share_at_least"], series),
    });
  }

  #overTime(chart, name, column, label, domain) {
    const { lanes, people } = this;
    const [{ founders, people: final }] = lanes;
    const series = lanes.map((lane) =>
      lane[name].slice(0, people - founders + 1).map((value, at) => [founders + at, value]),
    );
    const layers = lanes.flatMap(({ mark }, at) => [
      { kind: "line", points: series[at], colour: mark.colour },
      {
        kind: "points",
        points: series[at].slice(-1),
        ...mark,
        label: number(series[at].at(-1)[1]),
      },
    ]);
    const x = { domain: [founders, final], whole: true, label: "people, N" };
    chart.draw({ x, y: { domain, label }, layers, rows: () => this.#rows(["n", column], series) });
  }

  #rows(columns, series) {
    const rows = this.lanes.flatMap(({ rule }, at) => series[at].map((point) => [rule, ...point]));
    return [["rule", ...columns], ...rows];
  }
}
