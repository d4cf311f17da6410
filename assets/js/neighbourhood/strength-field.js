import { element } from "../common/dom.js";
import { unitOf } from "../common/strengths.js";
import { readerOf } from "./details.js";

/** Shows and sets the strength of the link in this row. An empty one means strength 1. */
export function strengthField(scene, row, label) {
  const value = readerOf(scene.drawing, "links", scene.choice.strength)?.(row) ?? "";
  const onchange = () => {
    if (!scene.setStrength(row, input.value)) input.value = value;
  };
  const input = element("input", {
    class: "strength",
    "aria-label": label,
    inputmode: "decimal",
    placeholder: unitOf(scene.choice),
    value,
    onchange,
  });
  return input;
}
