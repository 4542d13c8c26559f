import { expect, test } from "vitest";
import { wrap } from "../../cli/terminal/style.ts";

test.each([
  [30, ["To keep your work, run:", "npx pals export ../mine"]],
  [20, ["To keep your work,", "run: npx pals export", "../mine"]],
])("at %i columns, a closing command stays whole if it fits", (width, lines) => {
  expect(wrap("To keep your work, run: npx pals export ../mine", "", width)).toEqual(lines);
});
