import { Chart } from "../common/chart.js";
import { button, icon } from "../common/controls.js";
import { changeWatcher, element } from "../common/dom.js";
import { number, whole } from "../common/format.js";

const MOST_BARS = 40;

export class RumourPanel {
  differs = changeWatcher();

  constructor(board) {
    const { scene, rumour } = board;
    Object.assign(this, { scene, rumour });
    this.buttons = [
      button([icon("play"), "Spread the rumour"], () => board.spread(), { class: "primary" }),
      button("1,000 times", () => rumour.spreadMany(1000), {
        "aria-label": "Spread it 1,000 times",
      }),
    ];
    this.chart = new Chart("Tellings", "tellings.csv");
    const row = element("div", { class: "row" }, this.buttons);
    this.element = element("section", { class: "card rumour" }, row, this.chart.element);
  }

  render(theme) {
    const { scene, rumour } = this;
    const { tally, trials, mean } = rumour;
    // Until there are trials, nothing here depends on p.
    if (!this.differs(rumour.pair, trials, trials && scene.step, theme)) return;
    for (const one of this.buttons) one.disabled = !rumour.pair;
    const width = Math.ceil(tally.length / MOST_BARS) || 1;
    const bars = [];
    tally.forEach((times, size) => {
      const bar = Math.floor(size / width);
      bars[bar] ??= [bar * width + (width - 1) / 2, 0];
      bars[bar][1] += times;
    });
    const top = Math.max(4, ...bars.map(([, times]) => times)) * 1.08;
    const upright = (at) => [0, top].map((height) => [at, height]);
    const expected = scene.results.audience(scene.actor, scene.recipient, scene.step);
    const layers = [];
    if (trials) {
      const label = `mean of ${whole(trials)}: ${number(mean)}`;
      layers.push(
        { kind: "bars", points: bars, width, colour: theme.hearing },
        { kind: "line", points: upright(mean), colour: theme.recipient, label },
        { kind: "line", points: upright(expected), colour: theme.ink, dash: "4 3", label: "n_ij" },
      );
    }
    this.chart.draw({
      x: {
        domain: [-0.6, Math.max(2, bars.length * width) - 0.4],
        label: "friends who heard",
        whole: true,
      },
      y: { domain: [0, top], label: "tellings", whole: true },
      layers,
      note: !trials && "Each telling adds to a bar",
      rows: trials && (() => [["audience", "tellings"], ...tally.entries()]),
    });
  }
}
