import { expect, test } from "vitest";
import { Stepper } from "../src/stepper.js";

const [OVERDUE, NEVER] = [0, Infinity];

/** A step that is held up twice. */
function heldUp() {
  const events = [];
  const stepper = new Stepper(async () => {
    for (const event of ["began", "went on"]) {
      events.push(event);
      await stepper.allowTimeout();
    }
    return "progress";
  });
  return { stepper, events };
}

test("a step that times out sleeps, and the next wait goes on with it", async () => {
  const { stepper, events } = heldUp();
  await expect(stepper.run(OVERDUE, 5)).rejects.toMatchObject({ code: "ETIMEDOUT" });
  await new Promise(setImmediate);
  expect([events, stepper.isRunning]).toEqual([["began"], true]);
  expect(await stepper.run(NEVER, 5)).toBe("progress");
  expect([events, stepper.isRunning]).toEqual([["began", "went on"], false]);
});

test("finish runs a sleeping step to its end", async () => {
  const { stepper, events } = heldUp();
  await expect(stepper.run(OVERDUE, 5)).rejects.toThrow();
  await stepper.finish();
  expect([events, stepper.isRunning]).toEqual([["began", "went on"], false]);
});
