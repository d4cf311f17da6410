// The lesson's file: the app's Learn, Neighbourhood and Growth views, and three recorded plots.

import { button, icon, segmented } from "../common/controls.js";
import { element, setChildren } from "../common/dom.js";
import { download } from "../common/download.js";
import { View as GrowthView } from "../growth/view.js";
import { View as LessonView } from "../lesson/view.js";
import { Refusal } from "../neighbourhood/drawing.js";
import { View as NeighbourhoodView } from "../neighbourhood/view.js";
import { Audiences } from "../standalone/audiences.js";
import { connect, fixedAnswer } from "../standalone/connection.js";
import { header, root } from "../standalone/page.js";
import { SceneServer } from "../standalone/scene-server.js";
import { letPythonCatchUp } from "../streamlit/catch-up.js";
import { comparisonBar, growthBar, sandboxBar } from "./bars.js";
import { checkedScene, insist } from "./checks.js";
import { View as ComparisonView } from "./comparison.js";
import { CourseServer } from "./course-server.js";
import { showFullApp, showLink, showProblem } from "./dialogs.js";
import { GrowthServer } from "./growth-server.js";
import { readLink, writeLink } from "./links.js";
import { readSaved, writeSaved } from "./saved.js";

const STORED = `tba-lesson-1 ${location.pathname}`;
const HEADINGS = {
  lesson: document.title,
  neighbourhood: "Who hears of a good deed?",
  growth: "Whom to befriend?",
  compare: "What kind of society does trust build?",
};

/** Anything but a refusal means that what came from outside has the wrong shape. */
async function reporting(title, work) {
  try {
    await work();
  } catch (error) {
    showProblem(title, error instanceof Refusal ? error.message : "Its contents are damaged.");
  }
}

/** A sandboxed frame refuses storage, and some refuse a change of address. */
function ifAllowed(work) {
  try {
    work();
  } catch {
    // The lesson works without either.
  }
}

class LessonFile {
  heading = header.querySelector("h1");
  bar = element("div", { class: "row bar" });

  constructor(content) {
    const audiences = new Audiences(content.accuracy, content.approximations);
    Object.assign(this, { content, audiences });
    this.course = new CourseServer(content, audiences, {
      leave: (page, exhibit) => this.#leaveLesson(page, exhibit),
      changed: () => this.#remember(),
    });
    this.#draw(Object.values(content.examples)[0]);
    this.growth = new GrowthServer(Object.values(content.growths)[0]);
    const pages = Object.keys(HEADINGS).map((page) => [page, content.titles[page]]);
    this.tabs = segmented("Page", pages, (page) => this.show(page));
    const share = button([icon("share"), "Share"], () => this.#share());
    this.heading.after(element("nav", { "aria-label": "Pages" }, this.tabs), share);
    header.append(this.bar);
    document.body.append(element("footer", { class: "aside" }, header.querySelector("p")));
    ifAllowed(() => this.#recall(JSON.parse(sessionStorage.getItem(STORED))));
    addEventListener("pagehide", () => this.#remember());
  }

  show(page) {
    this.disconnect?.();
    const { content, course } = this;
    const [View, server, bar] = {
      lesson: () => [LessonView, course, []],
      neighbourhood: () => [NeighbourhoodView, this.sandbox, this.#sandboxBar()],
      growth: () => [GrowthView, this.growth, this.#growthBar()],
      compare: () => [ComparisonView, fixedAnswer(content.comparison), comparisonBar()],
    }[page]();
    if (page !== this.page) {
      setChildren(this.bar, bar);
      scrollTo(0, 0);
    }
    this.page = document.body.dataset.page = page;
    this.heading.textContent = HEADINGS[page];
    this.tabs.show(page);
    root.onkeydown = null;
    this.disconnect = connect(root, View, server);
    this.#remember();
  }

  /** An address ends in the name of a step or a page, or in one of the app's links. */
  async followAddress() {
    const { content, course } = this;
    const name = location.hash.slice(1);
    let page = Object.hasOwn(HEADINGS, name) ? name : "lesson";
    if (course.exercises.has(name)) course.at = name;
    if (location.hash.startsWith(content.link.mark)) {
      await reporting("This link cannot be opened", async () => {
        const { lesson, network, accuracy, ...others } = await readLink(
          location.hash,
          content.link,
        );
        const ours = (lesson || network) && Object.keys(others).length === 0;
        insist(ours, "It leads to a page that needs the full app.");
        if (lesson) {
          course.restore(lesson.at, lesson);
          course.at = lesson.at;
        } else {
          this.#draw(network, accuracy?.method);
          page = "neighbourhood";
        }
      });
    }
    this.show(page);
  }

  /** Puts a scene in the sandbox, and says which of its settings cannot be followed here. */
  #draw(state, method = "auto") {
    const { limits } = this.content;
    const scene = checkedScene(state, limits);
    const lacking = [
      !["auto", "exact"].includes(method) && `The method “${method}” needs the full app.`,
      scene.details.groups && "Marking its groups needs the full app.",
    ].filter((note) => note && !scene.drawing.about.includes(note));
    scene.drawing.about = [scene.drawing.about, ...lacking].join(" ").trim();
    this.sandbox = new SceneServer(scene, this.audiences, { limits, locks: ["advice", "tidy"] });
  }

  #sandboxBar() {
    const { examples, saved, limits } = this.content;
    const replace = (...scene) => {
      this.#draw(...scene);
      this.show("neighbourhood");
    };
    return sandboxBar(examples, {
      example: (name) => replace(examples[name]),
      open: (file) =>
        reporting("This file cannot be opened", async () => {
          const { scene, method } = readSaved(await file.text(), file.name, saved, limits);
          replace(scene, method);
        }),
      save: () => {
        const text = writeSaved(this.sandbox.state, saved);
        download("network.json", new Blob([text], { type: "application/json" }));
      },
    });
  }

  #growthBar() {
    const { growths } = this.content;
    return growthBar(growths, this.growth.recording.name, (name) => {
      this.growth = new GrowthServer(growths[name]);
      this.show("growth");
    });
  }

  /** Returns whether the lesson was left, which it is not for a page that this file lacks. */
  #leaveLesson(page, exhibit) {
    if (page === "exhibit") {
      page = exhibit.recording ? "growth" : "neighbourhood";
      if (exhibit.recording) this.growth = new GrowthServer(exhibit.recording, exhibit.state);
      else this.#draw(exhibit.state);
    }
    if (page in HEADINGS) this.show(page);
    else showFullApp(this.content.titles[page]);
    return page in HEADINGS;
  }

  async #share() {
    const { page, course, content } = this;
    await letPythonCatchUp();
    await reporting("There is no link for this view", async () => {
      if (page === "lesson") {
        const lesson = { at: course.at, ...course.stateOf(course.at) };
        const holds = "It holds this step, with your prediction and your changes to its picture.";
        showLink(await writeLink({ lesson }, content.link), holds);
      } else if (page === "neighbourhood") {
        const holds = "It holds the network’s names and links, and any strengths that are in use.";
        showLink(await writeLink({ network: disclosed(this.sandbox.state) }, content.link), holds);
      } else showLink(`#${page}`, "It leads to this page, as it first opens.");
    });
  }

  #remember() {
    const { course, page, sandbox } = this;
    const address = `#${page === "lesson" ? course.at : page}`;
    if (page && address !== location.hash) ifAllowed(() => history.replaceState(null, "", address));
    const attempts = [...course.attempts.keys()].map((name) => [name, course.stateOf(name)]);
    const progress = { at: course.at, attempts, done: [...course.done], network: sandbox.state };
    ifAllowed(() => {
      // If the new value does not fit, the old one must not pass for it.
      sessionStorage.removeItem(STORED);
      sessionStorage.setItem(STORED, JSON.stringify(progress));
    });
  }

  #recall({ at, attempts, done, network }) {
    const { course } = this;
    course.done = new Set(done.filter((name) => course.exercises.has(name)));
    if (course.exercises.has(at)) course.at = at;
    for (const [name, state] of attempts) ifAllowed(() => course.restore(name, state));
    this.#draw(network);
  }
}

/** As `tba_ui/session/disclosure.py` has it: of the details, only strengths in use go to others. */
function disclosed(state) {
  const { strength, weighted, units = {} } = state.details;
  const columns = state.drawing.details.links.filter(([name]) => weighted && name === strength);
  const drawing = { ...state.drawing, about: "", details: { people: [], links: columns } };
  const details = weighted
    ? { strength, weighted, units: { [strength]: units[strength] ?? 1 } }
    : {};
  return { ...state, drawing, details };
}

export function start(content) {
  const file = new LessonFile(content);
  addEventListener("hashchange", () => file.followAddress());
  file.followAddress();
}
