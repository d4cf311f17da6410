// An exported neighbourhood.

import { View } from "../neighbourhood/view.js";
import { Audiences } from "./audiences.js";
import { connect } from "./connection.js";
import { fitFrame, root } from "./page.js";
import { SceneServer } from "./scene-server.js";

export function start(data) {
  const { accuracy, approximations, results } = data;
  const audiences = new Audiences(accuracy, approximations);
  // The numbers of a large network come from people who are not in the file.
  if (!data.part) audiences.adopt(data, results);
  fitFrame();
  connect(root, View, new SceneServer(data, audiences, data));
}
