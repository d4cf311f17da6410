// The Neighbourhood page's canvas and panels, put together.

import { GroupMatrix } from "../canvas/group-matrix.js";
import { segmented } from "../common/controls.js";
import { changeWatcher, element, setChildren, setText } from "../common/dom.js";
import { EqualLinksNote } from "../common/strengths.js";
import { readTheme } from "../common/theme.js";
import { memory } from "../streamlit/memory.js";
import { AdvicePanel } from "./advice-panel.js";
import { Board } from "./board.js";
import { CurveChart } from "./curve-chart.js";
import { PairPanel } from "./pair-panel.js";
import { RumourPanel } from "./rumour-panel.js";
import { Scene } from "./scene.js";

const PANELS = [
  ["charts", "Charts"],
  ["advice", "Which link would help most?"],
  ["groups", "Groups"],
];

// This outlives the view, so that undo and the zoom survive a visit to another page.
const scene = new Scene();

export class View {
  differs = changeWatcher();
  groupingDiffers = changeWatcher();

  constructor(root, send) {
    // The tab remembers an edit at once, since the server may be out of reach.
    const keepAndSend = (message) => {
      send(message);
      this.#keep();
    };
    const board = new Board(scene, keepAndSend, () => this.render());
    Object.assign(this, { root, scene, board, stage: board.stage });
    this.pair = new PairPanel(scene);
    this.panels = segmented("Panel", PANELS, (name) => {
      this.showsGroups = name === "groups";
      scene.setAdvising(name === "advice" ? "gains" : null);
    });
    this.groups = new GroupMatrix((pointedGroups) => scene.look({ pointedGroups }));
    this.curve = new CurveChart();
    this.tally = new RumourPanel(board);
    this.advice = new AdvicePanel(scene);
    this.equalLinks = new EqualLinksNote();
    board.element.append(this.equalLinks.element);
    this.about = board.element.appendChild(element("p", { class: "about" }));
    const panels = [this.curve, this.tally, this.advice, this.groups].map((panel) => panel.element);
    const side = element("div", { class: "side" }, this.pair.element, this.panels, panels);
    const screen = element("div", { class: "screen neighbourhood" }, board.element, side);
    setChildren(root, screen, board.tables.element);
    root.onkeydown = board.undoKeys;
  }

  receive(data) {
    this.inApp = "visit" in data;
    this.board.receive(data, readTheme(this.root));
    if (!data.untouched) this.#keep(data.visit);
  }

  render() {
    this.board.render(() => this.#renderPanels());
  }

  act(action) {
    this.board.act(action);
  }

  destroy() {
    this.board.destroy();
  }

  #renderPanels() {
    const { board } = this;
    const advising = Boolean(scene.advising);
    if (this.root.ariaBusy !== `${scene.waiting}`) this.root.ariaBusy = scene.waiting;
    setText(this.about, scene.source.about);
    this.equalLinks.render(scene.results.equalLinks, scene.step);
    this.pair.render(board.scale);
    const { groups } = scene.results;
    if (this.groupingDiffers(scene.choice.groups)) this.showsGroups = true;
    const panel = advising ? "advice" : groups && this.showsGroups ? "groups" : "charts";
    if (this.differs(panel, scene.locks, Boolean(groups))) {
      const [, advice, groupsTab] = this.panels.children;
      this.panels.show(panel);
      [advice.hidden, groupsTab.hidden] = [scene.locks.includes("advice"), !groups];
      this.panels.hidden = advice.hidden && groupsTab.hidden;
      this.curve.element.hidden = this.tally.element.hidden = panel !== "charts";
      this.advice.element.hidden = !advising;
      this.groups.element.hidden = panel !== "groups";
    }
    if (panel === "groups") return this.groups.render(groups, scene.step, board.scale);
    if (advising) return this.advice.render();
    this.curve.render(scene, board.theme);
    return this.tally.render(board.theme);
  }

  #keep(visit) {
    if (this.inApp && scene.editable) memory.keep({ network: scene.state() }, visit);
  }
}
