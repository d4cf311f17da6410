// What the lesson's file says in a dialog: a link, a refusal, or what needs the full app.

import { iconButton } from "../common/controls.js";
import { element } from "../common/dom.js";
import { View as LinkField } from "../link/view.js";

export function showDialog(title, ...content) {
  const close = iconButton("close", "Close", () => dialog.close());
  const top = element("div", { class: "row" }, element("h2", {}, title), close);
  const attributes = { class: "card", "aria-label": title, onclose: () => dialog.remove() };
  const dialog = element("dialog", attributes, top, content);
  document.querySelector("header").append(dialog);
  dialog.showModal();
}

export const showProblem = (title, words) => showDialog(title, element("p", {}, words));

export function showLink(fragment, holds) {
  const field = new LinkField(element("div", { class: "link" }));
  field.address.value = location.href.split("#")[0] + fragment;
  field.note.textContent = location.protocol.startsWith("http")
    ? "The link itself holds the whole view; nothing is stored anywhere."
    : "This address works only on this computer. Put the file on a web site to send links to it.";
  showDialog("Share this view", element("p", {}, holds), field.root);
}

/** `wanted` is the title of a page that is not in this file, if one was asked for. */
export function showFullApp(wanted) {
  showDialog(
    wanted ? `${wanted} needs the full app` : "More in the full app",
    element(
      "p",
      {},
      "The full TBA Explorer opens networks of any format and size, marks groups, ranks the links " +
        "that would help most, grows networks with your own settings and choices, and remakes the " +
        "paper’s figures. It opens what you save here.",
    ),
    element(
      "p",
      {},
      "Ask whoever gave you this file for the app’s address, or for its source. With Python 3.11 " +
        "or later, run this in the source’s folder:",
    ),
    element("pre", {}, "pip install .\ntba"),
  );
}
