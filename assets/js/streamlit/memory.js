// What this tab remembers of each page, so that a reload or a restarted server loses nothing.
// The parts are those of `tba_ui/shell/share_bar.py`; the server checks them when they come back.

const KEY = "tba-explorer-1";

function read() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export const memory = {
  parts: read(),
  /** The server's session that has been told all this. Another would only send its defaults. */
  visit: undefined,

  keep(parts, visit = this.visit) {
    if (visit !== this.visit) return;
    Object.assign(this.parts, parts);
    try {
      sessionStorage.setItem(KEY, JSON.stringify(this.parts));
    } catch {
      // Without storage, the parts still outlast a restart of the server.
    }
  },
};
