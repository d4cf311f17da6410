// The row of controls above the sandbox, and above a recorded growth.

import { button, icon } from "../common/controls.js";
import { element } from "../common/dom.js";
import { showFullApp } from "./dialogs.js";

const fullApp = () => button("More in the full app", () => showFullApp(), { class: "quiet" });
const options = (entries) => entries.map(([value, label]) => element("option", { value }, label));

/** `actions` are `example(name)`, `open(file)` and `save()`. */
export function sandboxBar(examples, actions) {
  const choose = () => {
    actions.example(menu.value);
    menu.value = "";
  };
  const menu = element(
    "select",
    { "aria-label": "Examples", onchange: choose },
    element("option", { value: "", hidden: "" }, "Examples"),
    options(Object.entries(examples).map(([name, { drawing }]) => [name, drawing.title])),
  );
  const open = () => {
    if (picker.files[0]) actions.open(picker.files[0]).finally(() => (picker.value = ""));
  };
  const picker = element("input", { type: "file", accept: ".json", hidden: "", onchange: open });
  return [
    menu,
    button("Open", () => picker.click(), { title: "Open a network that the app saved as JSON" }),
    button([icon("download"), "Save"], actions.save, {
      title: "Save as JSON, which the app opens",
    }),
    picker,
    fullApp(),
  ];
}

export function growthBar(growths, chosen, choose) {
  const menu = element(
    "select",
    { "aria-label": "Recorded growth", onchange: () => choose(menu.value) },
    options(Object.values(growths).map(({ name, title }) => [name, title])),
  );
  menu.value = chosen;
  return [menu, fullApp()];
}

export const comparisonBar = () => [fullApp()];
