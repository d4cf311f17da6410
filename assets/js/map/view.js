// The map beside the ranking. A choice shows at once, and Python then marks it in the scatter plots.
// The map follows the slider by its curves, and Python hears of p on release.

import { GroupMatrix } from "../canvas/group-matrix.js";
import { SteadyTop } from "../canvas/looks.js";
import { colourScale, fittedTop, scaleTop } from "../canvas/scale.js";
import { segmented } from "../common/controls.js";
import { changeWatcher, element, setChildren, setText } from "../common/dom.js";
import { floats } from "../common/packed.js";
import { EqualLinksNote, ModelSwitch, isWeighted, modelNote, unitOf } from "../common/strengths.js";
import { readTheme } from "../common/theme.js";
import { runningAhead } from "../streamlit/catch-up.js";
import { arrival } from "./curves.js";
import { MapNetwork } from "./network.js";
import { MapPicture } from "./picture.js";
import { Ranking } from "./ranking.js";
import { MapSentence } from "./sentence.js";
import { SweepSlider } from "./sweep-slider.js";

const TYPING_PAUSE_MS = 150;
const PANELS = [
  ["people", "People"],
  ["groups", "Groups"],
];

// These outlive the view. Python leaves out what was sent before, and the zoom survives a visit
// to another page.
const held = { network: null, colours: null, camera: null };

export class View {
  differs = changeWatcher();
  groupingDiffers = changeWatcher();
  /** The number of whoever is chosen. */
  chosen = null;
  /** The p that Python was told of and has not answered, or null. */
  askedP = null;

  constructor(root, send) {
    Object.assign(this, { root, send });
    this.picture = new MapPicture(
      (person) => this.#choose(held.network.numbers[person] ?? null),
      () => this.#caption(),
    );
    this.ranking = new Ranking({
      search: (atOnce) => this.#search(atOnce),
      choose: (number) => this.#choose(number, true),
      open: () => this.#tell({ open: true }),
    });
    this.top = new SteadyTop(() => this.#render());
    this.slider = new SweepSlider(
      () => this.#follow(),
      () => this.#askForP(),
    );
    this.sentence = new MapSentence();
    this.part = element("p", { class: "part" });
    this.model = new ModelSwitch((weighted) => this.#tell({ weighted }));
    this.equalLinks = new EqualLinksNote();
    this.groups = new GroupMatrix(
      (pair) => this.picture.pointAtGroups(pair),
      () => document.querySelector(".st-key-gap")?.scrollIntoView({ block: "center" }),
    );
    this.panels = segmented("Panel", PANELS, (panel) => {
      this.panel = panel;
      this.#render();
    });
    const looks = element("div", { class: "looks" }, this.model.element, this.top.element);
    const side = element(
      "div",
      { class: "side" },
      this.panels,
      this.ranking.element,
      this.groups.element,
    );
    const board = element(
      "section",
      { class: "card board" },
      this.part,
      this.picture.stage.element,
      looks,
      this.slider.element,
      this.sentence.element,
      this.equalLinks.element,
    );
    setChildren(root, element("div", { class: "screen map" }, board, side));
    arrival.changed = () => this.#render();
    runningAhead.add(this);
  }

  receive(data) {
    const { network, colours, query, chosen, people } = data;
    const camera = !this.data && network.key === held.network?.key && held.camera;
    if (network.key !== held.network?.key) held.network = network.points && new MapNetwork(network);
    if (colours.key !== held.colours?.key) {
      held.colours = colours.links !== undefined && {
        key: colours.key,
        links: floats(colours.links),
        people: floats(colours.people),
        groups: colours.groups,
      };
    }
    const { search } = this.ranking;
    const current =
      !this.stamp || data.stamp === this.stamp || network.key !== this.data?.network.key;
    if (current) this.chosen = chosen?.number ?? null;
    // A link or a reload can bring a query, but what is being typed is newer.
    if (current && this.typing === undefined && !search.matches(":focus")) search.value = query;
    if (!held.network || !held.colours) return this.#tell({ network: network.key });
    if (current) this.askedP = null;
    if (current && !this.slider.moving) this.slider.set(data.p);
    Object.assign(this, { data, theme: readTheme(this.root) });
    this.#render();
    if (camera) Object.assign(this.picture.stage, { camera, following: false });
    const answered = current && this.typing === undefined;
    if (answered) this.stamp = undefined;
    if (answered) this.whenAnswered?.();
    this.root.ariaBusy = !answered;
    // A new network counts as an answer, though it may have set out before the query.
    if (!answered || !this.seeking || query !== search.value) return undefined;
    const [{ atOnce }, [first]] = [this.seeking, people];
    this.seeking = null;
    const exact = first?.name.toLowerCase() === query.trim().toLowerCase();
    if (first && query && (atOnce || exact || people.length === 1)) this.#find(first.number);
    return undefined;
  }

  /** The keys of presentation mode. */
  act(action) {
    this.slider.act(action);
  }

  /** Stops a sweep, and resolves once Python has the p that is shown. */
  hold() {
    this.slider.release();
    if (this.askedP === null) return Promise.resolve();
    return new Promise((resolve) => (this.whenAnswered = resolve));
  }

  destroy() {
    runningAhead.delete(this);
    this.whenAnswered?.();
    this.slider.destroy();
    this.data = undefined;
    clearTimeout(this.typing);
    held.camera = !this.picture.stage.following && this.picture.stage.paintedCamera;
    this.picture.destroy();
  }

  #render() {
    const { network, colours } = held;
    const { data, theme } = this;
    if (!network || !colours || !data) return;
    const top = this.top.of(
      `${network.key} ${isWeighted(data.details) && [data.details.strength, unitOf(data.details)]}`,
      () => fittedTop(colours.links),
      scaleTop(network.mostFriends - 1),
    );
    const person = network.numbers.indexOf(this.chosen);
    const scale = colourScale(theme, top);
    this.curves = arrival.curves?.key === data.curves ? arrival.curves : null;
    if (this.differs(network, colours, this.curves, top, person, theme.paper)) {
      this.picture.show({
        network,
        colours,
        p: data.p,
        curves: this.curves,
        theme,
        scale,
        chosen: person < 0 ? undefined : person,
      });
    }
    const row = [data.chosen, ...data.people].find((one) => one && one.number === this.chosen);
    this.ranking.show(data, row, person >= 0);
    setText(this.part, network.part);
    this.model.render(data.details);
    this.equalLinks.render(data.equalLinks);
    this.#renderPanels(colours.groups, scale);
    this.slider.allowSweep(Boolean(this.curves));
    this.#follow();
  }

  /** Brings all that can follow the slider to its p. The rest fades until Python has answered. */
  #follow() {
    const { data, curves } = this;
    if (!data || !held.network) return;
    const { p } = this.slider;
    const estimated = p !== data.p && curves !== null;
    const person = held.network.numbers.indexOf(this.chosen);
    this.root.toggleAttribute("data-ahead", p !== data.p);
    this.picture.estimate(estimated ? p : null);
    this.ranking.estimate(estimated && person >= 0 ? curves.meanAudience(person, p) : undefined);
    const status = arrival.status?.key === data.curves ? arrival.status : {};
    this.sentence.render(
      estimated ? { p, reached: curves.figure("reached", p), how: curves.how, estimated } : data,
      curves ? null : status,
    );
  }

  #askForP() {
    if (this.slider.p === (this.askedP ?? this.data.p)) return;
    this.askedP = this.slider.p;
    this.#tell();
  }

  #renderPanels(groups, scale) {
    if (this.groupingDiffers(groups?.title)) this.panel = groups ? "groups" : "people";
    this.panels.hidden = !groups;
    this.panels.show(this.panel);
    this.ranking.element.hidden = this.panel !== "people";
    this.groups.element.hidden = this.panel !== "groups";
    if (groups) this.groups.render(groups, 0, scale);
  }

  #caption() {
    const [{ title, part }, { p, details }] = [held.network, this.data];
    const { estimated } = this.picture;
    const chance = estimated === null ? `p = ${p}` : `p = ${estimated}, estimated`;
    return [title, chance, modelNote(details), part && "drawn in part"].filter(Boolean).join(" · ");
  }

  /** Choosing somebody again opens their neighbourhood. */
  #choose(number, fly) {
    if (number !== null && number === this.chosen) return this.#tell({ open: true });
    if (fly && number !== null) return this.#find(number);
    this.chosen = number;
    if (number !== null) this.panel = "people";
    this.#render();
    return this.#tell();
  }

  #find(number) {
    this.chosen = number;
    this.#render();
    const person = held.network.numbers.indexOf(number);
    if (person >= 0) this.picture.flyTo(person);
    this.#tell();
  }

  #search(atOnce) {
    this.root.ariaBusy = true;
    this.seeking = { atOnce };
    clearTimeout(this.typing);
    const ask = () => {
      this.typing = undefined;
      this.#tell();
    };
    this.typing = setTimeout(ask, atOnce ? 0 : TYPING_PAUSE_MS);
  }

  #tell(more) {
    this.stamp = `${Math.random()}`;
    this.root.ariaBusy = true;
    const known = [held.network?.key, held.colours?.key].filter(Boolean);
    const { stamp, chosen, askedP: p } = this;
    const query = this.ranking.search.value;
    this.send({ stamp, known, network: held.network?.key, chosen, query, p, ...more });
  }
}
