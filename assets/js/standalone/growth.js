// An exported growth. Its player has all that was recorded, and asks for nothing.

import { View } from "../growth/view.js";
import { connect, fixedAnswer } from "./connection.js";
import { inflated } from "./deflate.js";
import { fitFrame, root } from "./page.js";

export async function start(data) {
  for (const lane of data.lanes) lane.options = await inflated(lane.options);
  fitFrame();
  connect(root, View, fixedAnswer(data));
}
