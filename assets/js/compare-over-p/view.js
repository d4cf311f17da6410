// The plots over p. A page holds one view of each name, so they need a name of their own.

export { View } from "../compare/view.js";
