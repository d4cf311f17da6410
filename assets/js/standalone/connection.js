// Joins one of the app's views to a stand-in for its server.
//
// A stand-in has `take(message)`, and a generator `answer()` that returns the view's data. It yields
// where it may be paused, or a promise that it waits for. During long work, `partial()` is shown.

import { follow } from "../common/presentation.js";

const SLICE_MS = 12;
// Each further wait is twice as long, since painting a large network takes time from the work.
const FIRST_PARTIAL_MS = 400;

/** Lets the browser paint and take input. A timer would be slowed down in a hidden tab. */
function pause() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).then(() => port1.close());
}

export const fixedAnswer = (data) => ({
  take() {},
  *answer() {
    yield;
    return data;
  },
});

/** Gives a function that takes the view down again. */
export function connect(root, View, server) {
  let [turn, shown] = [0, null];
  const show = (data) => data && view.receive((shown = data));

  async function answer() {
    const mine = ++turn;
    // A view is not ready for its answer while it is still sending.
    await null;
    const work = server.answer();
    let [resumedAt, shownAt] = [performance.now(), shown ? performance.now() : -Infinity];
    let wait = FIRST_PARTIAL_MS;
    for (let awaited; mine === turn;) {
      const { done, value } = work.next(awaited);
      if (done) return show(value);
      if (value) awaited = await value;
      else if (performance.now() > resumedAt + SLICE_MS) {
        if (resumedAt > shownAt + wait) {
          show(server.partial?.());
          [shownAt, wait] = [resumedAt, 2 * wait];
        }
        await pause();
        resumedAt = performance.now();
      }
    }
    return undefined;
  }

  root.ariaBusy = true;
  const view = new View(root, (message) => {
    if (turn === Infinity) return;
    server.take(message);
    answer();
  });
  root.view = view;
  answer();
  const [shade, repaint] = [matchMedia("(prefers-color-scheme: dark)"), () => show(shown)];
  shade.addEventListener("change", repaint);
  const unfollow = follow(root, view);
  return () => {
    turn = Infinity;
    shade.removeEventListener("change", repaint);
    unfollow();
    view.destroy();
  };
}
