// The mean audience within and between groups. Its rows are also the key to their shapes.

import { button, iconButton } from "../common/controls.js";
import { changeWatcher, element, maths, setChildren, setText } from "../common/dom.js";
import { downloadRows } from "../common/download.js";
import { count, number, shorten } from "../common/format.js";
import { channels } from "../common/theme.js";
import { groupIcon } from "./groups.js";

const MANY_GROUPS = 6;

function inkOn(colour) {
  const [red, green, blue] = channels(colour);
  return 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2 > 0.179 * 255 ** 2.2
    ? "#000"
    : "#fff";
}

export class GroupMatrix {
  differs = changeWatcher();

  /**
   * `point` gets the groups [of actors, of recipients] under the mouse or the focus, or null.
   * `showCheck` goes to the gap's baselines, on a page that has them.
   */
  constructor(point, showCheck) {
    this.point = point;
    this.check = showCheck
      ? button("Check it against chance", showCheck, { class: "check" })
      : "The app’s Large networks page checks it against chance.";
    this.title = element("h2");
    this.save = iconButton("download", "Download the matrix as CSV", () => this.#download());
    this.table = element("table", { "aria-label": "Mean audience within and between groups" });
    this.reading = element("p", { class: "reading" });
    this.note = element("p", { class: "note" });
    this.hint = element("p", { class: "note" }, "Point at a cell to see its links.");
    const top = element("div", { class: "row" }, this.title, this.save);
    const parts = [top, this.table, this.reading, this.note, this.hint];
    this.element = element("section", { class: "card groups" }, parts);
  }

  /** `groups` is Python's `groups_data`, and `step` picks one of its values of p. */
  render(groups, step, scale) {
    Object.assign(this, { groups, step });
    if (this.differs(groups)) this.#build(groups);
    if (!groups.matrix) return;
    for (const [cell, curve] of this.cells) {
      const value = curve[step];
      const digits = value >= 10 ? 0 : groups.labels.length > MANY_GROUPS || value >= 1 ? 1 : 2;
      setText(cell, value === null ? "·" : value.toFixed(digits));
      if (value === null) continue;
      cell.style.backgroundColor = scale.colour(value);
      cell.style.color = inkOn(scale.colour(value));
    }
    const [within, between] = [groups.within[step], groups.between[step]];
    const heard = (value, where) =>
      value === null ? `no link lies ${where}` : `${number(value)} hear of a deed ${where}`;
    setText(
      this.reading,
      `On average ${heard(within, "within a group")}, and ${heard(between, "between groups")}.`,
    );
  }

  #build({ title, detected, labels, sizes, matrix, links }) {
    const pointing = (pair) => ({
      onpointerenter: () => this.point(pair),
      onpointerleave: () => this.point(null),
      onfocus: () => this.point(pair),
      onblur: () => this.point(null),
    });
    this.cells = [];
    const cell = (i, j) => {
      const about = `${labels[i]} helps ${labels[j]}: ${count(links[i][j] / (i === j ? 2 : 1), "link")}`;
      const node = element("td", { title: about, class: i === j && "own", ...pointing([i, j]) });
      this.cells.push([node, matrix[i][j]]);
      return node;
    };
    const column = (label, j) =>
      element("th", { scope: "col", title: label, "aria-label": label }, groupIcon(j));
    const row = (label, i) => {
      const about = `${label}: ${count(sizes[i], "person", "people")}`;
      const attributes = { scope: "row", title: about, tabindex: 0, ...pointing([i]) };
      const head = element("th", attributes, groupIcon(i), shorten(label, 30));
      return element("tr", {}, head, matrix && labels.map((_, j) => cell(i, j)));
    };
    const corner = element("th", {}, "actor ↓ helps →");
    const head = matrix && element("tr", {}, corner, labels.map(column));
    this.table.style.setProperty("--groups", labels.length);
    setChildren(this.table, head, labels.map(row));
    setChildren(this.title, matrix ? [maths("Mean audience n_ij"), `: ${title}`] : title);
    this.save.hidden = this.reading.hidden = this.hint.hidden = !matrix;
    const caution = detected
      ? "Detected communities have a gap even in random networks. "
      : "A gap here only describes this network. ";
    setChildren(
      this.note,
      matrix ? [caution, this.check] : "Large networks gives the audiences between these groups.",
    );
  }

  #download() {
    const { labels, matrix, links } = this.groups;
    const rows = labels.flatMap((actor, i) =>
      labels.map((recipient, j) => [actor, recipient, matrix[i][j][this.step], links[i][j]]),
    );
    const titles = ["actor_group", "recipient_group", "mean_n_ij", "directed_links"];
    downloadRows("groups.csv", [titles, ...rows]);
  }
}
