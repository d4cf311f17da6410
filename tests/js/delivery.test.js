import assert from "node:assert/strict";
import { test } from "node:test";
import { Delivery } from "../../assets/js/streamlit/delivery.js";

function setUp({ mock }) {
  mock.timers.enable({ apis: ["setTimeout"] });
  const state = { posted: [], busy: false };
  const delivery = new Delivery(
    (message) => state.posted.push(message),
    () => state.busy,
  );
  const wait = (seconds) => Array.from({ length: seconds }, () => mock.timers.tick(1000));
  return { state, delivery, wait };
}

test("only the latest message is repeated, until it is confirmed", (context) => {
  const { state, delivery, wait } = setUp(context);
  delivery.send({ step: 1 });
  delivery.send({ step: 2 });
  delivery.confirm(state.posted[0].delivery.id);
  wait(3);
  const seen = state.posted.map(({ step, delivery: { repeat } }) => `${step}.${repeat}`);
  assert.deepEqual(seen, ["1.0", "2.0", "2.1", "2.2"]);
  delivery.confirm(state.posted[1].delivery.id);
  wait(60);
  assert.equal(state.posted.length, 4);
});

test("long work is not interrupted by a repeat", (context) => {
  const { state, delivery, wait } = setUp(context);
  delivery.send({});
  state.busy = true;
  wait(60);
  assert.equal(state.posted.length, 1);
  state.busy = false;
  wait(2);
  assert.equal(state.posted.length, 2);
});
