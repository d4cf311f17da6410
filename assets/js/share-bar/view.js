// Share and Present, on every page. It also brings a link or the tab's memory to Python.

import { button, icon, iconButton } from "../common/controls.js";
import { element, setChildren, setText } from "../common/dom.js";
import { presentButton } from "../common/present-button.js";
import { isDark } from "../common/theme.js";
import { letPythonCatchUp } from "../streamlit/catch-up.js";
import { memory } from "../streamlit/memory.js";

const FIRST_REPEAT_MS = 1500;

export class View {
  constructor(root, send) {
    Object.assign(this, { root, send });
    const onclick = () => letPythonCatchUp().then(() => this.#ask({ share: true }));
    const share = button([icon("share"), element("span", {}, "Share")], onclick, {
      class: "share",
    });
    this.words = element("p");
    const dismiss = iconButton("close", "Dismiss", () => (this.alert.hidden = true));
    const alert = { class: "card row alert", role: "alert", hidden: true };
    this.alert = element("div", alert, this.words, dismiss);
    setChildren(root, element("div", { class: "row" }, share, presentButton()), this.alert);
    this.onLink = () => this.#restore({});
    addEventListener("hashchange", this.onLink);
  }

  receive({ visit, stamp, problem, link }) {
    Object.assign(this, { link });
    document.documentElement.dataset.theme = isDark(this.root) ? "dark" : "light";
    if (stamp === this.asked || visit !== this.visit) clearTimeout(this.repeat);
    if (visit !== this.visit) {
      this.visit = visit;
      this.restoring = undefined;
      this.#restore(visit === memory.visit ? {} : memory.parts);
    } else if (stamp === this.restoring) {
      this.restoring = undefined;
      setText(this.words, problem);
      this.alert.hidden = !problem;
      // From here on the page is the visitor's own, and a reload must not undo their changes.
      history.replaceState(history.state, "", location.pathname + location.search);
    }
    if (!this.restoring) memory.visit = visit;
    this.#showWait();
  }

  destroy() {
    removeEventListener("hashchange", this.onLink);
    clearTimeout(this.repeat);
    this.restoring = undefined;
    this.#showWait();
  }

  #restore(parts) {
    const { mark, longest } = this.link;
    const linked = location.hash.startsWith(mark);
    // One character too many is enough for Python to say why it refuses.
    const link = linked ? location.hash.slice(mark.length, mark.length + longest + 1) : null;
    if (linked || Object.keys(parts).length) this.restoring = this.#ask({ link, parts });
    this.#showWait();
  }

  #showWait() {
    this.root.ariaBusy = Boolean(this.restoring);
    document.documentElement.toggleAttribute("data-restoring", Boolean(this.restoring));
  }

  /** Repeats until answered: if a fragment speaks at the same moment, Streamlit runs only that. */
  #ask(request) {
    const stamp = (this.asked = `${Math.random()}`);
    const send = (wait) => {
      // `wait` makes each repeat differ, since Python hears only of a changed message.
      this.send({ ...request, stamp, wait });
      this.repeat = setTimeout(() => send(2 * wait), wait);
    };
    clearTimeout(this.repeat);
    send(FIRST_REPEAT_MS);
    return stamp;
  }
}
