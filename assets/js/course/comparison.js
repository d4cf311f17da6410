// The Compare page's three plots, as Python recorded them.

import { Chart } from "../common/chart.js";
import { element, setChildren } from "../common/dom.js";
import { readTheme } from "../common/theme.js";

function layersOf({ label, colour, symbol, rows }) {
  const points = rows.map(([x, y]) => [x, y]);
  const edge = (column) => rows.map((row) => [row[0], row[column]]);
  return [
    { kind: "area", points: [...edge(3), ...edge(4).reverse()], colour },
    { kind: "line", points, colour },
    { kind: "points", points: points.filter((_, at) => rows[at][5]), colour, symbol, label },
  ];
}

export class View {
  constructor(root) {
    this.root = root;
  }

  receive({ plots, method }) {
    const { muted } = readTheme(this.root);
    const cards = plots.map(({ title, x, y, series, guides }) => {
      const chart = new Chart(title, `${y.column}.csv`);
      const dashed = (guide) => ({
        kind: "line",
        colour: muted,
        dash: "5 4",
        width: 1.5,
        ...guide,
      });
      const rows = () => [
        ["rule", x.column, y.column, "stderr"],
        ...series.flatMap((one) => one.rows.map((row) => [one.label, ...row.slice(0, 3)])),
      ];
      chart.draw({ x, y, layers: [...series.flatMap(layersOf), ...guides.map(dashed)], rows });
      return element("section", { class: "card" }, chart.element);
    });
    setChildren(
      this.root,
      element("div", { class: "comparison" }, cards),
      element("p", {}, method),
    );
    this.root.ariaBusy = false;
  }

  /** The keys of presentation mode have nothing to step through here. */
  act() {}

  destroy() {}
}
