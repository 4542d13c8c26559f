import { describe, expect, test } from "vitest";
import { functionsOf, listChallenges, loadCoach } from "../../../challenges/catalog.ts";

describe.each(listChallenges().map(({ id }) => id))("%s", (id) => {
  test("has hints for each function and class of the stub, in its order", async () => {
    const hinted = Object.keys((await loadCoach(id)).hints).filter((name) => !name.includes("."));
    expect(hinted).toEqual(functionsOf(id));
  });

  test("has at least six known bugs to grade a learner's tests with", async () => {
    const { mistakes } = await loadCoach(id);
    expect(mistakes.filter(({ shownBy }) => shownBy).length).toBeGreaterThanOrEqual(6);
  });
});
