// People by n_i*. Python does the searching, since it holds up to millions of names.

import { button } from "../common/controls.js";
import { element, maths, setChildren } from "../common/dom.js";
import { count, number, whole } from "../common/format.js";
import { readTheme } from "../common/theme.js";

const TYPING_PAUSE_MS = 150;

export class View {
  constructor(root, send) {
    Object.assign(this, { root, send });
    const oninput = () => {
      root.setAttribute("aria-busy", true);
      clearTimeout(this.typing);
      this.typing = setTimeout(() => send({ query: this.search.value }), TYPING_PAUSE_MS);
    };
    const label = "Find a person";
    this.search = element("input", {
      type: "search",
      "aria-label": label,
      placeholder: label,
      maxlength: 200,
      oninput,
    });
    this.rows = element("div", { class: "rows" });
    this.total = element("p", { class: "total", "aria-live": "polite" });
    const headings = ["rank", "person", "friends", "n_i*"].map((words) =>
      element("span", {}, maths(words)),
    );
    const title = element("h2", {}, maths("The most trustworthy, by mean audience n_i*"));
    const columns = element("div", { class: "columns" }, headings);
    setChildren(
      root,
      element(
        "section",
        { class: "card ranking" },
        title,
        this.search,
        columns,
        this.rows,
        this.total,
      ),
    );
  }

  receive({ query, people, matches, best }) {
    // A link or a reload can bring a query, but what is being typed is newer.
    if (!this.search.matches(":focus") && this.typing === undefined) this.search.value = query;
    readTheme(this.root);
    setChildren(
      this.rows,
      people.map((person) => this.#row(person, best)),
    );
    const shown = people.length < matches ? `The first ${people.length} of ` : "";
    this.total.textContent = matches
      ? `${shown}${count(matches, "person", "people")}. Click to open.`
      : "Nobody has that in their name.";
    this.root.setAttribute("aria-busy", query !== this.search.value);
  }

  destroy() {
    clearTimeout(this.typing);
  }

  #row({ number: open, name, rank, k_i: friends, n_i_star: mean, stderr, method }, best) {
    const bar = element("i", { style: `--filled: ${(100 * mean) / (best || 1)}%` });
    const cells = [
      rank === null ? "–" : whole(rank),
      element("b", {}, name),
      whole(friends),
      [number(mean), bar],
    ];
    const how = method === "sampled" ? `± ${number(stderr)}, sampled` : method;
    return button(
      cells.map((cell) => element("span", {}, cell)),
      () => this.send({ query: this.search.value, open, stamp: Math.random() }),
      {
        "aria-label": `Open ${name}: ${count(friends, "friend")}, mean audience ${number(mean)}`,
        title: `${name}: ${number(mean)} (${how})`,
      },
    );
  }
}
