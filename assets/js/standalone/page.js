// The page around the view of an exported file.

import { presentButton } from "../common/present-button.js";
import { follow } from "../common/presentation.js";

export const root = document.querySelector(".view");
export const header = document.querySelector("header");

header.append(presentButton());
follow(header, {});

/** In a frame, lays the view out for the frame's first height, and tells the page what it needs. */
export function fitFrame() {
  if (parent === window) return;
  const page = document.documentElement;
  page.toggleAttribute("data-framed", true);
  const report = () => {
    // A hidden frame has no height yet. Following later ones would make both grow without end.
    if (innerHeight === 0) return;
    if (!page.style.getPropertyValue("--room"))
      page.style.setProperty("--room", `${innerHeight}px`);
    if (!page.hasAttribute("data-presenting"))
      parent.postMessage({ tbaHeight: Math.ceil(document.body.offsetHeight) + 1 }, "*");
  };
  new ResizeObserver(report).observe(document.body);
  // The page around may have begun to listen only now.
  addEventListener("message", ({ data }) => data === "tbaHeight" && report());
}
