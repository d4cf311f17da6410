// Share and Present, on every page. It also brings a link or the tab's memory to Python.

import { button, icon, iconButton } from "../common/controls.js";
import { element, setChildren, setText } from "../common/dom.js";
import { presentButton } from "../common/present-button.js";
import { isDark } from "../common/theme.js";
import { letPythonCatchUp } from "../streamlit/catch-up.js";
import { memory } from "../streamlit/memory.js";

// Streamlit sends a view's last message again with every later click, so a long one is replaced.
const LONG_REQUEST = 10_000;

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
    this.onLink = () => this.#restore();
    addEventListener("hashchange", this.onLink);
  }

  receive({ visit, stamp, problem, link }) {
    Object.assign(this, { link });
    document.documentElement.dataset.theme = isDark(this.root) ? "dark" : "light";
    if (visit !== this.visit) {
      this.visit = visit;
      this.restoring = undefined;
      this.#restore(visit === memory.visit ? undefined : memory.recall());
    } else if (stamp === this.restoring) {
      this.restoring = undefined;
      setText(this.words, problem);
      this.alert.hidden = !problem;
      // From here on the page is the visitor's own, and a reload must not undo their changes.
      history.replaceState(history.state, "", location.pathname + location.search);
      if (this.length > LONG_REQUEST) this.send({});
    }
    if (!this.restoring) memory.visit = visit;
    this.#showWait();
  }

  destroy() {
    removeEventListener("hashchange", this.onLink);
    this.restoring = undefined;
    this.#showWait();
  }

  #restore(remembered = { parts: {} }) {
    const { mark, longest } = this.link;
    const linked = location.hash.startsWith(mark);
    // One character too many is enough for Python to say why it refuses.
    const link = linked ? location.hash.slice(mark.length, mark.length + longest + 1) : null;
    const anything = linked || Object.keys(remembered.parts).length > 0;
    if (anything) this.restoring = this.#ask({ link, ...remembered });
    this.#showWait();
  }

  #showWait() {
    this.root.ariaBusy = Boolean(this.restoring);
    document.documentElement.toggleAttribute("data-restoring", Boolean(this.restoring));
  }

  #ask(request) {
    const stamp = `${Math.random()}`;
    this.length = JSON.stringify(request).length;
    this.send({ ...request, stamp });
    return stamp;
  }
}
