// Answers test_engine.py: for each case, every member's n_ij, and P_jl from member 0.

import { readFileSync } from "node:fs";
import { curvesOf, finish } from "../../assets/js/engine/gossip.js";

const listed = ({ values, stderr = [], ...rest }) => ({
  ...rest,
  values: [...values],
  stderr: [...stderr],
});
const answers = JSON.parse(readFileSync(0, "utf8")).map(({ neighbourhood, accuracy }) =>
  [null, 0].map((source) => listed(finish(curvesOf(neighbourhood, source, accuracy)))),
);
console.log(JSON.stringify(answers));
