// People by n_i*, under whoever is chosen. Python searches, since it holds up to millions of names.

import { button, iconButton } from "../common/controls.js";
import { element, maths, setChildren, setText } from "../common/dom.js";
import { POSITION_NOT_CHARACTER, count, how, number, whole } from "../common/format.js";

export class Ranking {
  /** `actions` are `search(atOnce)`, `choose(number)` and `open()`. */
  constructor(actions) {
    this.actions = actions;
    const label = "Find a person";
    this.search = element("input", {
      type: "search",
      "aria-label": label,
      placeholder: label,
      maxlength: 200,
      oninput: () => actions.search(false),
      onkeydown: ({ key }) => key === "Enter" && actions.search(true),
    });
    this.card = element("div", { class: "chosen", "aria-live": "polite" });
    this.audience = element("span", { "data-value": "chosen" });
    this.rows = element("div", { class: "rows" });
    this.total = element("p", { class: "total", "aria-live": "polite" });
    const headings = ["rank", "person", "friends", "n_i*"].map((words) =>
      element("span", {}, maths(words)),
    );
    const title = element("h2", {}, maths("The most trustworthy, by mean audience n_i*"));
    const columns = element("div", { class: "columns" }, headings);
    const caveat = element("p", { class: "caveat" }, POSITION_NOT_CHARACTER);
    const parts = [title, caveat, this.search, columns, this.rows, this.total, this.card];
    this.element = element("section", { class: "card ranking" }, parts);
  }

  /** Somebody `chosen` who is not among the `people` is listed before them. */
  show({ people, matches, best }, chosen, drawn) {
    const rows =
      chosen && !people.some((one) => one.number === chosen.number) ? [chosen, ...people] : people;
    const listed = JSON.stringify([rows, best]);
    if (listed !== this.listed)
      setChildren(
        this.rows,
        rows.map((person) => this.#row(person, best)),
      );
    const moved = listed !== this.listed || chosen?.number !== this.chosen;
    Object.assign(this, { listed, chosen: chosen?.number });
    rows.forEach((person, at) => {
      const row = this.rows.children[at];
      row.ariaPressed = person.number === chosen?.number;
      const above = row.offsetTop - this.rows.scrollTop;
      const hidden = above < 0 || above > this.rows.clientHeight - row.offsetHeight;
      if (moved && row.ariaPressed === "true" && hidden) this.rows.scrollTop += above;
    });
    const shown = people.length < matches ? `The first ${people.length} of ` : "";
    this.total.textContent = matches
      ? `${shown}${count(matches, "person", "people")}.`
      : "Nobody has that in their name.";
    const card = JSON.stringify([chosen, drawn]);
    if (card !== this.carded) setChildren(this.card, this.#describe(chosen, drawn));
    Object.assign(this, { carded: card, described: chosen });
  }

  /** Gives the chosen person this estimated mean audience; for undefined, their own again. */
  estimate(mean) {
    const { described: chosen } = this;
    this.card.ariaLive = mean === undefined ? "polite" : "off";
    if (!chosen) return;
    const words =
      mean === undefined
        ? `${number(chosen.n_i_star)} (${how(chosen)})`
        : `about ${number(mean)} (estimated)`;
    setText(this.audience, words);
  }

  #describe(chosen, drawn) {
    if (!chosen)
      return element(
        "p",
        {},
        "Click somebody here, on the map or in a plot below to light up their neighbourhood.",
      );
    const { name, k_i: friends } = chosen;
    const audience = friends > 0 && [", mean audience ", this.audience];
    const facts = [`: ${count(friends, "friend")}`, audience, drawn ? "." : ". Not on the map."];
    const details = chosen.details && element("small", {}, chosen.details);
    const open = button("Open this neighbourhood", this.actions.open, { class: "primary" });
    const close = iconButton("close", "Choose nobody", () => this.actions.choose(null));
    return [
      element("p", {}, element("b", {}, name), facts, details),
      element("div", { class: "row" }, open, close),
    ];
  }

  #row(person, best) {
    const { name, rank, k_i: friends, n_i_star: mean } = person;
    const bar = element("i", { style: `--filled: ${(100 * mean) / (best || 1)}%` });
    const cells = [
      rank === null ? "–" : whole(rank),
      element("b", {}, name),
      whole(friends),
      [number(mean), bar],
    ];
    return button(
      cells.map((cell) => element("span", {}, cell)),
      () => this.actions.choose(person.number),
      {
        "aria-label": `Choose ${name}: ${count(friends, "friend")}, mean audience ${number(mean)}`,
        title: `${name}: ${number(mean)} (${how(person)})`,
      },
    );
  }
}
